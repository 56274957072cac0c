//===- Heap.h - What the parts of the collected heap share ----------------===//
//
// The collector marks and sweeps with the world stopped, and moves nothing. An
// object is kept while a live word holds an address inside it. Objects without
// pointers are not scanned; in the others any word may be one.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_HEAP_HEAP_H
#define FGG_RUNTIME_HEAP_HEAP_H

#include "runtime/Goroutines/Goroutine.h"

namespace fggrt {

inline constexpr size_t megabyte = size_t(1) << 20;

// Pages.cpp

inline constexpr size_t pageSize = 4096;
/// Small objects of one size fill a *span*. A large one is a span of its own.
inline constexpr size_t smallSpanSize = 8 * pageSize;
/// No two objects start within this many bytes.
inline constexpr size_t bytesPerMark = 16;

struct Page {
  enum class Use : uint8_t { Free, Bytes, Pointers };

  /// The number of the first page of its span.
  uint32_t first;
  /// To divide by the size of a small object. It is 0 for a large one.
  uint32_t reciprocal;
  /// The bytes of a small object, or the pages of a large one.
  uint32_t size;
  Use use;
  /// Of a span's first page: the last collection that marked anything in it.
  uint8_t mark;
  /// 0 if the system will zero it. Otherwise 1, and for a free page one more
  /// for each collection that it was not needed in.
  uint8_t age;
  /// Of a small span's first page: the worker that took it last, modulo 256.
  uint8_t owner;

  uint64_t getObjectSize() const { return reciprocal ? size : size * pageSize; }
  uint64_t getSpanSize() const {
    return reciprocal ? smallSpanSize : size * pageSize;
  }
};

/// The heap is one range of addresses, with tables that run beside it.
struct HeapMap {
  char *start;
  /// It changes under the lock of the pages.
  uint64_t size;
  Page *pages;
  /// For each object, the last collection that marked it.
  uint8_t *marks;
  /// The number of the last collection. It wraps around, and is never 0.
  uint8_t epoch;

  bool contains(uintptr_t word) const { return word - uintptr_t(start) < size; }
  bool isMarked(const void *object) const {
    return marks[(static_cast<const char *>(object) - start) / bytesPerMark] ==
           epoch;
  }
  bool hasPointers(const char *object) const {
    return pages[(object - start) / pageSize].use == Page::Use::Pointers;
  }
  /// The one that `address` is in. It is empty outside the heap.
  std::span<char> findObject(uintptr_t address) const;
};
extern HeapMap heap;

void initPages();
struct SmallSpan {
  char *start;
  bool hasLiveObjects;
};
/// No span is given out twice between two collections.
SmallSpan takeSmallSpan(unsigned sizeClass, bool hasPointers);
/// It is zero from `clearFrom` on.
char *takeLargeSpan(uint64_t size, bool hasPointers, uint64_t clearFrom);
void startEpoch();
/// Frees the spans in which nothing is marked. Of the free memory, about
/// `keptSize` is kept from the system.
void sweepSpans(uint64_t keptSize);

// Allocation.cpp

/// Makes a worker forget its free memory, which a collection will find again.
void dropRuns(Worker &worker);
/// Since the program's start. The world must be stopped.
Amount measureAllocated();

// Marking.cpp

struct LiveSize {
  uint64_t scanned, unscanned, count;

  void operator+=(LiveSize more) {
    *this = {scanned + more.scanned, unscanned + more.unscanned,
             count + more.count};
  }
};

/// Marks from the words of a range, once `finishMarking` is called.
void addRoots(const void *start, uint64_t size);
LiveSize finishMarking();
/// For a thread that waits for the world to restart.
void helpMarking();

// Roots.cpp

void setProgramRoots(std::span<const Root> roots);
/// Returns how many bytes it has looked at.
uint64_t findRoots();

// Watches.cpp, in the order of a collection

void addWatchRoots();
/// Once marking is over. It may mark more.
void settleWatches(LiveSize &live);
/// Once it may allocate again.
void reportDeaths();

// Collector.cpp

/// Reads the environment, and makes the heap.
void initCollector();
/// Charges the worker's allocation, and interrupts it if a collection is due.
void chargeAllocation(Worker &worker);
bool isCollectionDue();
/// The world must be stopped.
void collect(bool isForced = false);

// Stress.cpp

/// Whether FGG_GC_STRESS is set.
extern bool isStressed;
void initStress();
/// Makes `object` one that is overwritten when it dies. Returns whether a
/// collection is due.
bool watchObject(void *object, uint64_t size);
/// To be called between marking and sweeping.
void poisonUnmarked(uint64_t scannedBytes);

} // namespace fggrt

#endif // FGG_RUNTIME_HEAP_HEAP_H
