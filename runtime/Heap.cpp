//===- Heap.cpp - Allocation from Boehm's collector -----------------------===//

#include "runtime/Scheduler.h"
#include "runtime/Stress.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <sched.h>
#include <sys/mman.h>
#include <utility>

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

using namespace fggrt;

namespace {

constexpr size_t megabyte = size_t(1) << 20;
constexpr size_t pageSize = 4096;

using Clock = std::chrono::steady_clock;

/// A collection waits for at least `pace` bytes of allocation. While that is
/// small the heap stays in the cache, so it grows only if marking is slow.
/// Sweeping does not count, as it costs the same at any pace.
constexpr size_t minPace = 2 * megabyte, maxPace = 12 * megabyte;
size_t pace = minPace;
Clock::time_point collectionStart, markingEnd, lastCollectionEnd;

FreeLists *freeLists;
std::span<const Root> programRoots;
GC_push_other_roots_proc pushStack;
/// The collector's kinds of object, without and with pointers.
int kinds[2];
/// For large objects without pointers, which need not all be cleared.
int unclearedKind;
bool hasCollected, isStressed;
/// Where everything of size zero is.
uint64_t nothing;

/// The collector scans the one thread's stack by itself, and counts its size in
/// deciding when to run. Against another goroutine's end that size is vast, so
/// this precedes each call that may collect.
void noteRunningStack() {
  Stack stack = getRunningStack();
  GC_stack_base base = {stack.data() + stack.size()};
  GC_set_stackbottom(nullptr, &base);
}

void pushRoots() {
  // The collector would not follow the links between pointer-free objects, so
  // give back all that are unused.
  *freeLists = {};
  forgetSpareBytes();
  hasCollected = true;
  collectionStart = Clock::now();
  for (Root root : programRoots)
    GC_push_all_eager(root.start, root.start + root.size);
  scanGoroutines(GC_push_all_eager);
  if (pushStack)
    pushStack();
}

/// Huge pages spare a busy heap most of its page faults and TLB misses.
void adviseHugePages(GC_word) {
  constexpr uintptr_t hugePageSize = 2 * megabyte;
  uintptr_t start = uintptr_t(GC_least_plausible_heap_addr) & -hugePageSize;
  uintptr_t end = uintptr_t(GC_greatest_plausible_heap_addr) & -hugePageSize;
  madvise(reinterpret_cast<void *>(start), end - start, MADV_HUGEPAGE);
}

void planNextCollection() {
  constexpr int workPerCollection = 30;
  constexpr auto minTimeForThreads = std::chrono::milliseconds(2);
  constexpr size_t maxGenerousHeap = 56 * megabyte;
  Clock::duration spent = markingEnd - collectionStart;
  Clock::duration worked =
      collectionStart - std::exchange(lastCollectionEnd, Clock::now());
  if (spent >= minTimeForThreads)
    GC_start_mark_threads();
  if (spent * workPerCollection > worked)
    pace = std::min(2 * pace, maxPace);
  GC_set_min_bytes_allocd(pace);
  // It also waits for as much as it has to scan, or for twice that.
  GC_set_free_space_divisor(GC_get_heap_size() <= maxGenerousHeap ? 1 : 2);
}

void *finishAllocation(void *memory) {
  if (!memory)
    fatal("out of memory");
  if (std::exchange(hasCollected, false))
    planNextCollection();
  return memory;
}

/// One object, past the free lists.
void *allocateOne(uint64_t size, int kind) {
  noteRunningStack();
  if (isStressed && isStressCollectionDue())
    GC_gcollect();
  void *object = finishAllocation(GC_generic_malloc(size, kind));
  if (isStressed)
    watchObject(object, size, kind == kinds[true]);
  return object;
}

void onCollectionEvent(GC_EventType event) {
  if (event != GC_EVENT_MARK_END)
    return;
  markingEnd = Clock::now();
  if (isStressed)
    poisonUnmarked();
}

unsigned countMarkers() {
  constexpr int maxMarkers = 4;
  cpu_set_t processors;
  if (sched_getaffinity(0, sizeof(processors), &processors) != 0)
    return 1;
  return std::min(CPU_COUNT(&processors), maxMarkers);
}

std::span<char> getWholePages(char *start, uint64_t size) {
  uint64_t skipped = -uintptr_t(start) % pageSize;
  return {start + skipped, (size - skipped) / pageSize * pageSize};
}

/// Leaves pages that are not in memory to the system, which clears them when
/// they are first touched, if they ever are.
void clearBytes(char *start, uint64_t size) {
  constexpr uint64_t pieceSize = megabyte;
  while (size >= pieceSize / 2) {
    std::span pages = getWholePages(start, std::min(size, pieceSize));
    char *end = pages.data() + pages.size();
    unsigned char residence = 0;
    mincore(end - pageSize, pageSize, &residence);
    bool isDropped = !(residence & 1) &&
                     madvise(pages.data(), pages.size(), MADV_DONTNEED) == 0;
    std::memset(start, 0, (isDropped ? pages.data() : end) - start);
    size -= end - start;
    start = end;
  }
  std::memset(start, 0, size);
}

constexpr auto classesByGranules = [] {
  std::array<uint8_t, maxSmallSize / granuleSize + 1> classes = {};
  for (size_t granules = 1; granules < classes.size(); ++granules)
    classes[granules] = getSizeClass(granules * granuleSize);
  return classes;
}();

[[gnu::noinline]] void *allocateLarge(uint64_t size, bool hasPointers) {
  if (hasPointers)
    return allocateOne(size, kinds[true]);
  char *bytes = allocateBytes(size);
  clearBytes(bytes, size);
  return bytes;
}

} // namespace

void fggrt::initHeap(FreeLists *lists, std::span<const Root> roots) {
  freeLists = lists;
  programRoots = roots;
  isStressed = initStress();

  noteRunningStack();
  // Under the JIT, static data is mostly the compiler's: scan only `roots`.
  GC_set_no_dls(1);
  GC_set_all_interior_pointers(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_dont_precollect(1);
  GC_set_markers_count(isStressed ? 1 : countMarkers());
  GC_set_min_bytes_allocd(pace);
  GC_init();
  GC_set_on_heap_resize(adviseHugePages);
  GC_set_on_collection_event(onCollectionEvent);
  GC_expand_hp(pace);
  lastCollectionEnd = Clock::now();
  pushStack = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);

  // The collector's own kinds keep the end of each object unused.
  for (int hasPointers : {0, 1})
    kinds[hasPointers] = GC_new_kind(GC_new_free_list(), GC_DS_LENGTH,
                                     hasPointers, /*clear_new_objects=*/1);
  unclearedKind = GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 0, 0);
}

void fggrt::fggCollect() {
  noteRunningStack();
  GC_gcollect();
}

void *fggrt::fggRefill(uint64_t granules, int64_t hasPointers) {
  // A list of one, so that every allocation comes here.
  if (isStressed)
    return allocateOne(granules * granuleSize, kinds[hasPointers]);
  noteRunningStack();
  void *list = nullptr;
  GC_generic_malloc_many(granules * granuleSize, kinds[hasPointers], &list);
  return finishAllocation(list);
}

void *fggrt::fggAllocate(uint64_t size, int64_t hasPointers) {
  if (size == 0)
    return &nothing;
  if (size > maxSmallSize)
    return allocateLarge(size, hasPointers);

  uint64_t granules = classesByGranules[(size + granuleSize - 1) / granuleSize];
  void *&head = freeLists->heads[hasPointers][granules];
  void *object = head ? head : fggRefill(granules, hasPointers);
  head = std::exchange(GC_NEXT(object), nullptr);
  return object;
}

char *fggrt::allocateBytes(uint64_t size) {
  return static_cast<char *>(size <= maxSmallSize
                                 ? fggAllocate(size, false)
                                 : allocateOne(size, unclearedKind));
}

char *fggrt::allocateCopy(Text prefix, uint64_t size, bool hasPointers) {
  bool clears = size > maxSmallSize && !hasPointers;
  auto *copy = static_cast<char *>(clears ? allocateBytes(size)
                                          : fggAllocate(size, hasPointers));
  std::ranges::copy(prefix, copy);
  if (clears)
    clearBytes(copy + prefix.size(), size - prefix.size());
  return copy;
}

void fggrt::discard(void *start, uint64_t size) {
  // Smaller objects soon find a new use, and would be paged in again.
  constexpr uint64_t minSize = 8 * megabyte;
  if (size < minSize)
    return;
  std::span pages = getWholePages(static_cast<char *>(start), size);
  madvise(pages.data(), pages.size(), MADV_DONTNEED);
}
