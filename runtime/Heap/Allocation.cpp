//===- Allocation.cpp - Handing out objects -------------------------------===//
//
// For each size a worker has a *run* of zeroed, free objects, from which
// compiled code takes the next. When that is used up, the worker searches its
// span for more unmarked ones. So sweeping takes no lock, and touches memory
// just before it is used.
//
// Nothing here collects. When a collection is due, it comes at the next gate.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"

#include <algorithm>
#include <array>

using namespace fggrt;

namespace {

/// Where everything of size zero is.
uint64_t nothing;

constexpr auto classSizes = [] {
  std::array<uint16_t, sizeClassCount> sizes = {};
  for (unsigned sizeClass = 0; sizeClass < sizes.size(); ++sizeClass)
    sizes[sizeClass] = getClassSize(sizeClass);
  return sizes;
}();

constexpr auto classesByWords = [] {
  std::array<uint8_t, maxSmallSize / 8 + 1> classes = {};
  for (size_t words = 1; words < classes.size(); ++words)
    classes[words] = getSizeClass(words * 8);
  return classes;
}();

/// An empty slice of plain bytes may point just past its array. That must not
/// be the start of the next span, which may have pointers.
uint64_t getMargin(bool hasPointers) { return hasPointers ? 0 : 1; }

/// What a worker has taken, less what it has not used.
Amount measureUsed(const Worker &worker) {
  Amount used = worker.taken;
  for (const auto &byClass : worker.runs) {
    for (unsigned sizeClass = 0; sizeClass < sizeClassCount; ++sizeClass) {
      auto spare = uint32_t(byClass[sizeClass].end - byClass[sizeClass].next);
      used.count -= spare ? spare / classSizes[sizeClass] : 0;
      used.bytes -= spare;
    }
  }
  return used;
}

void noteAllocation(Worker &worker, void *start, uint64_t size,
                    uint32_t count) {
  worker.taken.count += count;
  worker.taken.bytes += size;
  worker.allocatedBytes += size;
  if (isStressed ? watchObject(start, size)
                 : worker.allocatedBytes >= smallSpanSize)
    chargeAllocation(worker);
}

/// The next free objects in what is left of a span, which may be none.
Run findRun(Unswept &rest, uint64_t size, uint64_t maxLength) {
  if (!rest.hasLiveObjects) {
    char *end = rest.next + std::min<uint64_t>(maxLength, rest.end - rest.next);
    return {std::exchange(rest.next, end), end};
  }
  char *start = rest.next;
  while (start < rest.end && heap.isMarked(start))
    start += size;
  char *end = start, *limit = std::min(rest.end, start + maxLength);
  while (end < limit && !heap.isMarked(end))
    end += size;
  rest.next = end;
  return {start, end};
}

/// `prefixSize` bytes are left for the caller to fill.
[[gnu::noinline]] char *allocateLarge(uint64_t size, bool hasPointers,
                                      uint64_t prefixSize) {
  size += getMargin(hasPointers);
  char *object = takeLargeSpan(size, hasPointers, prefixSize);
  noteAllocation(getWorker(), object,
                 (size + pageSize - 1) / pageSize * pageSize, 1);
  return object;
}

} // namespace

void *fggrt::fggRefill(uint64_t sizeClass, int64_t hasPointers) {
  Worker &worker = getWorker();
  uint32_t size = classSizes[sizeClass];
  // Under stress a run is of one, so that every allocation comes here.
  constexpr uint32_t runSize = 4096;
  uint32_t maxLength = isStressed ? size : std::max(runSize / size, 1U) * size;
  Unswept &rest = worker.unswept[hasPointers][sizeClass];
  Run run = findRun(rest, size, maxLength);
  while (run.next == run.end) {
    auto [start, hasLiveObjects] = takeSmallSpan(sizeClass, hasPointers);
    rest = {start,
            start +
                uint32_t(smallSpanSize - getMargin(hasPointers)) / size * size,
            hasLiveObjects};
    run = findRun(rest, size, maxLength);
  }
  std::memset(run.next, 0, run.end - run.next);
  worker.runs[hasPointers][sizeClass] = {run.next + size, run.end};
  auto length = uint32_t(run.end - run.next);
  noteAllocation(worker, run.next, length, length / size);
  return run.next;
}

void *fggrt::fggAllocate(uint64_t size, int64_t hasPointers) {
  if (size == 0)
    return &nothing;
  if (size > maxSmallSize)
    return allocateLarge(size, hasPointers, 0);
  unsigned sizeClass = classesByWords[(size + 7) / 8];
  Run &run = getWorker().runs[hasPointers][sizeClass];
  if (run.next == run.end)
    return fggRefill(sizeClass, hasPointers);
  return std::exchange(run.next, run.next + classSizes[sizeClass]);
}

char *fggrt::allocateBytes(uint64_t size) {
  return size <= maxSmallSize
             ? static_cast<char *>(fggAllocate(size, false))
             : allocateLarge(size, false, size + getMargin(false));
}

char *fggrt::allocateCopy(Text prefix, uint64_t size, bool hasPointers) {
  char *copy = size <= maxSmallSize
                   ? static_cast<char *>(fggAllocate(size, hasPointers))
                   : allocateLarge(size, hasPointers, prefix.size());
  std::ranges::copy(prefix, copy);
  return copy;
}

Amount fggrt::measureAllocated() {
  Amount total = {};
  for (const Worker *worker : getWorkers()) {
    Amount used = measureUsed(*worker);
    total = {total.count + used.count, total.bytes + used.bytes};
  }
  return total;
}

void fggrt::dropRuns(Worker &worker) {
  worker.taken = measureUsed(worker);
  std::memset(worker.runs, 0, sizeof(worker.runs));
  std::memset(worker.unswept, 0, sizeof(worker.unswept));
  worker.allocatedBytes = 0;
  worker.spareBytes = {};
}
