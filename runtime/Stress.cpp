//===- Stress.cpp - A mode that shows the collector's faults early --------===//

#include "runtime/Stress.h"

#include "runtime/Scheduler.h"

#include <algorithm>
#include <cstdlib>

#include <gc/gc_mark.h>

using namespace fggrt;

namespace {

/// As an address it is one that no process has, and as a length it is negative.
constexpr int poisonByte = 0xDB;

struct Watched {
  void *start;
  uint64_t size;
  bool hasPointers;
};

/// In the C library's heap, which the collector does not scan.
Watched *watched;
size_t watchedCount, watchedCapacity;

uint64_t interval, untilCollection, collectionCount;

} // namespace

bool fggrt::initStress() {
  const char *setting = std::getenv("FGG_GC_STRESS");
  interval = setting ? std::strtoull(setting, nullptr, 10) : 0;
  return interval > 0;
}

bool fggrt::isStressCollectionDue() { return untilCollection == 0; }

void fggrt::watchObject(void *object, uint64_t size, bool hasPointers) {
  if (watchedCount == watchedCapacity) {
    watchedCapacity = 2 * watchedCapacity + 1024;
    auto *grown = static_cast<Watched *>(
        std::realloc(watched, watchedCapacity * sizeof(Watched)));
    if (!grown)
      fatal("out of memory");
    watched = grown;
  }
  watched[watchedCount++] = {object, size, hasPointers};
  untilCollection -= untilCollection > 0;
}

void fggrt::poisonUnmarked() {
  Stack stack = getRunningStack();
  uint64_t scannedBytes = stack.data() + stack.size() -
                          static_cast<char *>(__builtin_frame_address(0));
  size_t liveCount = 0;
  for (Watched object : std::span(watched, watchedCount)) {
    if (!GC_is_marked(object.start)) {
      std::memset(object.start, poisonByte, object.size);
      continue;
    }
    scannedBytes += object.hasPointers ? object.size : 0;
    watched[liveCount++] = object;
  }
  watchedCount = liveCount;

  // So that a long or large program still ends, collections grow rarer with
  // their number and their cost.
  constexpr uint64_t collectionsPerStep = 64, objectsPerStep = 16,
                     bytesPerStep = 4096;
  untilCollection = interval + ++collectionCount / collectionsPerStep +
                    liveCount / objectsPerStep + scannedBytes / bytesPerStep;
}
