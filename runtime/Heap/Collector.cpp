//===- Collector.cpp - A collection, and when the next one comes ----------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"
#include "runtime/Library/Library.h"

#include <algorithm>
#include <cstdlib>

using namespace fggrt;

namespace {

/// A collection waits for at least `pace` bytes of allocation from each busy
/// worker. While that is small the heap stays in the cache, so it grows only if
/// collecting takes long.
constexpr int64_t minPace = 2 * megabyte, maxPace = 12 * megabyte;
int64_t pace = minPace;
int64_t lastEnd;
/// GOGC, which scales every budget.
int64_t percent = 100;
constexpr int64_t maxPercent = 1'000'000;
bool isOff;
/// As the last collection has left them.
LiveSize lastLive;
HeapFigures figures;

/// What may yet be allocated.
alignas(cacheLineSize) std::atomic<int64_t> budget;

/// It is never less than what has to be scanned, so each byte that is allocated
/// pays for about one.
int64_t chooseBudget(LiveSize live, uint64_t rootSize) {
  constexpr int64_t maxBonus = 16 * megabyte, maxPacedWorkers = 4;
  auto work = int64_t(live.scanned + rootSize + live.unscanned / 4);
  int64_t workers = std::clamp<int64_t>(countBusyWorkers(), 1, maxPacedWorkers);
  int64_t paced =
      std::min(pace * workers, std::max(maxPace, pace * workers / 2));
  int64_t usual = std::max(paced, work + std::min(work, maxBonus));
  return isOff ? INT64_MAX / 2
               : std::max<int64_t>(usual / 100 * percent, smallSpanSize);
}

/// Markers may count an object twice, and what has been freed stays so.
void noteCollection(int64_t pause, bool isForced) {
  auto noteFreed = [](uint64_t &freed, uint64_t allocated, uint64_t live) {
    freed = std::max(freed, allocated - std::min(allocated, live));
  };
  Amount allocated = measureAllocated();
  uint64_t liveBytes = lastLive.scanned + lastLive.unscanned;
  noteFreed(figures.freedCount, allocated.count, lastLive.count);
  noteFreed(figures.freedBytes, allocated.bytes, liveBytes);
  size_t turn = figures.collections++ % HeapFigures::historyLength;
  figures.pausedTime += figures.pauses[turn] = pause;
  figures.ends[turn] = fggWallClock();
  figures.forced += isForced;
}

} // namespace

void fggrt::initCollector() {
  if (const char *setting = std::getenv("GOGC")) {
    char *end = nullptr;
    int64_t given = std::strtoll(setting, &end, 10);
    if (end != setting && !*end)
      percent = std::min(given, maxPercent);
    isOff = Text(setting) == "off" || percent < 0;
  }
  // Release 0.1.0 had this way to say it.
  isOff |= std::getenv("GC_DONT_GC") != nullptr;
  budget = chooseBudget({}, 0);
  initStress();
  initPages();
}

void fggrt::chargeAllocation(Worker &worker) {
  auto size = int64_t(std::exchange(worker.allocatedBytes, 0));
  if (isStressed)
    budget = 0;
  if (isStressed || budget.fetch_sub(size) <= size)
    worker.interrupt();
}

bool fggrt::isCollectionDue() { return budget <= 0; }

void fggrt::collect(bool isForced) {
  constexpr int64_t workPerCollection = 30;
  int64_t start = fggMonotonic();
  // This still allocates.
  uint64_t rootSize = findRoots();
  addWatchRoots();
  startEpoch();
  LiveSize live = finishMarking();
  settleWatches(live);
  lastLive = live;
  if (isStressed)
    poisonUnmarked(live.scanned + rootSize);

  if ((fggMonotonic() - start) * workPerCollection > start - lastEnd)
    pace = std::min(2 * pace, maxPace);
  budget = chooseBudget(live, rootSize);
  sweepSpans(budget + budget / 4 + maxPace);
  for (Worker *worker : getWorkers())
    dropRuns(*worker);
  lastEnd = fggMonotonic();
  noteCollection(lastEnd - start, isForced);
  reportDeaths();
}

int64_t fggrt::fggSetCollectionPercent(int64_t wanted) {
  stopWorld();
  int64_t before = isOff ? -1 : percent;
  isOff = wanted < 0;
  percent = std::min(wanted, maxPercent);
  budget = chooseBudget(lastLive, 0);
  restartWorld();
  return before;
}

void fggrt::fggReadHeapFigures(HeapFigures *result) {
  stopWorld();
  Amount allocated = measureAllocated();
  figures.allocatedCount = allocated.count;
  figures.allocatedBytes = allocated.bytes;
  figures.heapSize = heap.size;
  figures.goal =
      allocated.bytes - figures.freedBytes + std::max<int64_t>(budget, 0);
  *result = figures;
  restartWorld();
}
