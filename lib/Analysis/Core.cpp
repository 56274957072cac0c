//===- Core.cpp - The part of the IR that is the papers' calculus ---------===//

#include "lib/Analysis/Core.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

static constexpr StringLiteral kResultPackage = "internal/result.";

bool fgg::isScalar(Type type) {
  using enum fg::BasicKind;
  auto basic = dyn_cast<fg::BasicType>(type);
  return basic &&
         llvm::is_contained({Bool, Float64, Int, String}, basic.getKind());
}

bool fgg::isPrintingSupport(Operation *op) {
  if (auto type = dyn_cast<fg::TypeOp>(op))
    return type.getSource() == "error";
  auto function = dyn_cast<fg::FuncOp>(op);
  return function && (function.getPackage() == "fmt" ||
                      function.getSymName().starts_with(kResultPackage));
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

std::optional<PrintCall> PrintCall::match(Operation *op) {
  auto call = dyn_cast<fg::CallOp>(op);
  if (!call || call.getDeferred() || call.getArgs().empty())
    return std::nullopt;
  StringRef name = call.getCallee();
  if (name.consume_front(kResultPackage) && name == "Print")
    return PrintCall{call, {}, call.getArgs(), /*printsResult=*/true};

  bool isKnown =
      llvm::is_contained({"fmt.Sprint", "fmt.Sprintf", "fmt.Sprintln"}, name) ||
      (llvm::is_contained({"fmt.Print", "fmt.Printf", "fmt.Println"}, name) &&
       op->use_empty());
  Operation *values = call.getArgs().back().getDefiningOp();
  if (!isKnown || !isa_and_present<fg::SequenceOp, fg::ZeroOp>(values))
    return std::nullopt;
  return PrintCall{call, name.ends_with("f") ? call.getArgs()[0] : Value(),
                   values->getOperands()};
}

std::optional<StringRef> PrintCall::getConstantFormat() const {
  auto constant = format ? format.getDefiningOp<fg::ConstOp>() : nullptr;
  if (!constant)
    return std::nullopt;
  return cast<StringAttr>(constant.getValue()).getValue();
}

std::optional<MethodCall> MethodCall::match(const Program &program,
                                            Operation *op) {
  if (!isa<fg::CallOp, fg::InvokeOp, GenericCallOp, GenericInvokeOp>(op) ||
      op->getNumResults() != 1)
    return std::nullopt;
  SmallVector<Type> typeArgs;
  if (auto types = op->getAttrOfType<ArrayAttr>("type_args"))
    llvm::append_range(typeArgs, types.getAsValueRange<TypeAttr>());
  auto method = op->getAttrOfType<StringAttr>("method");
  if (auto callee = op->getAttrOfType<FlatSymbolRefAttr>("callee")) {
    const FuncDecl &decl = *program.lookupFunc(callee.getAttr());
    method = decl.method;
    typeArgs.erase(typeArgs.begin(),
                   typeArgs.begin() + decl.getReceiverParams().size());
  }
  if (!method)
    return std::nullopt;
  return MethodCall{op->getOperand(0), method, std::move(typeArgs),
                    op->getOperands().drop_front()};
}

std::optional<FunctionCall> FunctionCall::match(const Program &program,
                                                Operation *op) {
  if (!isa<fg::CallOp, GenericCallOp>(op) || op->getNumResults() != 1)
    return std::nullopt;
  const FuncDecl *callee = program.lookupFunc(getReferencedSymbol(op));
  if (callee->method || callee->op->getRegion(0).empty() ||
      isPrintingSupport(callee->op))
    return std::nullopt;
  return FunctionCall{callee, getWrittenTypeArgs(op), op->getOperands()};
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

/// The core's variables never change, so reading one has no place in the order.
static bool readsVariable(Operation *op) {
  return isa<fg::LoadOp, fg::FieldAddrOp>(op);
}

static bool isOrdered(Operation *op) {
  return !isPure(op) && !readsVariable(op);
}

static bool isRoot(Operation &op) {
  return op.use_empty() || isa<fg::VarOp>(op);
}

/// Whether computing `op` at each of its uses would repeat or skip work.
static bool isShared(Operation &op) {
  return op.getNumOperands() && !isRoot(op) && !isa<fg::SequenceOp>(op) &&
         !readsVariable(&op) &&
         (!op.hasOneUse() || op.user_begin()->getBlock() != op.getBlock());
}

static void collectEffects(Operation *op, Block &block,
                           SmallVectorImpl<Operation *> &effects) {
  if (!op || op->getBlock() != &block || readsVariable(op))
    return;
  for (Value operand : op->getOperands())
    collectEffects(operand.getDefiningOp(), block, effects);
  if (isOrdered(op))
    effects.push_back(op);
}

SmallVector<Operation *> fgg::getStatements(Block &block) {
  SmallVector<Operation *> roots, inBlockOrder, inTreeOrder;
  for (Operation &op : block) {
    if (isRoot(op))
      roots.push_back(&op);
    if (isOrdered(&op))
      inBlockOrder.push_back(&op);
  }
  if (llvm::none_of(block, isShared)) {
    for (Operation *root : roots)
      collectEffects(root, block, inTreeOrder);
    if (inTreeOrder == inBlockOrder)
      return roots;
  }
  SmallVector<Operation *> statements;
  for (Operation &op : block)
    if (isRoot(op) || isOrdered(&op) || isShared(op))
      statements.push_back(&op);
  return statements;
}

//===----------------------------------------------------------------------===//
// What is outside
//===----------------------------------------------------------------------===//

namespace {
/// Keeps the first thing that it meets outside the core.
struct CoreChecker {
  explicit CoreChecker(const Program &program) : program(program) {}

  void refuse(Operation *op, const Twine &what) {
    if (!found)
      found = NonCore{op->getLoc(), what.str()};
  }
  void checkType(Operation *op, Type type);
  void checkBounds(Operation *op, ArrayRef<TypeParam> params);
  void checkSignature(Operation *op, Type signature);
  void checkBlock(Block &block);
  void checkOp(Operation *op);
  bool hasZeroLiteral(Type type) const;

  const Program &program;
  std::optional<NonCore> found;
  llvm::SmallDenseSet<Type, 16> seen;
};
} // namespace

void CoreChecker::checkType(Operation *op, Type type) {
  if (isa<ParamType, OwnParamType>(type) || isScalar(type) ||
      !seen.insert(type).second ||
      type == fg::InterfaceType::getAny(type.getContext()))
    return;
  const TypeDecl *decl = program.getDecl(type);
  if (!decl || isPrintingSupport(decl->op))
    return refuse(op, "the type " + describeType(program, type));
  for (Type arg : getTypeArgs(type))
    checkType(op, arg);
}

void CoreChecker::checkBounds(Operation *op, ArrayRef<TypeParam> params) {
  for (const TypeParam &param : params)
    checkType(op, param.bound);
}

void CoreChecker::checkSignature(Operation *op, Type signature) {
  if (auto generic = dyn_cast<GenericType>(signature)) {
    for (Type bound : generic.getBounds())
      checkType(op, bound);
    signature = generic.getFunction();
  }
  if (cast<fg::FuncType>(signature).getResults().size() != 1)
    refuse(op, op->hasAttr("signature") && !op->hasAttr("method")
                   ? "a function without exactly one result"
                   : "a method without exactly one result");
  for (Type type : getComponents(signature))
    checkType(op, type);
}

bool CoreChecker::hasZeroLiteral(Type type) const {
  auto record = program.getAs<fg::StructType>(type);
  return record ? llvm::all_of(record.getFields(),
                               [&](const fg::Field &field) {
                                 return hasZeroLiteral(field.type);
                               })
                : isScalar(type);
}

bool fgg::isPanicIf(fg::IfOp op) {
  Block &then = op.getThenRegion().front();
  auto isLocal = [&](Value value) { return value.getParentBlock() == &then; };
  return op.getElseRegion().empty() && !then.empty() &&
         isa<fg::PanicOp>(then.back()) &&
         llvm::all_of(then, [&](Operation &part) {
           return isa<fg::ConstOp, fg::ToInterfaceOp, fg::PanicOp>(part)
                      ? llvm::all_of(part.getOperands(), isLocal)
                      : isa<fg::ZeroOp>(part) &&
                            isa<fg::InterfaceType>(part.getResultTypes()[0]);
         });
}

/// Whether `op` is the slice that holds the operands of a call that prints.
static bool isPrintedSlice(Operation *op) {
  return isa<fg::SequenceOp, fg::ZeroOp>(op) && !op->use_empty() &&
         isa<fg::SliceType>(op->getResultTypes()[0]) &&
         llvm::all_of(op->getUsers(), PrintCall::match);
}

void CoreChecker::checkOp(Operation *op) {
  if (PrintCall::match(op) || isPrintedSlice(op))
    return;
  if (auto check = dyn_cast<fg::IfOp>(op)) {
    if (isa<fg::LogicalOp>(op->getParentOp()))
      refuse(op, "an if statement");
    for (Region &branch : op->getRegions())
      if (!isPanicIf(check) && !branch.empty())
        checkBlock(branch.front());
    return;
  }
  if (isa<fg::VarOp, fg::FieldAddrOp>(op)) {
    if (!op->getNumOperands() || !llvm::all_of(op->getUsers(), readsVariable))
      refuse(op, "a variable that can change");
    return;
  }
  if (auto call = MethodCall::match(program, op)) {
    for (Type arg : call->typeArgs)
      checkType(op, arg);
  } else if (auto call = FunctionCall::match(program, op)) {
    for (Type arg : call->typeArgs)
      checkType(op, arg);
  } else if (auto callee = op->getAttrOfType<FlatSymbolRefAttr>("callee")) {
    refuse(op, "this use of " + callee.getValue());
  } else if (isa<fg::ReturnOp, fg::UnreachableOp>(op)) {
    if (op->getNextNode() || isa<fg::LogicalOp>(op->getParentOp()))
      refuse(op, "code after a return");
  } else if (!isa<fg::AssertOp, fg::BinaryOp, fg::CompareOp, fg::ConstOp,
                  fg::FieldOp, fg::LoadOp, fg::LogicalOp, fg::StructOp,
                  fg::ToInterfaceOp, fg::UnaryOp, fg::YieldOp, fg::ZeroOp>(
                 op)) {
    refuse(op, "the op '" + op->getName().getStringRef() + "'");
  }
  for (Type type : op->getResultTypes())
    checkType(op, type);
  if (auto zero = dyn_cast<fg::ZeroOp>(op);
      zero && !hasZeroLiteral(zero.getType()))
    refuse(op, "the zero value of " + describeType(program, zero.getType()));
  if (auto logical = dyn_cast<fg::LogicalOp>(op))
    checkBlock(logical.getRhs().front());
}

void CoreChecker::checkBlock(Block &block) {
  for (Operation &op : block)
    checkOp(&op);
}

std::optional<NonCore> fgg::findNonCore(const Program &program,
                                        const TypeDecl &decl) {
  CoreChecker checker(program);
  checker.checkBounds(decl.op, decl.params);
  if (auto record = dyn_cast<fg::StructType>(decl.underlying)) {
    for (const fg::Field &field : record.getFields()) {
      if (field.embedded)
        checker.refuse(decl.op, "an embedded field");
      checker.checkType(decl.op, field.type);
    }
  } else if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying)) {
    for (const fg::Method &method : interface.getMethods())
      checker.checkSignature(decl.op, method.signature);
  } else {
    checker.refuse(decl.op, "a type that is neither a struct nor an interface "
                            "of methods");
  }
  return checker.found;
}

std::optional<NonCore> fgg::findNonCore(const Program &program,
                                        const FuncDecl &decl) {
  CoreChecker checker(program);
  Region &body = decl.op->getRegion(0);
  if (body.empty())
    return NonCore{decl.op->getLoc(), "a function without a body"};
  checker.checkBounds(decl.op, decl.params);
  if (decl.symbol != "main")
    checker.checkSignature(decl.op, decl.signature);
  checker.checkBlock(body.front());
  return checker.found;
}
