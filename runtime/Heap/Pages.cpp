//===- Pages.cpp - The heap's address space, and its spans ----------------===//
//
// The heap reserves nothing, so it fits under any limit on address space. It
// grows in place, far from where the system puts mappings and from the numbers
// that programs mostly hold.
//
//===----------------------------------------------------------------------===//

#include "runtime/Heap/Heap.h"

#include <algorithm>
#include <bit>

using namespace fggrt;

HeapMap fggrt::heap = {.epoch = 1};

namespace {

constexpr size_t hugePageSize = 2 * megabyte;
constexpr uint64_t maxHeapSize = uint64_t(1) << 40;
constexpr uint32_t pagesPerSmallSpan = smallSpanSize / pageSize;

struct PageRange {
  uint32_t first, count;

  char *getStart() const { return heap.start + uint64_t(first) * pageSize; }
  uint64_t getSize() const { return uint64_t(count) * pageSize; }
  std::span<Page> getPages() const { return {heap.pages + first, count}; }
};

/// It guards the rest.
alignas(cacheLineSize) Lock lock;
/// By address. Between collections they only shrink, but for the last.
List<PageRange> freeRanges;
/// For each kind of request, the first range that may be large enough.
constexpr uint32_t exactCounts = 32;
size_t cursors[exactCounts + 32];
/// The spans that had live objects at the last collection.
List<char *> usedSpans[2][sizeClassCount];
/// How much free memory the system has not got back, and how much it need not.
uint64_t residentFreeSize, keptFreeSize;

void addFree(PageRange range) {
  if (PageRange *last = freeRanges.empty() ? nullptr : freeRanges.end() - 1;
      last && last->first + last->count == range.first)
    last->count += range.count;
  else
    freeRanges.push(range);
}

bool mapAt(void *address, uint64_t size) {
  void *mapped = mmap(address, size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped != address && mapped != MAP_FAILED)
    munmap(mapped, size);
  // Huge pages spare a busy heap most of its page faults and TLB misses.
  if (mapped == address)
    madvise(mapped, size, MADV_HUGEPAGE);
  return mapped == address;
}

bool tryGrow(uint64_t added) {
  if (added > maxHeapSize - heap.size)
    return false;
  const std::span<char> parts[] = {
      {heap.start + heap.size, added},
      {reinterpret_cast<char *>(heap.pages + heap.size / pageSize),
       added / pageSize * sizeof(Page)},
      {reinterpret_cast<char *>(heap.marks + heap.size / bytesPerMark),
       added / bytesPerMark}};
  for (size_t index = 0; index < std::size(parts); ++index) {
    if (mapAt(parts[index].data(), parts[index].size()))
      continue;
    while (index--)
      munmap(parts[index].data(), parts[index].size());
    return false;
  }

  addFree({uint32_t(heap.size / pageSize), uint32_t(added / pageSize)});
  heap.size += added;
  for (size_t &cursor : cursors)
    cursor = std::min(cursor, freeRanges.size() - 1);
  return true;
}

void grow(uint64_t size) {
  auto round = [](uint64_t bytes) {
    return (bytes + hugePageSize - 1) / hugePageSize * hugePageSize;
  };
  if (!tryGrow(round(std::max(size, heap.size / 4))) && !tryGrow(round(size)))
    fatal("out of memory");
}

/// The lowest that are free, so that the heap stays compact.
PageRange takePages(uint32_t count) {
  uint32_t least = count < exactCounts ? count : std::bit_floor(count);
  size_t &cursor =
      cursors[count < exactCounts ? count
                                  : exactCounts + std::bit_width(count)];
  for (;; grow(uint64_t(count) * pageSize)) {
    while (cursor < freeRanges.size() && freeRanges[cursor].count < least)
      ++cursor;
    for (size_t index = cursor; index < freeRanges.size(); ++index) {
      PageRange &range = freeRanges[index];
      if (range.count < count)
        continue;
      range.count -= count;
      return {std::exchange(range.first, range.first + count), count};
    }
  }
}

/// Returns how many bytes of it were not in memory. It leaves their age.
uint64_t occupy(PageRange range, Page model) {
  uint64_t freshSize = 0;
  model.first = range.first;
  for (Page &page : range.getPages()) {
    model.age = page.age;
    page = model;
    freshSize += page.age ? 0 : pageSize;
  }
  residentFreeSize -= range.getSize() - freshSize;
  return freshSize;
}

Page &getPage(const char *address) {
  return heap.pages[(address - heap.start) / pageSize];
}

/// Where few objects of a size survive, they are mostly a thread's working
/// state. Another that allocated beside them would fight for their cache lines,
/// so the last spans are left to their owners.
char *takeUsed(List<char *> &used, uint8_t taker) {
  constexpr size_t reservedCount = 2;
  if (used.size() > reservedCount)
    return used.pop();
  char **own = std::ranges::find(
      used, taker, [](const char *span) { return getPage(span).owner; });
  if (own == used.end())
    return nullptr;
  std::swap(*own, used.end()[-1]);
  return used.pop();
}

Page::Use getUse(bool hasPointers) {
  return hasPointers ? Page::Use::Pointers : Page::Use::Bytes;
}

/// Calls `visit` for each stretch of pages that are at least so old.
void forEachOfAge(PageRange range, uint8_t minAge, auto visit) {
  for (uint32_t at = range.first, end = at + range.count; at < end;) {
    uint32_t first = at;
    while (at < end && heap.pages[at].age >= minAge)
      ++at;
    if (at > first)
      visit(PageRange{first, at - first});
    else
      ++at;
  }
}

void release(PageRange range) {
  madvise(range.getStart(), range.getSize(), MADV_DONTNEED);
  for (Page &page : range.getPages())
    page.age = 0;
  residentFreeSize -= range.getSize();
}

/// When no hole fits a large object, the holes make up for the memory that it
/// takes. Otherwise a slice that grows would leave all its old arrays behind.
void releaseHoles(uint64_t size) {
  constexpr uint64_t minHoleSize = megabyte;
  uint64_t goal = std::max(keptFreeSize,
                           residentFreeSize - std::min(residentFreeSize, size));
  for (size_t index = freeRanges.size(); index-- && residentFreeSize > goal;)
    if (freeRanges[index].getSize() >= minHoleSize)
      forEachOfAge(freeRanges[index], 1, release);
}

/// Leaves pages that are not in memory to the system, which clears them when
/// they are first touched, if they ever are.
void clearBytes(char *start, char *end) {
  constexpr int64_t pieceSize = megabyte;
  while (end - start >= pieceSize / 2) {
    char *whole = start + -uintptr_t(start) % pageSize;
    char *stop = std::min(whole + pieceSize, end);
    unsigned char residence = 0;
    mincore(stop - pageSize, pageSize, &residence);
    bool isDropped =
        !(residence & 1) && madvise(whole, stop - whole, MADV_DONTNEED) == 0;
    std::memset(start, 0, (isDropped ? whole : stop) - start);
    start = stop;
  }
  if (start < end)
    std::memset(start, 0, end - start);
}

/// What has not been needed for some collections goes back to the system.
void ageFreePages() {
  constexpr uint8_t releaseAge = 6;
  uint64_t passedSize = 0;
  residentFreeSize = 0;
  for (PageRange range : freeRanges) {
    for (Page &page : range.getPages()) {
      residentFreeSize += page.age ? pageSize : 0;
      passedSize += pageSize;
      if (page.age)
        page.age = passedSize > keptFreeSize ? page.age + 1 : 1;
    }
    if (passedSize > keptFreeSize)
      forEachOfAge(range, releaseAge, release);
  }
}

} // namespace

std::span<char> HeapMap::findObject(uintptr_t address) const {
  if (!contains(address))
    return {};
  uint64_t offset = address - uintptr_t(start);
  const Page &page = pages[offset / pageSize];
  if (page.use == Page::Use::Free)
    return {};
  uint64_t objectSize = page.getObjectSize();
  return {start + offset - (offset - page.first * pageSize) % objectSize,
          objectSize};
}

void fggrt::initPages() {
  // The second is for where a sanitizer has taken the first.
  for (uintptr_t start : {0x2bc0'0000'0000, 0x00c0'0000'0000}) {
    heap.start = reinterpret_cast<char *>(start);
    heap.pages = reinterpret_cast<Page *>(start + maxHeapSize);
    heap.marks =
        reinterpret_cast<uint8_t *>(heap.pages + maxHeapSize / pageSize);
    if (tryGrow(hugePageSize))
      return;
  }
  fatal("out of memory");
}

SmallSpan fggrt::takeSmallSpan(unsigned sizeClass, bool hasPointers) {
  Holding holding(lock);
  auto taker = uint8_t(getWorker().number);
  if (char *span = takeUsed(usedSpans[hasPointers][sizeClass], taker)) {
    getPage(span).owner = taker;
    return {span, /*hasLiveObjects=*/true};
  }
  PageRange range = takePages(pagesPerSmallSpan);
  auto size = uint32_t(getClassSize(sizeClass));
  occupy(range, {.reciprocal = UINT32_MAX / size + 1,
                 .size = size,
                 .use = getUse(hasPointers),
                 .owner = taker});
  for (Page &page : range.getPages())
    page.age = 1;
  return {range.getStart(), /*hasLiveObjects=*/false};
}

char *fggrt::takeLargeSpan(uint64_t size, bool hasPointers,
                           uint64_t clearFrom) {
  if (size > maxHeapSize)
    fatal("out of memory");
  lock.lock();
  PageRange range = takePages(uint32_t((size + pageSize - 1) / pageSize));
  uint64_t freshSize =
      occupy(range, {.size = range.count, .use = getUse(hasPointers)});
  if (freshSize >= megabyte)
    releaseHoles(freshSize);
  lock.unlock();

  char *start = range.getStart();
  if (clearFrom < size || hasPointers)
    forEachOfAge(range, 1, [&](PageRange used) {
      clearBytes(std::max(used.getStart(), start + clearFrom),
                 used.getStart() + used.getSize());
    });
  for (Page &page : range.getPages())
    page.age = 1;
  return start;
}

void fggrt::startEpoch() {
  if (++heap.epoch != 0)
    return;
  heap.epoch = 1;
  madvise(heap.marks, heap.size / bytesPerMark, MADV_DONTNEED);
  for (Page &page : std::span(heap.pages, heap.size / pageSize))
    page.mark = 0;
}

void fggrt::sweepSpans(uint64_t keptSize) {
  keptFreeSize = keptSize;
  freeRanges.clear();
  std::ranges::fill(cursors, 0);
  for (auto &byClass : usedSpans)
    for (List<char *> &spans : byClass)
      spans.clear();

  for (uint32_t at = 0, end = heap.size / pageSize; at < end;) {
    const Page &first = heap.pages[at];
    bool isFree = first.use == Page::Use::Free;
    PageRange range = {at,
                       isFree ? 1 : uint32_t(first.getSpanSize() / pageSize)};
    at += range.count;
    if (isFree || first.mark != heap.epoch) {
      for (Page &page : range.getPages())
        page.use = Page::Use::Free;
      addFree(range);
    } else if (first.reciprocal) {
      usedSpans[first.use == Page::Use::Pointers][getSizeClass(first.size)]
          .push(range.getStart());
    }
  }
  // The lowest are filled first, so that the others may empty.
  for (auto &byClass : usedSpans)
    for (List<char *> &spans : byClass)
      std::reverse(spans.begin(), spans.end());
  ageFreePages();
}

void fggrt::discard(void *start, uint64_t size) {
  // Smaller objects soon find a new use, and would be paged in again.
  constexpr uint64_t minSize = 8 * megabyte;
  if (size >= minSize)
    madvise(start, size / pageSize * pageSize, MADV_DONTNEED);
}
