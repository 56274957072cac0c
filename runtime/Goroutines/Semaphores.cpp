//===- Semaphores.cpp - What the locks of package sync wait on ------------===//
//
// A semaphore is only a count in the program's memory. Those that wait for it
// are found by its address: in one of some buckets, and there in a tree that
// branches on the bits of the address's hash.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

using namespace fggrt;

namespace {

/// The first for an address is in the tree, and the others follow it.
struct Waiter {
  uint32_t *count;
  Goroutine *goroutine;
  Waiter *next, *last;
  Waiter *children[2];
};

struct alignas(cacheLineSize) Bucket {
  Lock lock;
  std::atomic<uint64_t> waiterCount;
  Waiter *root;
};

constexpr unsigned bucketBits = 7;
Bucket buckets[1 << bucketBits];

uint64_t hashAddress(const uint32_t *count) {
  return uintptr_t(count) * hashFactor;
}

Bucket &getBucket(const uint32_t *count) {
  return buckets[hashAddress(count) >> (64 - bucketBits)];
}

/// Where the first waiter for `count` is, or belongs.
Waiter *&findFirst(Bucket &bucket, const uint32_t *count) {
  Waiter **link = &bucket.root;
  for (uint64_t bits = hashAddress(count) << bucketBits;
       *link && (*link)->count != count; bits <<= 1)
    link = &(*link)->children[bits >> 63];
  return *link;
}

void replace(Waiter *&link, Waiter *successor) {
  successor->children[0] = std::exchange(link->children[0], nullptr);
  successor->children[1] = std::exchange(link->children[1], nullptr);
  link = successor;
}

void add(Waiter *&first, Waiter *added, bool isUrgent) {
  if (!first) {
    first = added->last = added;
  } else if (isUrgent) {
    added->next = first;
    added->last = std::exchange(first->last, nullptr);
    replace(first, added);
  } else {
    first->last = first->last->next = added;
  }
}

void removeFirst(Waiter *&first) {
  if (Waiter *next = first->next) {
    next->last = first->last;
    return replace(first, next);
  }
  // Any leaf below it has the bits that lead to its place.
  Waiter **link = &first;
  while ((*link)->children[0] || (*link)->children[1])
    link = &(*link)->children[!(*link)->children[0]];
  Waiter *leaf = std::exchange(*link, nullptr);
  if (first)
    replace(first, leaf);
}

bool tryTake(uint32_t &word) {
  std::atomic_ref count(word);
  for (uint32_t seen = count; seen > 0;)
    if (count.compare_exchange_weak(seen, seen - 1))
      return true;
  return false;
}

} // namespace

void fggrt::acquireSemaphore(uint32_t *count, const char *reason, bool isUrgent,
                             bool isDurable) {
  if (tryTake(*count))
    return;
  Goroutine *self = getRunning();
  auto *waiter = reinterpret_cast<Waiter *>(self->getScratch(sizeof(Waiter)));
  Bucket &bucket = getBucket(count);
  bucket.lock.lock();
  ++bucket.waiterCount;
  if (tryTake(*count)) {
    --bucket.waiterCount;
    return bucket.lock.unlock();
  }
  *waiter = {count, self};
  add(findFirst(bucket, count), waiter, isUrgent);
  bool isDormant = markDormant(self, isDurable);
  bucket.lock.unlock();
  park(reason, isDormant);
  *waiter = {};
}

void fggrt::fggAcquire(uint32_t *count, int64_t reason, int64_t isUrgent) {
  // In the order of the constants in packages sync and internal/native.
  constexpr struct {
    const char *text;
    bool isDurable = false;
  } reasons[] = {
      {"sync.Mutex.Lock"},      {"sync.RWMutex.RLock"},
      {"sync.RWMutex.Lock"},    {"sync.WaitGroup.Wait"},
      {"sync.Cond.Wait", true}, {"semacquire"},
      {"coroutine", true},      {"sync.WaitGroup.Wait (durable)", true}};
  acquireSemaphore(count, reasons[reason].text, isUrgent,
                   reasons[reason].isDurable);
}

void fggrt::fggRelease(uint32_t *count) {
  ++std::atomic_ref(*count);
  Bucket &bucket = getBucket(count);
  if (bucket.waiterCount == 0)
    return;
  bucket.lock.lock();
  Waiter *&first = findFirst(bucket, count);
  Goroutine *woken = first && tryTake(*count) ? first->goroutine : nullptr;
  if (woken) {
    removeFirst(first);
    --bucket.waiterCount;
  }
  bucket.lock.unlock();
  if (woken)
    wake(woken);
}
