//===- Heap.cpp - Allocation from Boehm's collector -----------------------===//

#include "lib/Runtime/Runtime.h"

#include <algorithm>
#include <array>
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

/// When the collector runs.
struct Pace {
  /// It waits for this much allocation,
  size_t minBytes;
  /// and for this many times what it has to scan: 1 or 2.
  unsigned multiple;
};

/// While little is live, collections are cheap, and the heap stays in the
/// cache. A middling heap spends a few megabytes on having fewer of them.
constexpr Pace smallPace = {8 * megabyte, 1}, middlePace = {20 * megabyte, 2},
               largePace = {28 * megabyte, 1};
constexpr size_t maxSmallUse = megabyte, maxMiddleHeap = 56 * megabyte;

FreeLists *freeLists;
std::span<const Root> programRoots;
GC_push_other_roots_proc pushStack;
/// The collector's kinds of object, without and with pointers.
int kinds[2];
/// For large objects without pointers, which need not all be cleared.
int unclearedKind;
bool hasCollected;
/// Where everything of size zero is.
uint64_t nothing;

void pushRoots() {
  // The collector would not follow the links between pointer-free objects, so
  // give back all that are unused.
  *freeLists = {};
  forgetSpareBytes();
  hasCollected = true;
  for (Root root : programRoots)
    GC_push_all_eager(root.start, root.start + root.size);
  if (pushStack)
    pushStack();
}

void setPace(Pace pace) {
  GC_set_min_bytes_allocd(pace.minBytes);
  GC_set_free_space_divisor(2 / pace.multiple);
}

/// Checks an allocation, and if that collected, plans the next collection.
void *finishAllocation(void *memory) {
  if (!memory)
    fatal("out of memory");
  if (!std::exchange(hasCollected, false))
    return memory;
  size_t heap = GC_get_heap_size();
  if (heap - GC_get_free_bytes() <= maxSmallUse) {
    setPace(smallPace);
  } else {
    setPace(heap <= maxMiddleHeap ? middlePace : largePace);
    GC_start_mark_threads();
  }
  return memory;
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
    return finishAllocation(GC_generic_malloc(size, kinds[true]));
  char *bytes = allocateBytes(size);
  clearBytes(bytes, size);
  return bytes;
}

} // namespace

void fggrt::initHeap(char *stackBottom, FreeLists *lists,
                     std::span<const Root> roots) {
  freeLists = lists;
  programRoots = roots;

  GC_stack_base base = {stackBottom};
  GC_set_stackbottom(nullptr, &base);
  // Under the JIT, static data is mostly the compiler's: scan only `roots`.
  GC_set_no_dls(1);
  GC_set_all_interior_pointers(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_dont_precollect(1);
  GC_set_markers_count(countMarkers());
  setPace(smallPace);
  GC_init();
  GC_expand_hp(smallPace.minBytes);
  pushStack = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);

  // The collector's own kinds keep the end of each object unused.
  for (int hasPointers : {0, 1})
    kinds[hasPointers] = GC_new_kind(GC_new_free_list(), GC_DS_LENGTH,
                                     hasPointers, /*clear_new_objects=*/1);
  unclearedKind = GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 0, 0);
}

void *fggrt::fggRefill(uint64_t granules, int64_t hasPointers) {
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
  return static_cast<char *>(
      size <= maxSmallSize
          ? fggAllocate(size, false)
          : finishAllocation(GC_generic_malloc(size, unclearedKind)));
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
