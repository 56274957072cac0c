//===- Goroutine.h - A goroutine, and the thread that runs it -------------===//
//
// A goroutine that is suspended may go on on another thread, and its frames may
// be moved aside meanwhile (see Stacks.cpp). So nothing here is `thread_local`,
// a `Worker &` is not kept over a suspension, and no thread is given an address
// in a goroutine's stack.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_GOROUTINES_GOROUTINE_H
#define FGG_RUNTIME_GOROUTINES_GOROUTINE_H

#include "runtime/FrameAbi.h"
#include "runtime/Goroutines/RunQueue.h"
#include "runtime/List.h"

#include <array>

namespace fggrt {

struct Bubble;
struct SharedStack;

/// What a gate pushes; see Gates.cpp.
struct SavedRegisters {
  /// What the gate goes on to.
  const void *target;
  uintptr_t values[frameRegisterCount];
  uintptr_t returnAddress;
};

/// It is in the frame that runs the deferred calls.
struct Panic {
  /// The panic whose deferred call started this one.
  Panic *earlier;
  Interface value;
  bool recovered = false;
  /// Whether the next panic has the same value.
  bool repanicked = false;
  /// Whether it is no panic, but the goroutine's exit.
  bool isExit = false;
};

/// It is on the collected heap.
struct Goroutine {
  /// Where a walk of its stack starts. It is set before each suspension, and
  /// before anything that may stop the world.
  const SavedRegisters *top;
  PanicState panicState;
  /// Null once it has started.
  Closure *body;
  /// Zero for one of the runtime's own.
  int64_t number;
  /// The return address of its `go` statement, and who ran that.
  uintptr_t origin;
  int64_t parent;
  /// What it waits for, as a trace shows it, or null.
  const char *waitReason;
  /// In the one queue that it is in.
  Goroutine *next;

  /// Null before it starts and after it ends.
  SharedStack *stack;
  Goroutine *olderTenant, *newerTenant;
  /// Its stack pointer, while it is suspended.
  void *context;
  /// The frame that called its body, where a walk ends.
  const void *bottom;
  /// Its frames, while another goroutine's are in their place.
  char *movedFrames;
  uint64_t movedCapacity;

  /// The addresses in its frames, unless it has run since the last collection.
  void *roots;
  bool hasRun;
  /// Whether it waits for something that only its bubble can bring about.
  bool isDormant;
  /// Only during a collection.
  bool isRunning;

  /// Of the last read or write that it asked for.
  uint8_t lastStream;
  uint16_t lastError;
  /// For what other threads read while it waits. It is zero between waits.
  uint32_t scratchSize;
  char *scratch;
  Bubble *bubble;
  /// Claimed by whoever completes one of the cases of its `select`.
  std::atomic<void *> chosenCase;
#if __has_feature(thread_sanitizer)
  void *fiber;
#endif

  char *getScratch(uint64_t size);
};

static_assert(offsetof(Goroutine, panicState) == panicStateOffset);

/// Goroutines in order of arrival. Its owner guards it.
class GoroutineQueue {
public:
  Goroutine *getFirst() const { return first; }
  void push(Goroutine *added) {
    added->next = nullptr;
    (first ? last->next : first) = added;
    last = added;
  }
  Goroutine *pop() {
    Goroutine *taken = first;
    if (taken)
      first = std::exchange(taken->next, nullptr);
    return taken;
  }

private:
  Goroutine *first = nullptr, *last = nullptr;
};

/// Why a goroutine gives its worker back.
enum class Suspension : uint8_t { Park, Yield, SystemCall, End };

/// A system call's number and arguments.
using SystemRequest = std::array<int64_t, 7>;

struct Amount {
  uint64_t count, bytes;
};

/// What is left of a span of the heap.
struct Unswept {
  char *next, *end;
  bool hasLiveObjects;
};

/// The kernel's source of random bytes; see Library/Entropy.cpp.
struct Generator {
  int64_t (*fill)(void *data, size_t size, unsigned flags, void *state,
                  size_t stateSize);
  void *state;
  uint32_t stateSize;
  bool isSought;
};

/// A thread that runs goroutines. It is never freed.
struct Worker : ThreadState {
  /// For each of `runs`, where more is to be found.
  Unswept unswept[2][sizeClassCount];
  /// What the collector has not been told of.
  uint64_t allocatedBytes;
  /// All that it has allocated, with what is yet in `runs`.
  Amount taken;
  /// See `startConcatenation`.
  std::span<char> spareBytes;
  uint64_t randomState;
  Generator generator;
  /// For numbers that no other worker has, and that are the same in each run.
  uint64_t serial;
  /// From 0, in the order of their making.
  uint32_t number;
  /// The goroutines that it has run since the last collection.
  List<Goroutine *> haveRun;

  /// The pointer of the thread's own stack, while a goroutine runs.
  void *context;
#if __has_feature(thread_sanitizer)
  void *fiber;
#endif
  Suspension suspension;
  SystemRequest request;
  int64_t *answer;
  bool isSearching;
  /// How many favourites in a row have gone before those in its queue.
  uint32_t overtakings;

  // Other threads use the rest.
  alignas(cacheLineSize) RunQueue queue;
  /// Counts the goroutines that it has started to run.
  Visible<uint32_t> turns;
  /// The same, without those that went on in the time of the one before.
  Visible<uint32_t> slices;
  std::atomic<bool> mustYield;
  /// Numbers the system call that it is in, or is 0.
  std::atomic<uint32_t> systemCall;
  Bell bell;

  /// What the monitor saw last.
  alignas(cacheLineSize) struct {
    uint32_t slices, systemCall;
    int64_t sliceStart;
  } seen;

  /// Makes it call `attend` soon.
  void interrupt() { std::atomic_ref(needsAttention).store(true); }
  bool isInterrupted() {
    return std::atomic_ref(needsAttention).load(std::memory_order_relaxed);
  }
};

/// A field of the running thread's state. It is read afresh each time.
template <typename T, size_t Offset>
T *readThreadState() {
  T *value = nullptr;
#ifdef __x86_64__
  asm volatile("mov %%gs:%c1, %0" : "=r"(value) : "i"(Offset));
#endif
  return value;
}

inline Worker &getWorker() {
  return *readThreadState<Worker, offsetof(ThreadState, self)>();
}

/// Null while the worker is between goroutines.
inline Goroutine *getRunning() {
  return readThreadState<Goroutine, offsetof(ThreadState, running)>();
}

inline uint64_t getRandom() {
  uint64_t state = getWorker().randomState += hashFactor;
  return hashWord(state, state >> 32);
}

// Gates.cpp

/// Makes `state` that of this thread.
void setThreadState(ThreadState &state);

extern "C" void fggGateToCall(void (*function)(void *), void *argument);

/// Runs `body`, which may suspend the goroutine or stop the world. Meanwhile
/// the collector scans the runtime's frames too, which it otherwise skips.
template <typename Body>
void keepingFrames(Body body) {
  fggGateToCall([](void *given) { (*static_cast<Body *>(given))(); }, &body);
}

} // namespace fggrt

#endif // FGG_RUNTIME_GOROUTINES_GOROUTINE_H
