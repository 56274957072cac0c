//===- EmitMaps.cpp - Maps, whatever is erased in their keys --------------===//
//
// A backend cannot hash a box, so a map whose keys have one is indexed with a
// key that the witness *derives*, and stores the real key beside the element.
//
// That is slow for what are mostly numbers and strings. So a map whose key is
// erased as a whole is *split*: it has a table for each of the program's few
// plain key types, and one for all others. Only its own is ever made.
//
//   map[K]V   =>   struct{ map[int]V; map[string]V; map[any]struct{ K; V } }
//
// Code that knows the key type goes straight to its table, and erased code asks
// the witness.
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Engine/Emitter.h"

using namespace mlir;
using namespace mlir::fgg;

//===----------------------------------------------------------------------===//
// Tables
//===----------------------------------------------------------------------===//

bool Emitter::isSplit(Type loweredMap) {
  return isa<fg::StructType>(types.getUnderlying(loweredMap));
}

/// The tables of a split map that a key type may have.
SmallVector<unsigned> Emitter::selectTables(Type keyType) {
  if (auto current = currentTables.find(keyType);
      current != currentTables.end())
    return {current->second};
  ArrayRef<Type> keys = types.getTableKeys();
  llvm::SmallSetVector<unsigned, 4> tables;
  for (Type type :
       Layout::isOpaque(keyType) ? getOrigins(keyType) : SmallVector{keyType})
    tables.insert(llvm::find(keys, type) - keys.begin());
  if (tables.empty())
    return {static_cast<unsigned>(keys.size())};
  return llvm::to_vector_of<unsigned>(tables);
}

SmallVector<MapTable> Emitter::getTables(Value map, Type keyType) {
  if (!isSplit(map.getType()))
    return {{map, keyType,
             types.hasDerivedKeys(fg::MapType::get(keyType, getAnyType()))}};
  ArrayRef<Type> keys = types.getTableKeys();
  return llvm::map_to_vector(selectTables(keyType), [&](unsigned table) {
    bool isLast = table == keys.size();
    return MapTable{field(map, table), isLast ? keyType : keys[table], isLast};
  });
}

Type Emitter::getElementSlot(Type loweredMap, Type keyType) {
  if (isSplit(loweredMap))
    return getComponent(getComponent(loweredMap, 0), 1);
  Type stored = getComponent(loweredMap, 1);
  return types.hasDerivedKeys(fg::MapType::get(keyType, getAnyType()))
             ? getComponent(stored, 1)
             : stored;
}

/// What a table is indexed with for a key.
Value Emitter::getIndex(const MapTable &table, Value key) {
  if (!lowering.witness)
    return key;
  return toSlot(
      lowering.witness->getMapKey(*this, key, table.key, table.isDerived),
      table.key, getComponent(table.map.getType(), 0));
}

/// Whether only the witness can tell which table to use.
bool Emitter::hidesTable(Type loweredMap, Type keyType) {
  return isSplit(loweredMap) && Layout::isOpaque(keyType);
}

/// The name of a primitive that takes or gives a split map.
static StringRef getPrimitiveName(StringRef verb, Type loweredMap) {
  return StringAttr::get(loweredMap.getContext(),
                         verb + "_" + getTypeSymbol(loweredMap).getValue());
}

//===----------------------------------------------------------------------===//
// Operations
//===----------------------------------------------------------------------===//

Value Emitter::makeMap(Type loweredType, Type keyType, ValueRange sizes) {
  if (!isSplit(loweredType))
    return create<fg::MakeOp>(loweredType, sizes);
  if (hidesTable(loweredType, keyType)) {
    Primitive make{getPrimitiveName("make", loweredType),
                   {loweredType},
                   [loweredType](Emitter &inner, Type actual, ValueRange args) {
                     return SmallVector{
                         inner.makeMap(loweredType, actual, args)};
                   }};
    return lowering.witness
        ->perform(*this, keyType, make,
                  sizes.empty() ? constant(0) : sizes.front())
        .front();
  }
  unsigned own = selectTables(keyType).front();
  SmallVector<Value> tables;
  for (Type table : getComponents(types.getUnderlying(loweredType)))
    tables.push_back(tables.size() == own
                         ? create<fg::MakeOp>(table, sizes).getResult()
                         : zero(table));
  return makeStruct(loweredType, tables);
}

SmallVector<Value> Emitter::lookUp(Value map, Value key, Type keyType) {
  if (hidesTable(map.getType(), keyType)) {
    Primitive get{getPrimitiveName("get", map.getType()),
                  {getElementSlot(map.getType(), keyType), getBoolType()},
                  [](Emitter &inner, Type actual, ValueRange args) {
                    return inner.lookUp(
                        args[0], inner.fromSlot(args[1], actual), actual);
                  }};
    return lowering.witness->perform(*this, keyType, get, {map, key});
  }
  MapTable table = getTables(map, keyType).front();
  Value index = getIndex(table, key);
  auto op = create<fg::MapLookupOp>(getComponent(table.map.getType(), 1),
                                    getBoolType(), table.map, index);
  return {table.isDerived ? field(op.getValue(), 1) : op.getValue(),
          op.getOk()};
}

void Emitter::storeInMap(Value map, Value key, Type keyType, Value element) {
  if (hidesTable(map.getType(), keyType)) {
    Primitive set{getPrimitiveName("set", map.getType()),
                  {},
                  [](Emitter &inner, Type actual, ValueRange args) {
                    inner.storeInMap(args[0], inner.fromSlot(args[1], actual),
                                     actual, args[2]);
                    return SmallVector<Value>();
                  }};
    lowering.witness->perform(*this, keyType, set, {map, key, element});
    return;
  }
  MapTable table = getTables(map, keyType).front();
  Value index = getIndex(table, key);
  if (table.isDerived) {
    Type entry = getComponent(table.map.getType(), 1);
    element = makeStruct(
        entry, {toSlot(key, keyType, getComponent(entry, 0)), element});
  }
  create<fg::MapStoreOp>(table.map, index, element);
}

void Emitter::deleteFromMap(Value map, Value key, Type keyType) {
  if (hidesTable(map.getType(), keyType)) {
    Primitive remove{getPrimitiveName("delete", map.getType()),
                     {},
                     [](Emitter &inner, Type actual, ValueRange args) {
                       inner.deleteFromMap(
                           args[0], inner.fromSlot(args[1], actual), actual);
                       return SmallVector<Value>();
                     }};
    lowering.witness->perform(*this, keyType, remove, {map, key});
    return;
  }
  MapTable table = getTables(map, keyType).front();
  Value index = getIndex(table, key);
  create<fg::MapDeleteOp>(table.map, index);
}

Value Emitter::isNilMap(Value map, Type keyType) {
  Value result;
  for (const MapTable &table : getTables(map, keyType))
    result = both(result, [&] { return isNil(table.map); });
  return result;
}

Value Emitter::getMapLength(Value map, Type keyType) {
  Value sum;
  for (const MapTable &table : getTables(map, keyType)) {
    Value next = length(table.map);
    sum =
        sum ? create<fg::BinaryOp>(getIntType(), fg::BinaryKind::Add, sum, next)
            : next;
  }
  return sum;
}

void Emitter::rangeOverMap(Value map, Type keyType, StringAttr label,
                           function_ref<void(Value, Value, Value)> body) {
  SmallVector<MapTable> tables = getTables(map, keyType);
  SmallVector<unsigned> numbers;
  if (tables.size() > 1)
    numbers = selectTables(keyType);
  for (auto [place, table] : llvm::enumerate(tables)) {
    // Loops inside this one then need only one body each.
    if (!numbers.empty())
      currentTables[keyType] = numbers[place];
    auto visit = [&](Value index, Value stored) {
      if (table.isDerived) {
        Value key = field(stored, 0);
        return body(index, key, field(stored, 1));
      }
      body(index,
           table.key == keyType ? index
                                : toSlot(index, table.key, lower(keyType)),
           stored);
    };
    forEachEntry(table.map, visit, label);
  }
  if (!numbers.empty())
    currentTables.erase(keyType);
}
