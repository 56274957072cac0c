//===- Copies.cpp - Copying chosen instances of generic functions ---------===//

#include "lib/Strategies/Instantiate/Copies.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Analysis/Growth.h"
#include "lib/Strategies/Engine/Output.h"
#include "lib/Strategies/Engine/Placement.h"
#include "lib/Support/Locations.h"
#include "lib/Support/References.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace mlir::fgg;

std::string InstanceUse::describe() const {
  return fgg::describe(program, FlowNode{.func = &callee}, typeArgs);
}

namespace {

class Copier {
public:
  Copier(ModuleOp module, function_ref<bool(const InstanceUse &)> choose)
      : module(module), program(module), env(program), choose(choose),
        names(module.getContext()), builder(module.getContext()) {
    for (auto symbol : module.getOps<SymbolOpInterface>())
      names.reserve(symbol.getName());
  }

  LogicalResult run(unsigned limit);

private:
  void redirect(Operation *op);
  fg::FuncOp getCopy(const InstanceUse &use);
  void substituteTypes(Region &body, Substitution &substitute);
  void bindMethod(Operation *call);
  void replace(Operation *op, Operation *made);

  ModuleOp module;
  const Program program;
  const TypeEnv env;
  function_ref<bool(const InstanceUse &)> choose;
  NameTable names;
  OpBuilder builder;
  DenseMap<std::pair<const FuncDecl *, Type>, fg::FuncOp> copies;
  /// The declarations whose uses are still to be looked at.
  std::deque<Operation *> pending;
  Operation *lastCopied = nullptr;
};

} // namespace

void Copier::replace(Operation *op, Operation *made) {
  made->setDiscardableAttrs(op->getDiscardableAttrDictionary());
  op->replaceAllUsesWith(made);
  op->erase();
}

/// A call on what was a type parameter becomes a static one, or else goes
/// through an interface, which follows embedded fields and pointers.
void Copier::bindMethod(Operation *call) {
  Value receiver = call->getOperand(0);
  Type type = receiver.getType();
  if (program.isInterface(type))
    return;
  Location loc = call->getLoc();
  builder.setInsertionPoint(call);
  Member method = env.lookup(type, call->getAttrOfType<StringAttr>("method"));
  if (!method.decl || !method.path.empty() ||
      method.decl->hasPointerReceiver() != isa<fg::PointerType>(type)) {
    Type interface = fg::InterfaceType::get(
        type.getContext(), fg::Method{method.name, method.type});
    return call->setOperand(
        0, fg::ToInterfaceOp::create(builder, loc, interface, receiver));
  }

  SmallVector<Type> typeArgs(getTypeArgs(method.owner));
  llvm::append_range(typeArgs, getWrittenTypeArgs(call));
  StringRef callee = method.decl->symbol;
  bool isDeferred = call->hasAttr("deferred");
  if (typeArgs.empty())
    return replace(call,
                   fg::CallOp::create(builder, loc, call->getResultTypes(),
                                      callee, call->getOperands(), isDeferred));
  replace(call,
          GenericCallOp::create(builder, loc, call->getResultTypes(), callee,
                                builder.getTypeArrayAttr(typeArgs),
                                call->getOperands(), isDeferred));
}

void Copier::substituteTypes(Region &body, Substitution &substitute) {
  auto update = [&](ValueRange values) {
    for (Value value : values)
      value.setType(substitute(value.getType()));
  };
  update(body.getArguments());
  body.walk([&](Operation *op) {
    update(op->getResults());
    for (Region &region : op->getRegions())
      for (Block &block : region)
        update(block.getArguments());
    if (isa<GenericCallOp, GenericFuncRefOp, GenericInvokeOp>(op))
      op->setAttr("type_args",
                  builder.getTypeArrayAttr(substitute(getWrittenTypeArgs(op))));
  });

  body.walk([&](Operation *op) {
    if (isa<fg::InvokeOp, GenericInvokeOp>(op))
      return bindMethod(op);
    auto convert = dyn_cast<fg::ConvertOp>(op);
    if (!convert || !program.isInterface(convert.getType()))
      return;
    builder.setInsertionPoint(op);
    replace(op,
            fg::ToInterfaceOp::create(builder, op->getLoc(), convert.getType(),
                                      convert.getInput()));
  });
}

fg::FuncOp Copier::getCopy(const InstanceUse &use) {
  const FuncDecl &decl = use.callee;
  fg::FuncOp &copy =
      copies[{&decl, TupleType::get(module.getContext(), use.typeArgs)}];
  if (copy)
    return copy;
  lastCopied = decl.op;
  std::string name = mangle(decl.symbol, use.typeArgs);
  Substitution substitute(decl.params, use.typeArgs);
  builder.setInsertionPointAfter(decl.op);
  copy = fg::FuncOp::create(
      builder,
      nameLocation(decl.op->getLoc(),
                   getInstanceName(program, decl, use.typeArgs)),
      names.claim(decl.method ? getFunctionNameForMethod(program, name) : name),
      TypeAttr::get(substitute(decl.signature)), nullptr, nullptr);
  inheritLinkage(program, decl, copy);
  IRMapping mapping;
  decl.op->getRegion(0).cloneInto(&copy.getBodyRegion(), mapping);
  substituteTypes(copy.getBodyRegion(), substitute);
  pending.push_back(copy);
  return copy;
}

void Copier::redirect(Operation *op) {
  const FuncDecl &callee = *program.lookupFunc(getReferencedSymbol(op));
  SmallVector<Type> typeArgs = getWrittenTypeArgs(op);
  InstanceUse use = {program, op, callee, typeArgs};
  if (callee.op->getRegion(0).empty() || llvm::any_of(typeArgs, isOpen) ||
      !choose(use))
    return;
  StringRef copy = getCopy(use).getSymName();
  builder.setInsertionPoint(op);
  if (auto call = dyn_cast<GenericCallOp>(op))
    return replace(op, fg::CallOp::create(builder, op->getLoc(),
                                          op->getResultTypes(), copy,
                                          call.getArgs(), call.getDeferred()));
  replace(op, fg::FuncRefOp::create(builder, op->getLoc(),
                                    op->getResultTypes().front(), copy));
}

LogicalResult Copier::run(unsigned limit) {
  llvm::append_range(pending, llvm::make_pointer_range(*module.getBody()));
  for (; !pending.empty(); pending.pop_front()) {
    pending.front()->walk([&](Operation *op) {
      if (isa<GenericCallOp, GenericFuncRefOp>(op))
        redirect(op);
    });
    if (copies.size() > limit)
      return emitError(lastCopied->getLoc())
             << "too many instances: the limit of " << limit
             << " is passed at one of "
             << SymbolTable::getSymbolName(lastCopied).getValue();
  }
  if (program.isOpen())
    placeDeclarations(module);
  return success();
}

LogicalResult fgg::copyInstances(ModuleOp module,
                                 function_ref<bool(const InstanceUse &)> choose,
                                 unsigned limit) {
  return Copier(module, choose).run(limit);
}
