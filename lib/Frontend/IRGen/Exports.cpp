//===- Exports.cpp - What a unit tells the checker of its importers -------===//

#include "lib/Frontend/IRGen/Exports.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "lib/Support/Locations.h"
#include "lib/Units/Interface.h"

namespace mlir::fgg::frontend {

static constexpr StringLiteral kUntyped = "fg.untyped";
static constexpr StringLiteral kParams = "fg.params", kBounds = "fg.bounds";

Operation *emitStoredExport(const Entity &entity, Location loc,
                            OpBuilder &builder) {
  TypeAttr type = entity.type ? TypeAttr::get(entity.type) : nullptr;
  if (const auto *constant = dyn_cast<NamedConstant>(&entity)) {
    auto op = fg::ConstantOp::create(
        builder, loc, entity.symbol,
        builder.getStringAttr(constant->value->encode()), type);
    op->setDiscardableAttr(
        kUntyped, builder.getI64IntegerAttr(int64_t(constant->untyped)));
    return op;
  }
  auto op = fg::AliasOp::create(builder, loc, entity.symbol, nullptr);
  SmallVector<Type> params, bounds;
  for (const TypeParam &param : cast<TypeName>(entity).params) {
    params.push_back(param.type);
    bounds.push_back(param.bound);
  }
  op->setDiscardableAttr(linkage::definition, type);
  op->setDiscardableAttr(kParams, builder.getTypeArrayAttr(params));
  op->setDiscardableAttr(kBounds, builder.getTypeArrayAttr(bounds));
  return op;
}

void readStoredAlias(fg::AliasOp op, TypeName &alias) {
  auto getTypes = [&](StringRef name) {
    return op->getAttrOfType<ArrayAttr>(name).getAsValueRange<TypeAttr>();
  };
  alias.type = op->getAttrOfType<TypeAttr>(linkage::definition).getValue();
  for (auto [param, bound] : llvm::zip(getTypes(kParams), getTypes(kBounds)))
    alias.params.push_back({cast<ParamType>(param), bound});
}

void readStoredConstant(fg::ConstantOp op, NamedConstant &constant) {
  constant.type = op.getType().value_or(Type());
  constant.untyped = Untyped(op->getAttrOfType<IntegerAttr>(kUntyped).getInt());
  constant.value = Constant::decode(op.getValue());
}

void nameInUnit(Operation *op, const Package &package, const Entity *entity) {
  if (package.path.empty())
    return;
  if (entity && isExported(entity->name) &&
      package.scope.entities.lookup(entity->name) == entity)
    op->setDiscardableAttr(linkage::name,
                           StringAttr::get(op->getContext(), entity->name));
  if (package.isStandard || (entity && !isa<Function>(entity)))
    return;
  StringRef symbol = SymbolTable::getSymbolName(op);
  op->setLoc(nameLocation(
      op->getLoc(),
      package.name + symbol.drop_front(getSymbolPrefix(package.path).size())));
}

} // namespace mlir::fgg::frontend
