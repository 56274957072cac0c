//===- Places.cpp - Variables, fields and elements ------------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

namespace mlir::fgg::frontend {

Place FunctionGenerator::emitPlace(const Expr *expr) {
  Location loc = at(expr);
  if (const auto *variable = checked.getEntity<Variable>(expr)) {
    if (variable->owner)
      return variables.at(variable);
    return Place::ofAddress(fg::GlobalAddrOp::create(
        builder, loc, fg::PointerType::get(variable->type), variable->symbol));
  }
  if (auto found = checked.members.find(expr);
      found != checked.members.end() && !found->second.isMethod()) {
    const Member &field = found->second;
    Place base = emitPlace(cast<SelectorExpr>(expr)->base);
    return selectField(loc, selectPath(loc, std::move(base), field.path),
                       field.fieldIndex);
  }
  if (const auto *index = dyn_cast<IndexExpr>(checked.stripTypeArgs(expr)))
    return emitElement(index);
  if (const auto *unary = dyn_cast<UnaryExpr>(expr);
      unary && unary->op == Tok::Star)
    return dereference(loc, emit(unary->operand));
  return Place::ofValue(emit(expr));
}

Place FunctionGenerator::emitElement(const IndexExpr *expr) {
  orderOperandsOf(expr);
  Location loc = at(expr);
  Type type = checked.getType(expr), baseType = checked.getType(expr->base);
  if (auto map = getCore<fg::MapType>(baseType)) {
    Value base = toCore(loc, emit(expr->base));
    return {Place::Kind::MapElement, type, base,
            emitAs(expr->args.front(), map.getKey())};
  }

  if (checked.mixedElements.contains(expr))
    return emitMixedElement(expr);
  SmallVector<Type, 1> kinds = env.getUnderlyingTypes(baseType);
  Place place = emitPlace(expr->base);
  if (place.kind == Place::Kind::Memory &&
      llvm::all_of(kinds, llvm::IsaPred<fg::ArrayType>)) {
    if (isa<ParamType>(baseType))
      place = Place::ofAddress(getCoreAddress(loc, place));
  } else {
    place = {Place::Kind::Memory, type, toCore(loc, load(loc, place))};
    if (llvm::any_of(kinds, llvm::IsaPred<fg::ArrayType, fg::BasicType>))
      return Place::ofValue(fg::IndexOp::create(builder, loc, type, place.base,
                                                emitIndex(expr->args.front())));
  }
  place.type = type;
  place.steps.push_back({loc, type, emitIndex(expr->args.front())});
  return place;
}

/// An array's element is in the variable and a slice's is not, so no one op
/// finds both. This switches on the type of the variable's address.
Place FunctionGenerator::emitMixedElement(const IndexExpr *expr) {
  Location loc = at(expr);
  Type element = fg::PointerType::get(checked.getType(expr));
  Place base = emitPlace(expr->base);
  Value address = convert(loc, getAddress(base), anyType);
  Value index = emitIndex(expr->args.front());
  Place found = Place::ofAddress(createVariable(loc, element));
  for (const Term &term : env.getConstraint(base.type).getTerms()) {
    auto test = fg::TryAssertOp::create(
        builder, loc, fg::PointerType::get(term.type), boolType, address);
    fill(fg::IfOp::create(builder, loc, test.getOk()).getThenRegion(), [&] {
      Value container = test.getValue();
      if (!program.getAs<fg::ArrayType>(term.type))
        container = load(loc, Place::ofAddress(container));
      store(loc, found,
            fg::IndexAddrOp::create(builder, loc, element, container, index));
    });
  }
  return Place::ofAddress(load(loc, found));
}

Place FunctionGenerator::dereference(Location loc, Value pointer) {
  return Place::ofAddress(
      convert(loc, pointer, getCore<fg::PointerType>(pointer.getType())));
}

/// A field of a struct, or of the struct that `place` points to.
Place FunctionGenerator::selectField(Location loc, Place place,
                                     unsigned index) {
  if (program.getAs<fg::PointerType>(place.type))
    place = dereference(loc, load(loc, place));
  Type type = program.getAs<fg::StructType>(place.type).getFields()[index].type;
  if (place.kind != Place::Kind::Memory)
    return Place::ofValue(
        fg::FieldOp::create(builder, loc, type, load(loc, place), index));
  place.type = type;
  place.steps.push_back({loc, type, nullptr, index});
  return place;
}

Place FunctionGenerator::selectPath(Location loc, Place place,
                                    ArrayRef<unsigned> path) {
  for (unsigned index : path)
    place = selectField(loc, std::move(place), index);
  return place;
}

Value FunctionGenerator::getAddress(const Place &place) {
  assert(place.kind == Place::Kind::Memory && "the checker saw an address");
  Value address = place.base;
  for (const Place::Step &step : place.steps) {
    auto type = fg::PointerType::get(step.type);
    if (step.index)
      address =
          fg::IndexAddrOp::create(builder, step.loc, type, address, step.index);
    else
      address =
          fg::FieldAddrOp::create(builder, step.loc, type, address, step.field);
  }
  return address;
}

Value FunctionGenerator::getCoreAddress(Location loc, const Place &place) {
  return convert(loc, getAddress(place),
                 fg::PointerType::get(getCoreOrSelf(place.type)));
}

Value FunctionGenerator::load(Location loc, const Place &place) {
  if (place.kind == Place::Kind::Value)
    return place.base;
  if (place.kind == Place::Kind::Memory)
    return fg::LoadOp::create(builder, loc, place.type, getAddress(place));
  return fg::MapLookupOp::create(builder, loc, place.type, boolType, place.base,
                                 place.key)
      .getValue();
}

void FunctionGenerator::store(Location loc, const Place &place, Value value) {
  if (place.kind == Place::Kind::MapElement)
    fg::MapStoreOp::create(builder, loc, place.base, place.key, value);
  else
    fg::StoreOp::create(builder, loc, value, getAddress(place));
}

} // namespace mlir::fgg::frontend
