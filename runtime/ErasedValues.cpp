//===- ErasedValues.cpp - What erased code does with a value --------------===//

#include "runtime/Units.h"

#include <algorithm>

using namespace fggrt;

//===----------------------------------------------------------------------===//
// Interfaces
//===----------------------------------------------------------------------===//

Interface fggrt::fggAsInterface(LinkedType *type, char *value) {
  if (type->info.kind == Kind::Interface)
    return read<Interface>(value);
  return {&type->info, ValueRef(&type->info, value).getData()};
}

Interface fggrt::fggToInterface(LinkedType *type, char *value) {
  const TypeInfo &info = type->info;
  if (info.kind != Kind::Interface && !info.direct)
    value = allocateCopy({value, info.size}, info.size, type->hasPointers);
  return fggAsInterface(type, value);
}

int64_t fggrt::fggHolds(const TypeInfo *held, LinkedType *wanted) {
  return wanted->info.kind == Kind::Interface ? fggImplements(held, wanted)
                                              : held == &wanted->info;
}

void fggrt::fggFromInterface(LinkedType *wanted, const TypeInfo *held,
                             void *data, char *value) {
  Interface source = {held, data};
  if (!held)
    std::memset(value, 0, wanted->info.size);
  else if (wanted->info.kind == Kind::Interface)
    std::memcpy(value, &source, sizeof(source));
  else
    std::memcpy(value, ValueRef::of(source).address, held->size);
}

//===----------------------------------------------------------------------===//
// Maps
//
// Erased and other code share maps, so the digests here are those of
// lib/Conversion/FGToLLVM/MapTypes.cpp.
//===----------------------------------------------------------------------===//

namespace {

struct ErasedMapType : MapType {
  const TypeInfo *key;
};

bool isIrregular(const TypeInfo *key) {
  key = complete(key);
  if (key->plain || asLinked(key)->scalarCount == passedInMemory)
    return !key->plain;
  if (key->kind == Kind::Array)
    return key->size && isIrregular(key->element);
  if (key->kind != Kind::Struct)
    return key->kind != Kind::String;
  return std::ranges::any_of(getMembers(key), [](const MemberInfo &field) {
    return view(field.name) == "_" || isIrregular(field.type);
  });
}

uint64_t getRegularDigest(ValueRef key) {
  const TypeInfo *type = key.type;
  if (type->kind == Kind::String)
    return fggHashBytes(key.getText().data(), int64_t(key.getText().size()));
  if (asLinked(type)->scalarCount == passedInMemory)
    return fggHashBytes(key.address, int64_t(type->size));
  uint64_t digest = 0;
  if (type->direct && type->plain)
    return uintptr_t(key.getData());
  if (type->direct) {
    forEachScalar(type, 0, [&](uint64_t offset, uint64_t size, Kind) {
      std::memcpy(reinterpret_cast<char *>(&digest) + offset,
                  key.address + offset, size);
    });
    return digest;
  }
  for (uint64_t index = 0; index < type->length; ++index) {
    uint64_t next = getRegularDigest(type->kind == Kind::Array
                                         ? key.getElement(int64_t(index))
                                         : key.getField(type->members[index]));
    digest = index ? hashWord(digest, 0) ^ next : next;
  }
  return digest;
}

uint64_t getDigest(const ErasedMapType &type, const char *key,
                   bool isUnneeded) {
  return type.keyType ? fggHashAt(type.key, key, isUnneeded)
                      : getRegularDigest({type.key, key});
}

[[gnu::noinline]] ErasedMapType *makeMapType(const LinkedType &map) {
  const LinkedType &key = *asLinked(complete(map.info.key)),
                   &value = *asLinked(complete(map.info.element));
  auto *type = allocateForGood<ErasedMapType>();
  type->keySize = key.info.size;
  type->valueOffset = alignUp(key.info.size, value.alignment);
  type->slotSize =
      alignUp(std::max<uint64_t>(type->valueOffset + value.info.size, 1),
              std::max(key.alignment, value.alignment));
  type->getDigest = [](const char *address, const MapType *self) {
    return getDigest(*static_cast<const ErasedMapType *>(self), address,
                     /*isUnneeded=*/false);
  };
  type->key = &key.info;
  type->keyType = isIrregular(type->key) ? type->key : nullptr;
  type->hasPointers = key.hasPointers || value.hasPointers;
  return type;
}

const ErasedMapType &describeMap(LinkedType *map) {
  return getDetails(*map, makeMapType);
}

char *search(const ErasedMapType &type, const Map *map, const char *key,
             bool isForStore) {
  bool isEmpty = !map || map->count == 0;
  uint64_t digest = getDigest(type, key, isEmpty && !isForStore);
  if (!isEmpty && map->isWritten)
    fggPanicFault(isForStore ? Fault::MapWrites : Fault::MapReadAndWrite);
  return isEmpty ? nullptr : findSlot(*map, digest, type.key, key);
}

} // namespace

const MapType *fggrt::fggDescribeMap(LinkedType *type) {
  return &describeMap(type);
}

char *fggrt::fggMapGet(LinkedType *mapType, Map *map, char *key,
                       int64_t isForStore) {
  const ErasedMapType &type = describeMap(mapType);
  char *slot = search(type, map, key, isForStore);
  return slot ? slot + type.valueOffset : nullptr;
}

char *fggrt::fggMapPut(LinkedType *mapType, Map *map, char *key) {
  const ErasedMapType &type = describeMap(mapType);
  uint64_t digest = getDigest(type, key, /*isUnneeded=*/false);
  startWriting(*map);
  char *found = map->count ? findSlot(*map, digest, type.key, key) : nullptr;
  finishWriting(*map);
  char *slot = found ? found : fggMapAdd(map, digest);
  // An equal key may yet differ, as -0 does from 0.
  if (!found || type.keyType)
    std::memcpy(slot, key, type.keySize);
  return slot + type.valueOffset;
}

void fggrt::fggMapDelete(LinkedType *mapType, Map *map, char *key) {
  const ErasedMapType &type = describeMap(mapType);
  if (const char *slot = search(type, map, key, /*isForStore=*/false))
    fggMapRemove(map, (slot - map->slots) / type.slotSize);
}

//===----------------------------------------------------------------------===//
// The built-in print
//===----------------------------------------------------------------------===//

void fggrt::fggPrintValue(LinkedType *type, char *address) {
  ValueRef value(&type->info, address);
  auto printText = [](Text text) { writeOutput(standardError, text); };
  switch (value.type->kind) {
  case Kind::Bool:
    return fggPrintBool(int64_t(value.getBits()));
  case Kind::Int:
    return fggPrintInt(int64_t(value.getBits()));
  case Kind::Uint:
    return fggPrintUint(value.getBits());
  case Kind::Float:
    return fggPrintFloat(value.getFloat(), int64_t(value.type->size) * 8);
  case Kind::Complex:
    return fggPrintComplex(value.getComplex().real,
                           value.getComplex().imaginary,
                           int64_t(value.type->size) * 4);
  case Kind::String:
    return printText(value.getText());
  case Kind::Interface:
    printText("(");
    fggPrintPointer(read<Interface>(address).type);
    printText(",");
    fggPrintPointer(read<Interface>(address).data);
    return printText(")");
  case Kind::Slice:
    printText("[");
    fggPrintInt(read<Slice>(address).length);
    printText("/");
    fggPrintInt(read<Slice>(address).capacity);
    printText("]");
    return fggPrintPointer(value.getPointer());
  case Kind::Struct:
  case Kind::Array: {
    Buffer message;
    message << "the built-in print cannot take a value of type " << value.type;
    fatal(message.text());
  }
  default:
    return fggPrintPointer(value.getPointer());
  }
}
