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
  Value input = get(op.getInput());
  if (fg::MapType map = getMapType(op.getInput()))
    for (const MapTable &table : emitter.getTables(input, map.getKey()))
      emitter.create<fg::ClearOp>(table.map);
  else
    emitter.clear(input, typeOf(op.getInput()));
  return {};
}

//===----------------------------------------------------------------------===//
// Maps
//===----------------------------------------------------------------------===//

fg::MapType BodyLowering::getMapType(Value value) {
  return program.getAs<fg::MapType>(typeOf(value));
}

BodyLowering::Results BodyLowering::lower(fg::MakeOp op) {
  fg::MapType map = getMapType(op);
  if (!map)
    return copyOp(op);
  return {emitter.makeMap(emitter.lower(typeOf(op)), map.getKey(),
                          get(op.getSizes()))};
}

BodyLowering::Results BodyLowering::lower(fg::LenOp op) {
  fg::MapType map = getMapType(op.getOperand());
  if (!map)
    return copyOp(op);
  return {emitter.getMapLength(get(op.getOperand()), map.getKey())};
}

BodyLowering::Results BodyLowering::lower(fg::MapLookupOp op) {
  Value map = get(op.getMap());
  Results found = emitter.lookUp(map, get(op.getKey()), typeOf(op.getKey()));
  return {emitter.fromSlot(found[0], typeOf(op.getValue())), found[1]};
}

BodyLowering::Results BodyLowering::lower(fg::MapStoreOp op) {
  Value map = get(op.getMap()), key = get(op.getKey());
  Type keyType = typeOf(op.getKey());
  emitter.storeInMap(
      map, key, keyType,
      emitter.toSlot(get(op.getValue()), typeOf(op.getValue()),
                     emitter.getElementSlot(map.getType(), keyType)));
  return {};
}

BodyLowering::Results BodyLowering::lower(fg::MapDeleteOp op) {
  Value map = get(op.getMap());
  emitter.deleteFromMap(map, get(op.getKey()), typeOf(op.getKey()));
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
  if (fg::MapType map = getMapType(op.getInput())) {
    emitter.rangeOverMap(input, map.getKey(), op.getLabelAttr(),
                         [&](Value, Value key, Value element) {
                           bindArguments(body, {key, element});
                           lowerBlock(body);
                         });
    return {};
  }

  SmallVector<Type> variables;
  if (isa<fg::BasicType>(source)) {
    for (Value variable : body.getArguments())
      variables.push_back(emitter.lower(typeOf(variable)));
  } else {
    variables = {emitter.getIntType(),
                 emitter.getComponent(emitter.lower(source), 0)};
  }

  auto loop = emitter.create<fg::RangeOp>(op.getLabelAttr(), input);
  OpBuilder::InsertionGuard guard(emitter.builder);
  Results args = emitter.startBody(loop.getBodyRegion(), variables);
  if (isa<fg::SliceType, fg::ArrayType>(source) &&
      !body.getArgument(1).use_empty())
    args[1] = emitter.detachPart(args[1], source, 0);
  bindArguments(body, args);
  lowerBlock(body);
  return {};
}
