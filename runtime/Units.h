//===- Units.h - What the runtime's support for units shares --------------===//

#ifndef FGG_RUNTIME_UNITS_H
#define FGG_RUNTIME_UNITS_H

#include "runtime/Runtime.h"
#include "runtime/UnitAbi.h"

#include <cstdlib>

namespace fggrt {

using TypeArgs = LinkedType *const *;

inline LinkedType *asLinked(const TypeInfo *type) {
  return reinterpret_cast<LinkedType *>(const_cast<TypeInfo *>(type));
}

/// What follows `header` in memory.
template <typename T, typename Header>
T *getTrailing(const Header *header) {
  return reinterpret_cast<T *>(const_cast<Header *>(header) + 1);
}

/// Zeroed memory that is never freed, and that the collector does not see.
template <typename T>
T *allocateForGood(size_t count = 1, size_t extraBytes = 0) {
  void *memory = std::calloc(1, count * sizeof(T) + extraBytes + 1);
  if (!memory)
    fatal("out of memory");
  return static_cast<T *>(memory);
}

inline uint64_t alignUp(uint64_t offset, uint64_t alignment) {
  return (offset + alignment - 1) & -alignment;
}

/// Held while descriptors, dictionaries or plans are made. A thread that has it
/// may take it again. What is finished is published, and read without it.
class TablesLock {
public:
  TablesLock();
  TablesLock(const TablesLock &) = delete;
  TablesLock &operator=(const TablesLock &) = delete;
  ~TablesLock();

private:
  bool isOutermost;
};

/// What `make` has worked out for a type, once.
template <typename T>
const T &getDetails(LinkedType &type, T *(*make)(const LinkedType &)) {
  if (!loadPublished(type.details)) [[unlikely]] {
    TablesLock lock;
    if (!type.details)
      publish<void *>(type.details, make(type));
  }
  return *static_cast<T *>(type.details);
}

/// A set that only grows. To add takes the lock, and to search does not.
template <typename T>
class InternTable {
public:
  bool empty() const { return count == 0; }

  T *find(uint64_t hash, auto matches) const {
    const Table *current = loadPublished(table);
    for (uint64_t index = hash; current; ++index) {
      const Entry &entry = current->at(index);
      T *item = loadPublished(entry.item);
      if (!item || (entry.hash == hash && matches(item)))
        return item;
    }
    return nullptr;
  }

  void add(uint64_t hash, T *item) {
    if (2 * ++count > (table ? table->mask : 0))
      grow();
    table->place({hash, item});
  }

private:
  struct Entry {
    uint64_t hash;
    T *item;
  };

  /// Its entries follow it.
  struct Table {
    uint64_t mask;

    Entry &at(uint64_t index) const {
      return getTrailing<Entry>(this)[index & mask];
    }
    void place(Entry entry) {
      uint64_t index = entry.hash;
      while (at(index).item)
        ++index;
      at(index).hash = entry.hash;
      publish(at(index).item, entry.item);
    }
  };

  /// The old table stays, since another thread may be searching it.
  void grow() {
    uint64_t mask = (table ? table->mask * 2 : 0) | 0xFF;
    auto *grown = allocateForGood<Table>(1, (mask + 1) * sizeof(Entry));
    grown->mask = mask;
    for (uint64_t index = 0; table && index <= table->mask; ++index)
      if (table->at(index).item)
        grown->place(table->at(index));
    publish(table, grown);
  }

  Table *table = nullptr;
  uint64_t count = 0;
};

// Patterns.cpp

TypeId identify(const Pattern &pattern, TypeArgs args);
/// Null if it has no descriptor yet. The caller has the lock.
LinkedType *findType(TypeId identity);
/// The descriptor of `pattern` at `args`, which must last. It may be
/// incomplete.
LinkedType *declare(const Pattern &pattern, TypeArgs args);
inline LinkedType *complete(LinkedType *type) {
  return asLinked(complete(&type->info));
}

/// Calls `visit` with the offset, size and kind of each scalar of a value that
/// is passed in registers. An address or a length has the kind `Uint`.
void forEachScalar(const TypeInfo *type, uint64_t start, auto &&visit) {
  type = complete(type);
  if (type->kind == Kind::Struct) {
    for (const MemberInfo &field : getMembers(type))
      forEachScalar(field.type, start + field.position, visit);
  } else if (type->kind == Kind::Array) {
    for (uint64_t at = 0; at < type->size; at += type->size / type->length)
      forEachScalar(type->element, start + at, visit);
  } else {
    uint64_t size = type->size / asLinked(type)->scalarCount;
    Kind kind = type->kind == Kind::Complex ? Kind::Float
                : type->kind < Kind::String ? type->kind
                                            : Kind::Uint;
    for (uint64_t at = 0; at < type->size; at += size)
      visit(start + at, size, kind);
  }
}

// Dictionaries.cpp

/// Gives a method without own type parameters its signature and dictionary.
void prepare(ErasedMethod &method);

// Methods.cpp

MethodTable *makeMethodTable(MethodPatterns methods, TypeArgs args);
void addMethods(const Extension &extension);

// Marshal.cpp

/// The `code` of a slot that the runtime has made.
extern "C" void fggEnterMethod();

} // namespace fggrt

#endif // FGG_RUNTIME_UNITS_H
