//===- Marking.cpp - Finding the live objects, on several threads ---------===//
//
// The thread that collects starts alone. Those that it has stopped join it, and
// if there is much to do, so do helpers on the cores that are left. A marker
// gives half of its work to a pool whenever another has none.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"

#include <algorithm>

using namespace fggrt;

namespace {

constexpr int maxMarkers = 16;
constexpr size_t wordSize = sizeof(uintptr_t);

struct Words {
  const uintptr_t *start, *end;
};

struct alignas(cacheLineSize) Marker {
  List<Words> pending;
  LiveSize live;
  bool isTaken;
};

/// The first is that of the thread that collects.
Marker markers[maxMarkers];

/// It guards the pool, the count of the busy, and the taking of markers.
alignas(cacheLineSize) Lock lock;
List<Words> pool;
Visible<size_t> poolSize;
Visible<int> busyCount;

alignas(cacheLineSize) std::atomic<bool> isMarking;
/// How many markers there are beside the first, and how many want work.
std::atomic<int> joinedCount, hungryCount;
std::atomic<uint32_t> helperCalls;
int helperCount;
bool hasCalledHelpers;

template <typename T>
T loadRelaxed(T &place) {
  return std::atomic_ref(place).load(std::memory_order_relaxed);
}

template <typename T>
void storeRelaxed(T &place, T value) {
  std::atomic_ref(place).store(value, std::memory_order_relaxed);
}

/// Marks the object that an address is in. Returns its words if they are yet to
/// be scanned. Two markers may both do so, which only wastes time.
[[gnu::always_inline]] inline Words mark(const HeapMap &map, uint64_t offset,
                                         LiveSize &live) {
  const Page &page = map.pages[offset / pageSize];
  if (page.use == Page::Use::Free)
    return {};
  uint64_t spanStart = uint64_t(page.first) * pageSize;
  uint64_t size = page.getObjectSize();
  uint64_t inSpan = ((offset - spanStart) * page.reciprocal >> 32) * size;
  uint8_t &objectMark = map.marks[(spanStart + inSpan) / bytesPerMark];
  if (loadRelaxed(objectMark) == map.epoch ||
      (inSpan && inSpan + size > smallSpanSize))
    return {};
  storeRelaxed(objectMark, map.epoch);
  ++live.count;
  if (uint8_t &spanMark = map.pages[page.first].mark;
      loadRelaxed(spanMark) != map.epoch)
    storeRelaxed(spanMark, map.epoch);
  if (page.use == Page::Use::Bytes) {
    live.unscanned += size;
    return {};
  }
  live.scanned += size;
  auto *start =
      reinterpret_cast<const uintptr_t *>(map.start + spanStart + inSpan);
  return {start, start + size / wordSize};
}

/// Every other one, since the oldest have the most behind them.
[[gnu::noinline]] void shareWork(List<Words> &pending) {
  Holding holding(lock);
  size_t keptCount = 0;
  for (size_t index = 0; index < pending.size(); ++index) {
    if (index % 2 == 0)
      pool.push(pending[index]);
    else
      pending[keptCount++] = pending[index];
  }
  pending.truncate(keptCount);
  poolSize = pool.size();
}

[[noreturn]] void *runHelper(void *) {
  for (;;) {
    uint32_t calls = helperCalls;
    helpMarking();
    waitOnWord(helperCalls, calls);
  }
}

[[gnu::noinline]] void callHelpers() {
  static const int coreCount = countCores();
  hasCalledHelpers = true;
  int wanted = std::min({countPermits(), coreCount, maxMarkers}) - 1;
  if (wanted <= joinedCount)
    return;
  wanted -= joinedCount;
  ++helperCalls;
  wakeWord(helperCalls, wanted);
  while (helperCount < wanted && startThread(runHelper, nullptr))
    ++helperCount;
}

/// Holds what has been prefetched, until it has had the time to arrive.
template <typename T, size_t Capacity>
class Delay {
public:
  bool isEmpty() const { return head == tail; }
  bool isFull() const { return tail - head == Capacity; }
  void push(T item) { items[tail++ % Capacity] = item; }
  T pop() { return items[head++ % Capacity]; }

private:
  T items[Capacity];
  size_t head = 0, tail = 0;
};

/// A large object is scanned in pieces, which markers can share.
[[gnu::always_inline]] inline Words takePiece(List<Words> &pending) {
  constexpr ptrdiff_t maxWords = 512;
  Words next = pending.pop();
  while (next.end - next.start > maxWords) {
    const uintptr_t *middle = next.start + (next.end - next.start) / 2;
    pending.push({middle, std::exchange(next.end, middle)});
  }
  return next;
}

void drain(Marker &marker) {
  constexpr uint64_t minSizeForHelpers = megabyte, piecesPerLook = 64;
  const HeapMap map = heap;
  LiveSize live = marker.live;
  List<Words> &pending = marker.pending;
  Delay<uint64_t, 16> toMark;
  Delay<Words, 8> toScan;
  auto markOldest = [&]() __attribute__((always_inline)) {
    if (Words found = mark(map, toMark.pop(), live); found.start)
      pending.push(found);
  };

  for (uint64_t pieceCount = 1;; ++pieceCount) {
    while (pending.empty() && toScan.isEmpty() && !toMark.isEmpty())
      markOldest();
    while (!toScan.isFull() && !pending.empty()) {
      Words next = takePiece(pending);
      __builtin_prefetch(next.start);
      toScan.push(next);
    }
    if (toScan.isEmpty())
      break;
    Words words = toScan.pop();
    for (const uintptr_t *word = words.start; word != words.end; ++word) {
      if (!map.contains(*word))
        continue;
      uint64_t offset = *word - uintptr_t(map.start);
      __builtin_prefetch(map.marks + offset / bytesPerMark);
      __builtin_prefetch(map.pages + offset / pageSize);
      if (toMark.isFull())
        markOldest();
      toMark.push(offset);
    }

    if (pieceCount % piecesPerLook != 0 || pending.size() < 2)
      continue;
    if (hungryCount.load(std::memory_order_relaxed) > 0 && poolSize == 0)
      shareWork(pending);
    if (&marker == markers && !hasCalledHelpers &&
        live.scanned >= minSizeForHelpers)
      callHelpers();
  }
  marker.live = live;
}

bool takeWork(Marker &marker) {
  if (poolSize == 0)
    return false;
  Holding holding(lock);
  if (pool.empty())
    return false;
  size_t rivals = std::max(int(hungryCount), 1);
  for (size_t count = (pool.size() + rivals - 1) / rivals; count--;)
    marker.pending.push(pool.pop());
  poolSize = pool.size();
  busyCount = busyCount + 1;
  return true;
}

/// When the last busy marker finds the pool empty, marking is over.
void drainAndReport(Marker &marker) {
  drain(marker);
  Holding holding(lock);
  busyCount = busyCount - 1;
  if (busyCount == 0 && pool.empty())
    isMarking = false;
}

void workUntilDone(Marker &marker) {
  ++hungryCount;
  for (Backoff backoff; isMarking;) {
    if (!takeWork(marker)) {
      backoff.wait();
      continue;
    }
    --hungryCount;
    drainAndReport(marker);
    ++hungryCount;
    backoff = {};
  }
  --hungryCount;
}

} // namespace

void fggrt::addRoots(const void *start, uint64_t size) {
  const auto *first = static_cast<const uintptr_t *>(start);
  markers[0].pending.push({first, first + size / wordSize});
}

LiveSize fggrt::finishMarking() {
  hasCalledHelpers = false;
  lock.lock();
  busyCount = 1;
  lock.unlock();
  isMarking = true;
  drainAndReport(markers[0]);
  workUntilDone(markers[0]);

  LiveSize total = {};
  for (Marker &marker : markers)
    total += std::exchange(marker.live, {});
  return total;
}

void fggrt::helpMarking() {
  if (!isMarking)
    return;
  lock.lock();
  Marker *marker = std::ranges::find(markers + 1, std::end(markers), false,
                                     &Marker::isTaken);
  bool joins = marker != std::end(markers);
  if (joins)
    marker->isTaken = true;
  lock.unlock();
  if (!joins)
    return;
  ++joinedCount;
  workUntilDone(*marker);
  --joinedCount;
  Holding holding(lock);
  marker->isTaken = false;
}
