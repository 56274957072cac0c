//===- Threads.h - The system's threads, and how they wait ----------------===//

#ifndef FGG_RUNTIME_THREADS_H
#define FGG_RUNTIME_THREADS_H

#include <atomic>
#include <climits>
#include <cstdint>
#include <mutex>

namespace fggrt {

/// Times are readings of the monotonic clock, in nanoseconds.
inline constexpr int64_t microsecond = 1000, millisecond = 1000 * microsecond,
                         second = 1000 * millisecond, never = INT64_MAX;

/// What different threads write is kept this far apart.
inline constexpr size_t cacheLineSize = 64;

/// How many threads can really run at once: the processors that the process may
/// use, or fewer if its control group has a quota.
int countUsableCores();
int countCores();

/// Returns false if the system gives no more threads.
bool startThread(void *(*run)(void *), void *argument);

/// Sleeps while `word` is `expected`. It may return for no reason.
void waitOnWord(std::atomic<uint32_t> &word, uint32_t expected,
                int64_t deadline = never);
/// Safe in a signal handler.
void wakeWord(std::atomic<uint32_t> &word, int threadCount = INT_MAX);
void sleepThread(int64_t nanoseconds);
/// Busies the processor for some tens of cycles each time.
void spin(unsigned times);

/// Waits a little longer each time, and in the end leaves the processor to the
/// thread that is waited for.
class Backoff {
public:
  void wait();

private:
  unsigned round = 0;
};

/// For short stretches that neither wait for a goroutine nor run its code.
class Lock {
public:
  bool tryLock() { return !isHeld.exchange(true, std::memory_order_acquire); }
  void lock() {
    if (!tryLock()) [[unlikely]]
      contend();
  }
  void unlock() { isHeld.store(false, std::memory_order_release); }

private:
  void contend();

  std::atomic<bool> isHeld = false;
};

using Holding = std::lock_guard<Lock>;

/// Wakes one thread. A ring that comes before the wait is kept for it.
class Bell {
public:
  /// Safe in a signal handler.
  void ring();
  /// Returns false if the deadline came first.
  bool wait(int64_t deadline = never);

private:
  enum : uint8_t { Silent, Rung, Awaited };
  std::atomic<uint32_t> state = Silent;
};

/// Written under a lock, and also read without it.
template <typename T>
class Visible {
public:
  constexpr Visible(T initial = {}) : value(initial) {}
  operator T() const { return value.load(std::memory_order_acquire); }
  Visible &operator=(T next) {
    value.store(next, std::memory_order_release);
    return *this;
  }

private:
  std::atomic<T> value;
};

} // namespace fggrt

#endif // FGG_RUNTIME_THREADS_H
