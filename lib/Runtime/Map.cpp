//===- Map.cpp - Maps, as open-addressing hash tables ---------------------===//
//
// A table is a power of two of groups. A group is a word of eight control bytes
// and then eight slots, each a key and a value. A control byte is empty,
// deleted or seven bits of the key's hash, so one word operation searches a
// group.
//
// Entries move only when a table is replaced by a new one. An iterator keeps to
// the table that it began with, and if that has been replaced, asks the new one
// whether each key is still there.
//
//===----------------------------------------------------------------------===//

#include "lib/Runtime/Runtime.h"

#include <bit>

using namespace fggrt;

struct fggrt::Map {
  int64_t count;
  /// Null until the first insertion.
  char *groups;
  uint64_t groupMask;
  uint64_t groupSize;
  uint64_t slotSize;
  uint64_t valueOffset;
  uint64_t seed;
  /// How many more empty slots may be filled.
  uint64_t room;
  uint64_t clears;
  uint64_t keySize;
  const TypeInfo *keyType;
  KeyClass keyClass;
  bool hasPointers;
};

namespace {

constexpr uint64_t slotsPerGroup = 8;
constexpr uint64_t maxEntriesPerGroup = 7;
constexpr uint8_t emptyByte = 0, deletedByte = 1, fullBit = 0x80;
constexpr uint64_t lowBits = 0x0101010101010101, highBits = lowBits * fullBit;

uint8_t getControlByte(uint64_t hash) { return fullBit | hash >> 57; }

struct Slot {
  char *group = nullptr;
  uint64_t index = 0;

  uint8_t &control() const { return reinterpret_cast<uint8_t *>(group)[index]; }
  char *key(const Map &map) const {
    return group + slotsPerGroup + index * map.slotSize;
  }
  char *value(const Map &map) const { return key(map) + map.valueOffset; }
};

Slot getSlot(const Map &map, char *groups, uint64_t position) {
  return {groups + position / slotsPerGroup * map.groupSize,
          position % slotsPerGroup};
}

uint64_t countSlots(const Map &map) {
  return map.groups ? (map.groupMask + 1) * slotsPerGroup : 0;
}

// A match is a word with the high bit set in the byte of each matching slot.

/// May also match other full slots.
uint64_t matchHash(const char *group, uint64_t hash) {
  uint64_t difference = read<uint64_t>(group) ^ lowBits * getControlByte(hash);
  return (difference - lowBits) & ~difference & highBits;
}

uint64_t matchFree(const char *group) {
  return ~read<uint64_t>(group) & highBits;
}

uint64_t matchEmpty(const char *group) {
  return matchFree(group) & ~(read<uint64_t>(group) << 7);
}

Slot getFirst(char *group, uint64_t match) {
  return {group, uint64_t(std::countr_zero(match)) / 8};
}

/// Visits each group of a table once, starting at a hash's own.
class Probe {
public:
  Probe(const Map &map, uint64_t hash) : map(map), position(hash) {}
  char *next() {
    position += step++;
    return map.groups + (position & map.groupMask) * map.groupSize;
  }

private:
  const Map &map;
  uint64_t position;
  uint64_t step = 0;
};

// The three classes of key.

struct WordKey {
  uint64_t word;

  static WordKey at(const Map &, const char *key) {
    return {read<uint64_t>(key)};
  }
  uint64_t hash(const Map &map) const {
    return hashWord(hashWord(word, map.seed), 0);
  }
  bool matches(const Map &, const char *key) const {
    return read<uint64_t>(key) == word;
  }
  void store(const Map &, char *key) const {
    std::memcpy(key, &word, sizeof(word));
  }
};

struct StringKey {
  String string;

  static StringKey at(const Map &, const char *key) {
    return {read<String>(key)};
  }
  uint64_t hash(const Map &map) const {
    return hashBytes(view(string), map.seed);
  }
  bool matches(const Map &, const char *key) const {
    auto other = read<String>(key);
    return other.length == string.length &&
           (other.data == string.data || view(other) == view(string));
  }
  void store(const Map &, char *key) const {
    std::memcpy(key, &string, sizeof(string));
  }
};

struct MemoryKey {
  const char *address;

  static MemoryKey at(const Map &, const char *key) { return {key}; }
  uint64_t hash(const Map &map) const {
    if (!map.keyType)
      return hashBytes({address, map.keySize}, map.seed);
    return hashValue({map.keyType, address}, map.seed,
                     "runtime error: hash of unhashable type ");
  }
  bool matches(const Map &map, const char *key) const {
    if (!map.keyType)
      return std::memcmp(address, key, map.keySize) == 0;
    return fggEqualAt(map.keyType, address, key);
  }
  void store(const Map &map, char *key) const {
    std::memcpy(key, address, map.keySize);
  }
};

bool isEmpty(const Map *map) { return !map || map->count == 0; }

template <typename Key>
[[gnu::always_inline]] inline Slot findSlot(const Map &map, Key key,
                                            uint64_t hash) {
  for (Probe probe(map, hash);;) {
    char *group = probe.next();
    for (uint64_t match = matchHash(group, hash); match; match &= match - 1)
      if (Slot slot = getFirst(group, match); key.matches(map, slot.key(map)))
        return slot;
    if (matchEmpty(group))
      return {};
  }
}

/// Takes the first free slot for a key that is not in the table.
Slot claimSlot(Map &map, uint64_t hash) {
  Probe probe(map, hash);
  char *group = probe.next();
  while (!matchFree(group))
    group = probe.next();
  Slot slot = getFirst(group, matchFree(group));
  map.room -= slot.control() == emptyByte;
  slot.control() = getControlByte(hash);
  return slot;
}

void allocateTable(Map &map, uint64_t entries) {
  uint64_t groupCount =
      std::bit_ceil((entries + maxEntriesPerGroup - 1) / maxEntriesPerGroup);
  map.groups = static_cast<char *>(
      fggAllocate(groupCount * map.groupSize, map.hasPointers));
  map.groupMask = groupCount - 1;
  map.room = groupCount * maxEntriesPerGroup;
}

/// Moves to a table that is at most half full and has no deleted slots.
template <typename Key>
[[gnu::noinline]] void rehash(Map &map) {
  char *oldGroups = map.groups;
  uint64_t oldSlots = countSlots(map);
  allocateTable(map, map.count ? 2 * map.count : 1);
  for (uint64_t position = 0; position < oldSlots; ++position) {
    Slot old = getSlot(map, oldGroups, position);
    if (!(old.control() & fullBit))
      continue;
    Slot slot = claimSlot(map, Key::at(map, old.key(map)).hash(map));
    std::memcpy(slot.key(map), old.key(map), map.slotSize);
  }
}

template <typename Key>
void *find(Map *map, Key key) {
  if (isEmpty(map))
    return nullptr;
  Slot slot = findSlot(*map, key, key.hash(*map));
  return slot.group ? slot.value(*map) : nullptr;
}

template <typename Key>
void *insert(Map *map, Key key) {
  if (!map)
    panicWith("assignment to entry in nil map");
  uint64_t hash = key.hash(*map);
  Slot slot = map->count ? findSlot(*map, key, hash) : Slot();
  if (!slot.group) {
    if (map->room == 0)
      rehash<Key>(*map);
    slot = claimSlot(*map, hash);
    ++map->count;
  }
  // An equal key may yet differ, as -0 does from 0.
  key.store(*map, slot.key(*map));
  return slot.value(*map);
}

template <typename Key>
void erase(Map *map, Key key) {
  if (isEmpty(map))
    return;
  Slot slot = findSlot(*map, key, key.hash(*map));
  if (!slot.group)
    return;
  // No search has gone past a group that has an empty slot.
  bool endsSearches = matchEmpty(slot.group);
  slot.control() = endsSearches ? emptyByte : deletedByte;
  map->room += endsSearches;
  --map->count;
  if (map->hasPointers)
    std::memset(slot.key(*map), 0, map->slotSize);
}

/// A key that cannot be hashed is an error even where no hash is needed.
void checkKeyOfEmptyMap(const Map *map, ValueRef key) {
  if (isEmpty(map))
    hashValue(key, 0, "hash of unhashable type: ");
}

/// Points `iterator` at what has become of an entry of a replaced table.
bool followEntry(MapIterator &iterator) {
  Map *map = iterator.map;
  const char *key = iterator.key;
  if (map->keyType && !fggEqualAt(map->keyType, key, key))
    return iterator.clears == map->clears; // Only `clear` removes a NaN.

  void *value = nullptr;
  switch (map->keyClass) {
  case KeyClass::Word:
    value = find(map, WordKey::at(*map, key));
    break;
  case KeyClass::String:
    value = find(map, StringKey::at(*map, key));
    break;
  case KeyClass::Memory:
    value = find(map, MemoryKey::at(*map, key));
    break;
  }
  if (!value)
    return false;
  iterator.value = static_cast<char *>(value);
  iterator.key = iterator.value - map->valueOffset;
  return true;
}

uint64_t roundToWords(uint64_t size) { return (size + 7) / 8 * 8; }

} // namespace

Map *fggrt::fggMapMake(KeyClass keyClass, const TypeInfo *keyType,
                       uint64_t keySize, uint64_t valueSize,
                       int64_t hasPointers, int64_t hint) {
  // With one seed for all, copying a map would fill the copy in hash order,
  // which takes quadratic time.
  static uint64_t mapCount;
  auto *map = static_cast<Map *>(fggAllocate(sizeof(Map), true));
  map->seed = hashWord(++mapCount, 0);
  map->keyClass = keyClass;
  map->keyType = keyType;
  map->keySize = keySize;
  map->hasPointers = hasPointers;
  map->valueOffset = roundToWords(keySize ? keySize : 1);
  map->slotSize = map->valueOffset + roundToWords(valueSize);
  map->groupSize = slotsPerGroup + slotsPerGroup * map->slotSize;

  constexpr uint64_t maxHintedSize = uint64_t(1) << 32;
  if (hint > 0 && uint64_t(hint) < maxHintedSize / map->slotSize)
    allocateTable(*map, hint);
  return map;
}

void *fggrt::fggMapFindWord(Map *map, uint64_t key) {
  return find(map, WordKey{key});
}

void *fggrt::fggMapFindString(Map *map, const char *key, int64_t length) {
  return find(map, StringKey{{key, length}});
}

void *fggrt::fggMapFindMemory(Map *map, const char *key,
                              const TypeInfo *keyType) {
  checkKeyOfEmptyMap(map, {keyType, key});
  return find(map, MemoryKey{key});
}

void *fggrt::fggMapInsertWord(Map *map, uint64_t key) {
  return insert(map, WordKey{key});
}

void *fggrt::fggMapInsertString(Map *map, const char *key, int64_t length) {
  return insert(map, StringKey{{key, length}});
}

void *fggrt::fggMapInsertMemory(Map *map, const char *key, const TypeInfo *) {
  return insert(map, MemoryKey{key});
}

void fggrt::fggMapDeleteWord(Map *map, uint64_t key) {
  erase(map, WordKey{key});
}

void fggrt::fggMapDeleteString(Map *map, const char *key, int64_t length) {
  erase(map, StringKey{{key, length}});
}

void fggrt::fggMapDeleteMemory(Map *map, const char *key,
                               const TypeInfo *keyType) {
  checkKeyOfEmptyMap(map, {keyType, key});
  erase(map, MemoryKey{key});
}

int64_t fggrt::fggMapLength(Map *map) { return map ? map->count : 0; }

void fggrt::fggMapClear(Map *map) {
  if (isEmpty(map))
    return;
  std::memset(map->groups, 0, (map->groupMask + 1) * map->groupSize);
  map->room = (map->groupMask + 1) * maxEntriesPerGroup;
  map->count = 0;
  ++map->clears;
}

void fggrt::fggMapBegin(MapIterator *iterator, Map *map) {
  *iterator = {};
  if (!isEmpty(map))
    *iterator = {map, map->groups, countSlots(*map), 0, map->clears};
}

int64_t fggrt::fggMapNext(MapIterator *iterator) {
  while (iterator->nextSlot < iterator->slotCount) {
    const Map &map = *iterator->map;
    Slot slot = getSlot(map, iterator->groups, iterator->nextSlot++);
    if (!(slot.control() & fullBit))
      continue;
    iterator->key = slot.key(map);
    iterator->value = slot.value(map);
    if (iterator->groups == map.groups || followEntry(*iterator))
      return true;
  }
  return false;
}
