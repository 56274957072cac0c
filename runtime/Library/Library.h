//===- Library.h - What the runtime and the overlay agree on --------------===//
//
// Packages internal/native and internal/abi have the same structs in Go.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_LIBRARY_LIBRARY_H
#define FGG_RUNTIME_LIBRARY_LIBRARY_H

#include "runtime/UnitAbi.h"

#include <cstddef>

namespace fggrt {

static_assert(offsetof(LinkedType, underlying) == 120 &&
              offsetof(LinkedType, pointer) == 152 &&
              offsetof(LinkedType, isComplete) == 187 &&
              offsetof(LinkedType, components) == 232 &&
              sizeof(LinkedType) == 264 && sizeof(MemberInfo) == 40);

struct TypeRecipe {
  GoKind kind;
  uint8_t direction;
  bool isVariadic;
  /// As in `Pattern`.
  uint64_t length;
  /// Of `LinkedType *`, and of `MemberInfo`.
  Slice components, fields;
  String memberOrigin, name;
};

/// The goroutines of one `synctest.Test`; see Goroutines/Bubbles.cpp.
struct Bubble {
  int64_t memberCount, activeCount;
  /// A semaphore, released when none is active.
  uint32_t idleness;
};

struct ListedMethod {
  String name;
  LinkedType *signature;
  const Method *slot;
};

struct MapWalk {
  Map *map;
  /// Null at the end.
  const char *key, *element;
  /// The table that it has begun with.
  const uint8_t *control;
  const char *slots;
  uint64_t size, next, passed, clears;
};

/// A cache line of a `sync.Pool`.
struct OwnSlot {
  Interface item;
  uint64_t shared[6];
};

enum class SignalAction : int64_t { Usual, Ignore, Deliver };

struct HeapFigures {
  static constexpr size_t historyLength = 256;

  uint64_t allocatedCount, allocatedBytes, freedCount, freedBytes;
  uint64_t heapSize, goal;
  uint64_t collections, forced, pausedTime;
  uint64_t pauses[historyLength], ends[historyLength];
};

/// It is on the heap, and more may follow it.
struct Watch {
  enum class Kind : uint32_t { Cancelled, Weak, Finalizer, Cleanup, Aging };

  /// The complement of the object's address, and 0 once that is dead.
  uintptr_t hidden;
  void *object, *previous;
  Watch *next;
  Kind kind;
};

// NOLINTBEGIN(bugprone-macro-parentheses): these are parts of a declaration.
#define FGG_RUNTIME(Result, name, params, effect, gate)                        \
  extern "C" Result fgg##name params;
#include "runtime/Library/Functions.def"
// NOLINTEND(bugprone-macro-parentheses)

} // namespace fggrt

#endif // FGG_RUNTIME_LIBRARY_LIBRARY_H
