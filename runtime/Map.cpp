//===- Map.cpp - Changing the shape of maps -------------------------------===//
//
// Abi.h describes the table. Compiled code searches and walks it, since that
// knows the types; what adds, removes or moves entries is here.
//
// Entries move only when a table is replaced by a new one. A loop keeps to the
// table that it began with, and if that has been replaced, asks the new one
// whether each key is still there.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Goroutine.h"
#include "runtime/Library/Library.h"

#include <bit>

using namespace fggrt;

namespace {

constexpr uint8_t deletedByte = 1;
/// A table with one home has up to this many slots, and may fill them all.
constexpr uint64_t firstTableSize = 8, smallTableSize = windowSize - 1;

/// The control bytes from some slot on. A match has a bit for each.
class Window {
public:
  explicit Window(const uint8_t *control) : bytes(read<Bytes>(control)) {}

  uint16_t match(uint8_t byte) const { return toBits(bytes == int8_t(byte)); }
  uint16_t matchFull() const { return toBits(bytes < 0); }
  uint16_t matchFree() const { return ~matchFull(); }

private:
  using Bytes [[clang::ext_vector_type(windowSize)]] = int8_t;
  using Bits [[clang::ext_vector_type(windowSize)]] = bool;

  static uint16_t toBits(auto lanes) {
    return std::bit_cast<uint16_t>(__builtin_convertvector(lanes, Bits));
  }

  Bytes bytes;
};

/// The windows in which a key may be.
class Probe {
public:
  Probe(const Map &map, uint64_t digest)
      : hash(hashWord(digest, map.seed)), mask(map.mask), start(hash & mask) {}

  uint8_t getControlByte() const { return fullBit | hash >> controlShift; }
  uint64_t getStart() const { return start; }
  uint64_t getFirst(uint16_t match) const {
    return start + std::countr_zero(match);
  }
  void advance() { start = (start + (step += windowSize)) & mask; }

private:
  uint64_t hash, mask, start, step = 0;
};

uint64_t getControlSize(const Map &map) {
  return map.slots - reinterpret_cast<char *>(map.control);
}

template <typename Visitor>
void forEachSlot(const Map &map, uint64_t slotSize, Visitor visit) {
  for (uint64_t start = 0; start < getControlSize(map); start += windowSize)
    for (uint16_t full = Window(map.control + start).matchFull(); full;
         full &= full - 1)
      visit(map.slots + (start + std::countr_zero(full)) * slotSize);
}

char *search(const Map &map, uint64_t digest, auto isWanted) {
  for (Probe probe(map, digest);; probe.advance()) {
    Window window(map.control + probe.getStart());
    for (uint16_t match = window.match(probe.getControlByte()); match;
         match &= match - 1)
      if (char *slot = map.slots + probe.getFirst(match) * map.type->slotSize;
          isWanted(slot))
        return slot;
    if (window.match(emptyByte))
      return nullptr;
  }
}

/// Takes the first free slot for a key that is not in the table.
[[gnu::always_inline]] inline uint64_t claimSlot(Map &map, uint64_t digest,
                                                 bool isJustSearched) {
  // To read a window just after a byte of it is written stalls the processor.
  // A search has paid for that. Otherwise the key's home is mostly free.
  Probe probe(map, digest);
  uint64_t index = probe.getStart();
  if (isJustSearched || map.control[index] & fullBit) {
    uint16_t free = 0;
    while (!(free = Window(map.control + probe.getStart()).matchFree()))
      probe.advance();
    index = probe.getFirst(free);
  }
  map.room -= map.control[index] == emptyByte;
  map.control[index] = probe.getControlByte();
  return index;
}

uint64_t countSlots(const Map &map) {
  return map.mask ? map.mask + windowSize : map.capacity;
}

uint64_t getTableSize(const Map &map) {
  return getControlSize(map) + countSlots(map) * map.type->slotSize;
}

void allocateTable(Map &map, uint64_t entries) {
  // With one seed for all, copying a map would fill the copy in hash order,
  // which takes quadratic time.
  if (!map.control)
    map.seed = hashWord(++getWorker().serial, 0);

  uint64_t controlSize = windowSize;
  if (entries <= smallTableSize) {
    map.mask = 0;
    map.capacity = entries <= firstTableSize ? firstTableSize : smallTableSize;
  } else {
    uint64_t homes = std::bit_ceil((entries * 8 + 6) / 7);
    map.mask = homes - 1;
    map.capacity = homes / 8 * 7;
    controlSize += homes;
  }
  uint64_t size = controlSize + countSlots(map) * map.type->slotSize;
  void *table = map.type->hasPointers
                    ? fggAllocate(size, true)
                    : std::memset(allocateBytes(size), emptyByte, controlSize);
  map.control = static_cast<uint8_t *>(table);
  map.slots = static_cast<char *>(table) + controlSize;
  map.room = map.capacity;
  map.isWalked = false;
}

/// `KnownSize` is the size of a slot, or else 0.
template <uint64_t KnownSize>
void moveEntries(const Map &from, Map &to) {
  uint64_t size = KnownSize ? KnownSize : from.type->slotSize;
  forEachSlot(from, size, [&](const char *slot) {
    uint64_t index = claimSlot(to, from.type->getDigest(slot, from.type),
                               /*isJustSearched=*/false);
    std::memcpy(to.slots + index * size, slot, size);
  });
}

/// Moves to a table that has room and no deleted slots.
void rehash(Map &map) {
  Map old = map;
  // Deleted slots have used up the room if the table is far from full.
  bool grows = uint64_t(map.count) >= map.capacity / 4 * 3;
  allocateTable(map, map.capacity + grows);
  if (!old.control)
    return;
  uint64_t size = map.type->slotSize;
  if (map.mask == 0) {
    std::memcpy(map.control, old.control, getTableSize(old));
    map.room -= map.count;
  } else if (size == 8) {
    moveEntries<8>(old, map);
  } else if (size == 16) {
    moveEntries<16>(old, map);
  } else if (size == 24) {
    moveEntries<24>(old, map);
  } else {
    moveEntries<0>(old, map);
  }
  if (!old.isWalked)
    discard(old.control, getTableSize(old));
}

char *addInRoom(Map &map, uint64_t digest) {
  ++map.count;
  char *slot = map.slots + claimSlot(map, digest, /*isJustSearched=*/true) *
                               map.type->slotSize;
  finishWriting(map);
  return slot;
}

[[gnu::noinline]] char *growAndAdd(Map &map, uint64_t digest) {
  rehash(map);
  return addInRoom(map, digest);
}

} // namespace

void fggrt::startWriting(Map &map) {
  volatile bool &isWritten = map.isWritten;
  if (isWritten)
    fggPanicFault(Fault::MapWrites);
  isWritten = true;
}

void fggrt::finishWriting(Map &map) {
  volatile bool &isWritten = map.isWritten;
  if (!isWritten)
    fggPanicFault(Fault::MapWrites);
  isWritten = false;
}

void fggrt::fggMapReserve(Map *map, int64_t entries) {
  constexpr uint64_t maxHintedSize = uint64_t(1) << 32;
  if (entries > int64_t(firstTableSize) &&
      uint64_t(entries) < maxHintedSize / map->type->slotSize)
    allocateTable(*map, entries);
}

char *fggrt::fggMapAdd(Map *map, uint64_t digest) {
  startWriting(*map);
  return map->room ? addInRoom(*map, digest) : growAndAdd(*map, digest);
}

void fggrt::fggMapRemove(Map *map, uint64_t index) {
  startWriting(*map);
  // No search has gone past the slot if each window over it has an empty one.
  uint16_t after = Window(map->control + index).match(emptyByte);
  uint16_t before =
      index >= windowSize
          ? Window(map->control + index - windowSize).match(emptyByte)
          : (Window(map->control).match(emptyByte) << 1 | 1)
                << (windowSize - 1 - index);
  bool endsSearches =
      std::countl_zero(before) + std::countr_zero(after) < int(windowSize);
  map->control[index] = endsSearches ? emptyByte : deletedByte;
  map->room += endsSearches;
  --map->count;
  map->walkStart = index / windowSize * windowSize;
  if (const MapType &type = *map->type; type.hasPointers)
    std::memset(map->slots + index * type.slotSize, 0, type.slotSize);
  finishWriting(*map);
}

void fggrt::fggMapClear(Map *map) {
  if (!map || map->count == 0)
    return;
  startWriting(*map);
  std::memset(map->control, 0,
              map->type->hasPointers ? getTableSize(*map)
                                     : getControlSize(*map));
  map->room = map->capacity;
  map->count = 0;
  ++map->clears;
  finishWriting(*map);
}

const char *fggrt::fggMapFollow(const Map *map, const char *key,
                                uint64_t clears) {
  const MapType &type = *map->type;
  if (type.keyType && !fggEqualAt(type.keyType, key, key))
    return clears == map->clears ? key : nullptr; // Only `clear` removes a NaN.

  // Other keys keep their bytes for as long as their entry lasts.
  return search(*map, type.getDigest(key, &type), [&](const char *slot) {
    return type.keyType ? fggEqualAt(type.keyType, key, slot)
                        : std::memcmp(key, slot, type.keySize) == 0;
  });
}

char *fggrt::findSlot(const Map &map, uint64_t digest, const TypeInfo *keyType,
                      const char *key) {
  return search(map, digest, [&](const char *slot) {
    return fggEqualAt(keyType, key, slot);
  });
}

std::span<MapEntry> fggrt::getEntries(Map *map) {
  if (!map || map->count == 0)
    return {};
  auto *first =
      static_cast<MapEntry *>(fggAllocate(map->count * sizeof(MapEntry), true));
  // Methods that print the entries may yet change the map.
  map->isWalked = true;
  MapEntry *next = first;
  forEachSlot(*map, map->type->slotSize, [&](const char *slot) {
    *next++ = {slot, slot + map->type->valueOffset};
  });
  return {first, next};
}

Map *fggrt::fggMakeMap(LinkedType *type, int64_t entries) {
  auto *map = static_cast<Map *>(fggAllocate(sizeof(Map), true));
  map->type = fggDescribeMap(type);
  fggMapReserve(map, entries);
  return map;
}

Map *fggrt::fggCloneMap(const Map *map) {
  if (!map)
    return nullptr;
  if (map->isWritten)
    fatal("concurrent map clone and map write");
  auto *copy = new (fggAllocate(sizeof(Map), true)) Map(*map);
  if (!map->control)
    return copy;
  uint64_t size = getTableSize(*map);
  char *table = allocateCopy({reinterpret_cast<char *>(map->control), size},
                             size, map->type->hasPointers);
  copy->control = reinterpret_cast<uint8_t *>(table);
  copy->slots = table + getControlSize(*map);
  copy->isWalked = false;
  return copy;
}

/// As a compiled loop does.
void fggrt::fggAdvanceMapWalk(MapWalk *walk) {
  Map *map = walk->map;
  walk->key = walk->element = nullptr;
  if (!walk->control) {
    if (!map || map->count == 0)
      return;
    if (!map->isWalked)
      map->isWalked = true;
    *walk = {.map = map,
             .control = map->control,
             .slots = map->slots,
             .size = getControlSize(*map),
             .next = map->walkStart,
             .clears = map->clears};
  }
  if (map->isWritten)
    fggPanicFault(Fault::MapWalkAndWrite);
  for (; !walk->key && walk->passed < walk->size; ++walk->passed) {
    uint64_t index = walk->next;
    walk->next = index + 1 < walk->size ? index + 1 : 0;
    if (!(walk->control[index] & fullBit))
      continue;
    walk->key = walk->slots + index * map->type->slotSize;
    if (walk->control != map->control)
      walk->key = fggMapFollow(map, walk->key, walk->clears);
  }
  if (walk->key)
    walk->element = walk->key + map->type->valueOffset;
}
