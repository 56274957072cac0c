//===- LowerMaps.cpp - Operations on maps ---------------------------------===//

#include "lib/Conversion/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::KeyClass;

KeyClass FunctionLowering::getKeyClass(Type key) {
  const Layout &layout = layouts.get(key);
  if (layout.plain && layout.isDirect())
    return KeyClass::Word;
  return isString(key) ? KeyClass::String : KeyClass::Memory;
}

/// Null if the runtime needs none.
Value FunctionLowering::getKeyDescriptor(Type key) {
  if (layouts.get(key).plain || isString(key))
    return getNull();
  return getConstant(lowering.dynamicTypes.getDescriptor(key));
}

/// Calls the one of three functions that is for the class of `key`.
Parts FunctionLowering::accessMap(Value map, Value key,
                                  std::array<Runtime, 3> byKeyClass) {
  Type type = key.getType();
  KeyClass keyClass = getKeyClass(type);
  Parts args = get(map);
  if (keyClass == KeyClass::Word)
    args.push_back(packBits(type, get(key)));
  else if (keyClass == KeyClass::String)
    args.append(get(key));
  else
    args.append({spill(type, get(key)), getKeyDescriptor(type)});
  return call(byKeyClass[size_t(keyClass)], args);
}

void FunctionLowering::makeMap(MakeOp op, MapType type) {
  const Layout &key = layouts.get(type.getKey());
  const Layout &value = layouts.get(type.getElement());
  Value hint = op.getSizes().empty() ? getWord(0) : getScalar(op.getSizes()[0]);
  bind(op, call(Runtime::MapMake,
                {getWord(int64_t(getKeyClass(type.getKey()))),
                 getKeyDescriptor(type.getKey()), getWord(key.size),
                 getWord(value.size),
                 getWord(key.hasPointers || value.hasPointers), hint}));
}

void FunctionLowering::lower(MapLookupOp op) {
  Value address = accessMap(op.getMap(), op.getKey(),
                            {Runtime::MapFindWord, Runtime::MapFindString,
                             Runtime::MapFindMemory})[0];
  Value found = isNonZero(address);
  Type type = op.getValue().getType();
  bind(op.getOk(), found);
  bind(op.getValue(), load(type, addressOrZeros(type, found, address)));
}

void FunctionLowering::lower(MapStoreOp op) {
  Value address = accessMap(op.getMap(), op.getKey(),
                            {Runtime::MapInsertWord, Runtime::MapInsertString,
                             Runtime::MapInsertMemory})[0];
  store(op.getValue().getType(), get(op.getValue()), address);
}

void FunctionLowering::lower(MapDeleteOp op) {
  accessMap(op.getMap(), op.getKey(),
            {Runtime::MapDeleteWord, Runtime::MapDeleteString,
             Runtime::MapDeleteMemory});
}

Value FunctionLowering::getMapLength(Value map) {
  return call(Runtime::MapLength, get(map))[0];
}

void FunctionLowering::clearMap(Value map) {
  call(Runtime::MapClear, get(map));
}

void FunctionLowering::lowerMapLoop(RangeOp op) {
  using fggrt::MapIterator;
  Value iterator = createStackSlot(sizeof(MapIterator));
  call(Runtime::MapBegin, {iterator, getScalar(op.getInput())});
  Block *header = createBlock(), *exit = createBlock();
  enter(header);
  branch(isNonZero(call(Runtime::MapNext, iterator)[0]), createBlock(), exit);
  for (unsigned index : {0, 1})
    bindLoopVariable(op, index, [&](Type type) {
      Value field = offsetBy(iterator, index ? offsetof(MapIterator, value)
                                             : offsetof(MapIterator, key));
      return load(type, loadScalar(layouts.pointerType, field));
    });
  lowerLoopBody(op, op.getBodyRegion(), exit);
  enter(header);
  moveTo(exit);
}
