//===- Literals.cpp - Composite literals ----------------------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

namespace mlir::fgg::frontend {

Value FunctionGenerator::emitComposite(const CompositeExpr *expr) {
  orderOperandsOf(expr);
  Location loc = at(expr);
  Type type = checked.getType(expr);
  auto pointer = getCore<fg::PointerType>(type);
  Type base = pointer ? pointer.getElement() : type;
  Type core = getCoreOrSelf(base);
  Value value =
      program.getAs<fg::StructType>(core) ? emitStructLiteral(expr, core)
      : program.getAs<fg::MapType>(core)  ? emitMapLiteral(expr, core)
                                          : emitSequenceLiteral(expr, core);
  value = convert(loc, value, base);
  return pointer ? convert(loc, createVariable(loc, base, value), type) : value;
}

Value FunctionGenerator::emitStructLiteral(const CompositeExpr *expr,
                                           Type type) {
  ArrayRef<fg::Field> fields = program.getAs<fg::StructType>(type).getFields();
  if (expr->elements.empty() && !fields.empty())
    return fg::ZeroOp::create(builder, at(expr), type);
  SmallVector<GivenField> given;
  for (auto [position, element] : llvm::enumerate(expr->elements)) {
    SmallVector<unsigned, 2> path =
        element.key ? checked.keyedFields.at(element.key)
                    : SmallVector<unsigned, 2>{unsigned(position)};
    Type wanted = type;
    for (unsigned index : path)
      wanted = program.getAs<fg::StructType>(wanted).getFields()[index].type;
    given.push_back({std::move(path), emitAs(element.value, wanted)});
  }
  llvm::sort(given, llvm::less_first());
  return assembleStruct(at(expr), type, given, /*depth=*/0);
}

/// `given` is sorted, and the first `depth` steps of each path lead to `type`.
Value FunctionGenerator::assembleStruct(Location loc, Type type,
                                        ArrayRef<GivenField> given,
                                        size_t depth) {
  SmallVector<Value> values;
  for (auto [index, field] :
       llvm::enumerate(program.getAs<fg::StructType>(type).getFields())) {
    ArrayRef<GivenField> inside = given.take_while(
        [&](const GivenField &each) { return each.first[depth] == index; });
    given = given.drop_front(inside.size());
    if (inside.empty() || field.isBlank())
      values.push_back(fg::ZeroOp::create(builder, loc, field.type));
    else if (inside.front().first.size() == depth + 1)
      values.push_back(inside.front().second);
    else
      values.push_back(assembleStruct(loc, field.type, inside, depth + 1));
  }
  return fg::StructOp::create(builder, loc, type, values);
}

Value FunctionGenerator::emitSequenceLiteral(const CompositeExpr *expr,
                                             Type type) {
  Location loc = at(expr);
  Type element = getComponents(program.getUnderlying(type)).front();
  SmallVector<std::pair<int64_t, Value>> entries;
  int64_t next = 0, length = 0;
  for (const auto &[key, value] : expr->elements) {
    if (key)
      next = *checked.getInfo(key).value->getInt64();
    entries.emplace_back(next, emitAs(value, element));
    length = std::max(length, ++next);
  }

  constexpr int64_t tolerableGaps = 16;
  if (length <= 2 * std::ssize(entries) + tolerableGaps) {
    SmallVector<Value> values(length);
    for (auto [index, value] : entries)
      values[index] = value;
    for (Value &value : values)
      if (!value)
        value = fg::ZeroOp::create(builder, loc, element);
    return fg::SequenceOp::create(builder, loc, type, values);
  }

  bool isArray = program.getAs<fg::ArrayType>(type) != nullptr;
  Value base =
      isArray ? createVariable(loc, type)
              : fg::MakeOp::create(builder, loc, type, emitInt(loc, length));
  for (auto [index, value] : entries)
    store(loc,
          {.kind = Place::Kind::Memory,
           .type = element,
           .base = base,
           .steps = {{loc, element, emitInt(loc, index)}}},
          value);
  return isArray ? load(loc, Place::ofAddress(base)) : base;
}

Value FunctionGenerator::emitMapLiteral(const CompositeExpr *expr, Type type) {
  auto map = program.getAs<fg::MapType>(type);
  Value result = fg::MakeOp::create(builder, at(expr), type, ValueRange());
  for (const auto &[keyExpr, valueExpr] : expr->elements) {
    Value key = emitAs(keyExpr, map.getKey());
    fg::MapStoreOp::create(builder, at(keyExpr), result, key,
                           emitAs(valueExpr, map.getElement()));
  }
  return result;
}

} // namespace mlir::fgg::frontend
