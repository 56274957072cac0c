//===- Literals.cpp - Composite literals ----------------------------------===//

#include "lib/Frontend/IRGen/Emitter.h"

namespace mlir::fgg::frontend {

Value Emitter::emitComposite(const CompositeExpr *expr) {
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

Value Emitter::emitStructLiteral(const CompositeExpr *expr, Type type) {
  Location loc = at(expr);
  auto record = program.getAs<fg::StructType>(type);
  ArrayRef<fg::Field> fields = record.getFields();
  if (expr->elements.empty() && !fields.empty())
    return fg::ZeroOp::create(builder, loc, type);
  SmallVector<Value> values(fields.size());
  for (auto [position, element] : llvm::enumerate(expr->elements)) {
    size_t index = element.key ? checked.keyedFields.at(element.key) : position;
    Value value = emitAs(element.value, fields[index].type);
    if (fields[index].name != "_")
      values[index] = value;
  }
  for (auto [value, field] : llvm::zip(values, fields))
    if (!value)
      value = fg::ZeroOp::create(builder, loc, field.type);
  return fg::StructOp::create(builder, loc, type, values);
}

Value Emitter::emitSequenceLiteral(const CompositeExpr *expr, Type type) {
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

Value Emitter::emitMapLiteral(const CompositeExpr *expr, Type type) {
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
