//===- Exports.cpp - What a unit tells the checker of its importers -------===//

#include "lib/Frontend/IRGen/Exports.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/Units.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Syntax/Comments.h"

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

/// A variable without a value is defined elsewhere if it is linked to there.
static bool isDefinedHere(const Entity &entity) {
  if (const auto *function = dyn_cast<Function>(&entity))
    return function->spec->body != nullptr;
  const auto *variable = dyn_cast<Variable>(&entity);
  return !variable || !variable->spec->values.empty() ||
         entity.linkNames.empty() || entity.linkNames.front() == entity.symbol;
}

void nameInUnit(Operation *op, const Entity &entity) {
  Builder builder(op->getContext());
  const Package &package = *entity.file->package;
  if (!package.path.empty() && isExported(entity.name) &&
      package.scope.entities.lookup(entity.name) == &entity)
    op->setDiscardableAttr(linkage::name, builder.getStringAttr(entity.name));
  if (isDefinedHere(entity)) {
    if (!entity.linkNames.empty())
      op->setDiscardableAttr(linkage::linkedAs,
                             builder.getArrayAttr(llvm::to_vector_of<Attribute>(
                                 entity.linkNames)));
    return;
  }
  if (package.path == kNativePackage)
    op->setDiscardableAttr(linkage::linkedTo,
                           builder.getStringAttr("fgg" + entity.name));
  else if (!entity.linkNames.empty())
    op->setDiscardableAttr(linkage::linkedTo, entity.linkNames.back());
  if (const auto *function = dyn_cast<Function>(&entity);
      function && llvm::is_contained(findDirectives(function->spec->comments),
                                     "//go:noescape"))
    op->setDiscardableAttr(linkage::noEscape, builder.getUnitAttr());
}

} // namespace mlir::fgg::frontend
