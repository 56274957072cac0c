//===- RunQueue.h - The goroutines that are ready on one worker -----------===//

#ifndef FGG_RUNTIME_GOROUTINES_RUNQUEUE_H
#define FGG_RUNTIME_GOROUTINES_RUNQUEUE_H

#include "runtime/Threads.h"

#include <algorithm>
#include <utility>

namespace fggrt {

struct Goroutine;

/// Only its worker adds to it. Any thread may take from it.
class RunQueue {
public:
  static constexpr uint32_t capacity = 256;

  /// The one that was woken last. It runs as soon as its waker waits, while
  /// what they share is in the cache.
  std::atomic<Goroutine *> favourite;

  uint32_t size() const {
    uint32_t taken = head;
    return tail - taken;
  }
  bool isEmpty() const { return size() == 0 && !favourite; }

  /// Returns false if it is full.
  bool push(Goroutine *goroutine) {
    uint32_t end = tail.load(std::memory_order_relaxed);
    if (end - head.load(std::memory_order_acquire) == capacity)
      return false;
    ring[end % capacity] = goroutine;
    tail = end + 1;
    return true;
  }

  Goroutine *pop() {
    Goroutine *taken = nullptr;
    return take(&taken, 1) ? taken : nullptr;
  }

  /// Takes the older half, but at most `limit`, and returns how many.
  uint32_t take(Goroutine **taken, uint32_t limit) {
    for (uint32_t start = head;;) {
      uint32_t count = std::min((tail - start + 1) / 2, limit);
      if (count == 0)
        return 0;
      for (uint32_t index = 0; index < count; ++index)
        taken[index] = ring[(start + index) % capacity];
      if (head.compare_exchange_weak(start, start + count))
        return count;
    }
  }

  /// The world must be stopped.
  void forEach(auto visit) const {
    if (Goroutine *first = favourite)
      visit(first);
    for (uint32_t index = head; index != tail; ++index)
      visit(ring[index % capacity]);
  }

private:
  std::atomic<uint32_t> head, tail;
  Visible<Goroutine *> ring[capacity];
};

} // namespace fggrt

#endif // FGG_RUNTIME_GOROUTINES_RUNQUEUE_H
