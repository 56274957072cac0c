//===- Accessors.cpp - Fields that another package owns -------------------===//

#include "lib/Target/Go/Packages/Accessors.h"

#include "dialects/Typing/Members.h"
#include "lib/Target/Go/Packages/Plan.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

namespace {

class AccessorBuilder {
public:
  explicit AccessorBuilder(ModuleOp module)
      : module(module), program(module), order(module), owners(program, order),
        symbols(module) {}

  void run();

private:
  void visit(Operation *op, StringAttr package);
  void outline(Operation *op, Type type, StringAttr owner, StringRef part);

  ModuleOp module;
  Program program;
  PackageOrder order;
  Owners owners;
  SymbolTable symbols;
  DenseMap<std::tuple<OperationName, Attribute, Type>, fg::FuncOp> accessors;
};

} // namespace

/// `type` is that of the struct, and `part` says what the op does with it.
void AccessorBuilder::outline(Operation *op, Type type, StringAttr owner,
                              StringRef part) {
  OpBuilder builder(op);
  Location loc = op->getLoc();
  Value result = op->getResult(0);
  SmallVector<Value> operands(op->getOperands());

  // The owner may come before the struct's name.
  Type known =
      owners.getHome(type) == owner ? type : program.getUnderlying(type);
  bool isLiteral = isa<fg::StructOp>(op);
  if (known != type && !isLiteral)
    operands[0] = fg::ConvertOp::create(
        builder, loc,
        isa<fg::FieldOp>(op) ? known : fg::PointerType::get(known),
        operands[0]);
  auto signature = fg::FuncType::get(
      op->getContext(), llvm::to_vector(ValueRange(operands).getTypes()),
      isLiteral ? known : result.getType(), false);

  fg::FuncOp &function =
      accessors[{op->getName(), op->getAttr("index"), signature}];
  if (!function) {
    StringAttr symbol = getTypeSymbol(type);
    OpBuilder inner(op->getContext());
    function = fg::FuncOp::create(
        inner, loc,
        inner.getStringAttr((symbol ? symbol.getValue() : "any.struct") + "_" +
                            part),
        TypeAttr::get(signature), nullptr, nullptr);
    function->setDiscardableAttr(linkage::package, owner);
    function.setPrivate();
    symbols.insert(function);
    Block *body =
        inner.createBlock(&function.getBodyRegion(), {}, signature.getParams(),
                          SmallVector<Location>(operands.size(), loc));
    Operation *copy = inner.clone(*op);
    copy->setOperands(body->getArguments());
    copy->getResult(0).setType(signature.getResults().front());
    fg::ReturnOp::create(inner, loc, copy->getResults());
  }

  Value value = fg::CallOp::create(builder, loc, signature.getResults(),
                                   function.getSymNameAttr(), operands, false)
                    .getResult(0);
  if (value.getType() != result.getType())
    value = fg::ConvertOp::create(builder, loc, result.getType(), value);
  result.replaceAllUsesWith(value);
  op->erase();
}

void AccessorBuilder::visit(Operation *op, StringAttr package) {
  Type type = isa<fg::StructOp>(op) ? op->getResult(0).getType()
                                    : stripPointer(op->getOperand(0).getType());
  auto record = program.getAs<fg::StructType>(type);
  StringAttr owner = owners.getOwner(record);
  if (!owner || owner == package)
    return;

  auto isPrivate = [](const fg::Field &field) {
    return !getMemberPackage(field.name).empty();
  };
  if (auto index = op->getAttrOfType<IntegerAttr>("index")) {
    if (const fg::Field &field = record.getFields()[index.getInt()];
        isPrivate(field))
      outline(op, type, owner, getPlainName(field.name));
  } else if (llvm::any_of(llvm::zip(record.getFields(), op->getOperands()),
                          [&](auto given) {
                            auto [field, value] = given;
                            return isPrivate(field) &&
                                   !value.template getDefiningOp<fg::ZeroOp>();
                          })) {
    outline(op, type, owner, "literal");
  }
}

void AccessorBuilder::run() {
  for (Operation *declaration :
       llvm::to_vector(llvm::make_pointer_range(*module.getBody())))
    declaration->walk([&](Operation *op) {
      if (isa<fg::FieldOp, fg::FieldAddrOp, fg::StructOp>(op))
        visit(op, getPackagePath(declaration));
    });
}

void go::addAccessors(ModuleOp module) { AccessorBuilder(module).run(); }
