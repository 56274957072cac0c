//===- Stress.cpp - A mode that shows the collector's faults early --------===//
//
// With FGG_GC_STRESS set, a collection comes every few allocations, and what it
// frees is overwritten at once. A program that has lost a live object then
// reads nonsense, where it would otherwise mostly read the old contents.
//
//===----------------------------------------------------------------------===//

#include "runtime/Heap/Heap.h"

#include <cstdlib>

using namespace fggrt;

bool fggrt::isStressed;

namespace {

/// As an address it is one that no process has, and as a length it is negative.
constexpr int poisonByte = 0xDB;

struct Watched {
  void *start;
  uint64_t size;
};

Lock lock;
List<Watched> watched;
uint64_t interval, untilCollection, collectionCount;

} // namespace

void fggrt::initStress() {
  const char *setting = std::getenv("FGG_GC_STRESS");
  interval = setting ? std::strtoull(setting, nullptr, 10) : 0;
  isStressed = interval > 0;
}

bool fggrt::watchObject(void *object, uint64_t size) {
  Holding holding(lock);
  watched.push({object, size});
  // A few large objects must not fill the memory.
  uint64_t weight = 1 + size / (64 << 10);
  untilCollection -= std::min(untilCollection, weight);
  return untilCollection == 0;
}

void fggrt::poisonUnmarked(uint64_t scannedBytes) {
  size_t liveCount = 0;
  for (Watched object : watched) {
    if (heap.isMarked(object.start))
      watched[liveCount++] = object;
    else
      std::memset(object.start, poisonByte, object.size);
  }
  watched.truncate(liveCount);

  // So that a long or large program still ends, collections grow rarer with
  // their number and their cost.
  constexpr uint64_t collectionsPerStep = 64, objectsPerStep = 16,
                     bytesPerStep = 4096;
  untilCollection = interval + ++collectionCount / collectionsPerStep +
                    liveCount / objectsPerStep + scannedBytes / bytesPerStep;
}
