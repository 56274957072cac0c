//===- Heap.cpp - Allocation from Boehm's collector -----------------------===//

#include "lib/Runtime/Runtime.h"

#include <algorithm>
#include <sys/mman.h>

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

using namespace fggrt;

namespace {

/// A collection waits for this much allocation, or for as much as is live.
constexpr size_t minBytesBetweenCollections = size_t(8) << 20;

FreeLists *freeLists;
std::span<const Root> programRoots;
GC_push_other_roots_proc pushStack;
/// The collector's kinds of object, without and with pointers.
int kinds[2];
/// Where everything of size zero is.
uint64_t nothing;

void pushRoots() {
  // The collector would not follow the links between pointer-free objects, so
  // give back all that are unused.
  *freeLists = {};
  for (Root root : programRoots)
    GC_push_all_eager(root.start, root.start + root.size);
  if (pushStack)
    pushStack();
}

/// Huge pages spare a busy heap most of its page faults and TLB misses.
void adviseHugePages(GC_word) {
  constexpr uintptr_t hugePageSize = uintptr_t(2) << 20;
  uintptr_t start = uintptr_t(GC_least_plausible_heap_addr) & -hugePageSize;
  uintptr_t end = uintptr_t(GC_greatest_plausible_heap_addr) & -hugePageSize;
  madvise(reinterpret_cast<void *>(start), end - start, MADV_HUGEPAGE);
}

void *checkAllocation(void *memory) {
  if (!memory)
    fatal("out of memory");
  return memory;
}

/// Go's allocator rounds sizes up, and `cap` shows by how much.
uint64_t roundAsGo(uint64_t size, bool hasPointers) {
  static constexpr uint16_t classes[] = {
      8,     16,    24,    32,    48,    64,    80,    96,    112,   128,
      144,   160,   176,   192,   208,   224,   240,   256,   288,   320,
      352,   384,   416,   448,   480,   512,   576,   640,   704,   768,
      896,   1024,  1152,  1280,  1408,  1536,  1792,  2048,  2304,  2688,
      3072,  3200,  3456,  4096,  4864,  5376,  6144,  6528,  6784,  6912,
      8192,  9472,  9728,  10240, 10880, 12288, 13568, 14336, 16384, 18432,
      19072, 20480, 21760, 24576, 27264, 28672, 32768};
  constexpr uint64_t headerSize = 8, pageSize = 8192;
  if (size > std::end(classes)[-1] - headerSize)
    return (size + pageSize - 1) / pageSize * pageSize;
  uint64_t header = hasPointers && size > 512 ? headerSize : 0;
  return *std::ranges::lower_bound(classes, size + header) - header;
}

uint64_t chooseCapacity(uint64_t capacity, uint64_t needed) {
  constexpr uint64_t doublingLimit = 256;
  if (needed > 2 * capacity)
    return needed;
  if (capacity < doublingLimit)
    return 2 * capacity;
  while (capacity < needed)
    capacity += (capacity + 3 * doublingLimit) / 4;
  return capacity;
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
  GC_set_free_space_divisor(2);
  GC_set_min_bytes_allocd(minBytesBetweenCollections);
  GC_init();
  GC_set_on_heap_resize(adviseHugePages);
  GC_expand_hp(minBytesBetweenCollections);
  pushStack = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);

  // The collector's own kinds keep the end of each object unused.
  for (int hasPointers : {0, 1})
    kinds[hasPointers] = GC_new_kind(GC_new_free_list(), GC_DS_LENGTH,
                                     hasPointers, /*clear_new_objects=*/1);
}

void *fggrt::fggAllocate(uint64_t size, int64_t hasPointers) {
  if (size == 0)
    return &nothing;
  if (size > maxSmallSize)
    return checkAllocation(GC_generic_malloc(size, kinds[hasPointers]));

  uint64_t granules = (size + granuleSize - 1) / granuleSize;
  void *&head = freeLists->heads[hasPointers][granules];
  void *object = head;
  if (!object) [[unlikely]] {
    void *list = nullptr;
    GC_generic_malloc_many(granules * granuleSize, kinds[hasPointers], &list);
    object = checkAllocation(list);
  }
  head = GC_NEXT(object);
  GC_NEXT(object) = nullptr;
  return object;
}

char *fggrt::allocateBytes(uint64_t size) {
  return static_cast<char *>(size <= maxSmallSize
                                 ? fggAllocate(size, false)
                                 : checkAllocation(GC_malloc_atomic(size)));
}

Span fggrt::fggGrowSlice(const char *data, int64_t length, int64_t capacity,
                         int64_t newLength, uint64_t elementSize,
                         int64_t hasPointers) {
  if (newLength < 0 || __uint128_t(newLength) * elementSize > maxObjectSize)
    panicWith("runtime error: growslice: len out of range");
  if (elementSize == 0)
    return {reinterpret_cast<char *>(&nothing), newLength};

  uint64_t size =
      roundAsGo(chooseCapacity(capacity, newLength) * elementSize, hasPointers);
  auto *grown = static_cast<char *>(fggAllocate(size, hasPointers));
  if (length)
    std::memcpy(grown, data, length * elementSize);
  return {grown, int64_t(size / elementSize)};
}
