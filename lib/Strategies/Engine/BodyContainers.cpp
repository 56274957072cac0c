//===- BodyContainers.cpp - Rewriting ops on structs, slices and maps -----===//

#include "lib/Strategies/Engine/Body.h"

using namespace mlir;
using namespace mlir::fgg;

BodyLowering::Results BodyLowering::lower(fg::StructOp op) {
  Type lowered = emitter.lower(typeOf(op));
  Results fields = emitter.toSlots(
      get(op.getFields()), typesOf(op.getFields()),
      getComponents(emitter.lowering.types.getUnderlying(lowered)));
  return {emitter.makeStruct(lowered, fields)};
}

//===----------------------------------------------------------------------===//
// Slices and arrays
//===----------------------------------------------------------------------===//

BodyLowering::Results BodyLowering::getElements(ValueRange elements,
                                                Type sequence) {
  Type slot = emitter.getComponent(emitter.lower(sequence), 0);
  return llvm::map_to_vector(elements, [&](Value element) {
    return emitter.toSlot(get(element), typeOf(element), slot);
  });
}

BodyLowering::Results BodyLowering::lower(fg::SequenceOp op) {
  Type type = typeOf(op);
  Results elements = getElements(op.getElements(), type);
  if (program.getAs<fg::SliceType>(type))
    for (Value &element : elements)
      element = emitter.detachPart(element, type, 0);
  return {emitter.create<fg::SequenceOp>(emitter.lower(type), elements)};
}

BodyLowering::Results BodyLowering::lower(fg::IndexOp op) {
  Type base = program.getUnderlying(typeOf(op.getBase()));
  if (!emitter.lowering.witness || isa<fg::BasicType>(base))
    return copyOp(op);
  Value index = get(op.getIndex());
  if (isa<fg::PointerType>(base))
    return {emitter.load(emitter.project(getPlace(op.getBase()), {0, index}))};
  Value sequence = get(op.getBase());
  if (isa<fg::SliceType>(base))
    return {emitter.load(emitter.getElement(sequence, base, index))};
  return {emitter.fromSlot(emitter.index(sequence, index), typeOf(op))};
}

BodyLowering::Results BodyLowering::lower(fg::AppendOp op) {
  Type type = typeOf(op);
  Value slice = get(op.getSlice());
  Results elements = getElements(op.getElements(), type);
  if (!emitter.hasCellsIn(type, 0))
    return {emitter.create<fg::AppendOp>(slice.getType(), slice, elements)};
  return {emitter.appendAll(
      slice, emitter.create<fg::SequenceOp>(slice.getType(), elements), type)};
}

/// What `append` or `copy` reads. Erased bytes cannot come from a string.
Value BodyLowering::getSource(Value source, Type slice) {
  if (program.getAs<fg::BasicType>(typeOf(source)) &&
      emitter.layout.hasHoles(program.getUnderlying(slice)))
    return emitter.convert(get(source), typeOf(source), slice);
  return get(source);
}

BodyLowering::Results BodyLowering::lower(fg::AppendAllOp op) {
  Type type = typeOf(op.getSlice());
  Value slice = get(op.getSlice());
  return {emitter.appendAll(slice, getSource(op.getSource(), type), type)};
}

BodyLowering::Results BodyLowering::lower(fg::CopyOp op) {
  Type type = typeOf(op.getSlice());
  Value slice = get(op.getSlice());
  return {emitter.copy(slice, getSource(op.getSource(), type), type)};
}

BodyLowering::Results BodyLowering::lower(fg::ClearOp op) {
  Type type = typeOf(op.getInput());
  if (!program.getAs<fg::SliceType>(type))
    return copyOp(op);
  emitter.clear(get(op.getInput()), type);
  return {};
}

//===----------------------------------------------------------------------===//
// Maps
//===----------------------------------------------------------------------===//

bool BodyLowering::hasDerivedKeys(Value map) {
  auto type = program.getAs<fg::MapType>(typeOf(map));
  return type && emitter.lowering.types.hasDerivedKeys(type);
}

Value BodyLowering::getKey(Value map, Value key) {
  Witness *witness = emitter.lowering.witness.get();
  if (!witness)
    return get(key);
  Type type = typeOf(key);
  return emitter.toSlot(
      witness->getMapKey(emitter, get(key), type, hasDerivedKeys(map)), type,
      emitter.getComponent(get(map).getType(), 0));
}

BodyLowering::Results BodyLowering::lower(fg::MapLookupOp op) {
  Value map = get(op.getMap());
  Value key = getKey(op.getMap(), op.getKey());
  auto lookup = emitter.create<fg::MapLookupOp>(
      emitter.getComponent(map.getType(), 1), emitter.getBoolType(), map, key);
  Value stored = lookup.getValue();
  if (hasDerivedKeys(op.getMap()))
    stored = emitter.field(stored, 1);
  return {emitter.fromSlot(stored, typeOf(op.getValue())), lookup.getOk()};
}

BodyLowering::Results BodyLowering::lower(fg::MapStoreOp op) {
  Value map = get(op.getMap());
  Value key = getKey(op.getMap(), op.getKey());
  Type slot = emitter.getComponent(map.getType(), 1);
  Value stored;
  if (hasDerivedKeys(op.getMap())) {
    SmallVector<Value, 2> entry = {op.getKey(), op.getValue()};
    stored = emitter.makeStruct(
        slot, emitter.toSlots(get(entry), typesOf(entry), getComponents(slot)));
  } else {
    stored = emitter.toSlot(get(op.getValue()), typeOf(op.getValue()), slot);
  }
  emitter.create<fg::MapStoreOp>(map, key, stored);
  return {};
}

BodyLowering::Results BodyLowering::lower(fg::MapDeleteOp op) {
  Value map = get(op.getMap());
  emitter.create<fg::MapDeleteOp>(map, getKey(op.getMap(), op.getKey()));
  return {};
}

//===----------------------------------------------------------------------===//
// Range
//===----------------------------------------------------------------------===//

BodyLowering::Results BodyLowering::lower(fg::RangeOp op) {
  Value input = get(op.getInput());
  Type source = program.getUnderlying(
      stripPointer(program.getUnderlying(typeOf(op.getInput()))));
  Block &body = op.getBodyRegion().front();
  TypeLowering &types = emitter.lowering.types;

  SmallVector<Type> variables;
  if (isa<fg::BasicType>(source)) {
    for (Value variable : body.getArguments())
      variables.push_back(emitter.lower(typeOf(variable)));
  } else {
    if (!isa<fg::MapType>(source))
      variables.push_back(emitter.getIntType());
    llvm::append_range(variables,
                       getComponents(types.getUnderlying(types.lower(source))));
  }

  auto loop = emitter.create<fg::RangeOp>(op.getLabelAttr(), input);
  OpBuilder::InsertionGuard guard(emitter.builder);
  Results args = emitter.startBody(loop.getBodyRegion(), variables);
  if (hasDerivedKeys(op.getInput()))
    args = {emitter.field(args[1], 0), emitter.field(args[1], 1)};
  else if (isa<fg::SliceType, fg::ArrayType>(source) &&
           !body.getArgument(1).use_empty())
    args[1] = emitter.detachPart(args[1], source, 0);
  bindArguments(body, args);
  lowerBlock(body);
  return {};
}
