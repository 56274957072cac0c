//===- Scheduler.h - What the parts that run goroutines share -------------===//

#ifndef FGG_RUNTIME_GOROUTINES_SCHEDULER_H
#define FGG_RUNTIME_GOROUTINES_SCHEDULER_H

#include "runtime/Goroutines/Goroutine.h"

namespace fggrt {

// Goroutines.cpp

/// One of the runtime's own is neither counted nor shown.
Goroutine *createGoroutine(Closure *body, bool isOfRuntime);
/// Until the first `go` statement or timer, only `main` runs.
bool hasGoroutines();
void expectGoroutines();
[[noreturn]] void runGoroutines(Worker &worker);
/// Suspends the running goroutine until something wakes it, which may have
/// happened already.
void park(const char *reason, bool isDormant = false);
void yield();
[[noreturn]] void endGoroutine();
/// Returns the result, or `-errno`.
int64_t callSystem(const SystemRequest &request);
/// Makes a system call that may block, while the other goroutines run. It must
/// not be given an address in the stack.
int64_t callBlocking(SystemRequest request);

// Scheduler.cpp

/// Waits until there is one.
Goroutine *chooseGoroutine(Worker &worker);
/// Only for a worker. The goroutine is the next that it runs.
void wake(Goroutine *goroutine);
/// For any thread that is in the heap. The goroutine waits for its turn.
void enqueue(Goroutine *goroutine);
/// Moves all that the worker has ready to the shared queue.
void shareQueue(Worker &worker);
/// Whether any goroutine is ready and not running.
bool hasWork();
/// The world must be stopped.
void forEachReady(void (*visit)(Goroutine *));

// Workers.cpp

/// Starts the first, which runs `main`. The others come when they are needed.
void startWorkers(Closure *main, bool needsOneThread);
/// A worker needs a permit to run goroutines, and there are GOMAXPROCS.
int countPermits();
int countBusyWorkers();
inline bool hasTooManyWorkers() { return countBusyWorkers() > countPermits(); }
std::span<Worker *const> getWorkers();
/// Has one more look for goroutines, unless one does or none may.
void wakeWorker();
/// Returns false if enough others search already.
bool startSearching(Worker &worker);
void stopSearching(Worker &worker);
/// Gives up the worker's permit, and returns when it has one again.
void rest(Worker &worker);
/// For a worker that is held up in a system call, and when that has returned.
void revokePermit();
void regainPermit();
/// Sees to it that a resting worker wakes for the earliest alarm.
void watchAlarms();
/// How many goroutines wait for the system. While any does, it is no deadlock.
extern std::atomic<int64_t> systemWaitCount;

// World.cpp

/// A thread is *in the heap* while it may touch collected memory. The world is
/// stopped when only one is.
void enterHeap();
void leaveHeap();
/// The caller is in the heap.
void stopWorld();
void restartWorld();
/// Stops it for good, from outside. Returns false if the deadline came first.
bool haltWorld(int64_t deadline);
/// For a forked child, whose one thread must never wait for the others.
void abandonWorld();
/// Does what the worker was interrupted for: it stops, collects or yields.
void attend();

// Monitor.cpp

/// Preempts goroutines and frees permits until `endProgram`.
int64_t runMonitor();
void wakeMonitor();
/// The world must be stopped.
[[noreturn]] void endProgram(int64_t status);
/// Has the monitor print all goroutines and exit. Safe in a signal handler.
void requestDump(const char *heading);

// Alarms.cpp

/// When the first sleeper or timer is due, or `never`.
int64_t getNextAlarm();
/// Passes the goroutines that are due to `makeReady`, the earliest first.
void ringAlarms(void (*makeReady)(Goroutine *));
/// What the collector must keep for them.
const void *getAlarmRoot();

// Bubbles.cpp

void joinBubble(Goroutine *goroutine, Bubble *bubble);
void leaveBubble(Goroutine *goroutine);
/// For a goroutine that is about to wait, before anyone can wake it. The result
/// is for `park`.
inline bool markDormant(Goroutine *self, bool isDurable) {
  return self->isDormant = self->bubble && isDurable;
}
void addActivity(Bubble *bubble, int64_t change);

// Poller.cpp

/// Parks the running goroutine until a descriptor is ready or broken.
void awaitDescriptor(int fd, bool isForWriting, uint32_t *obstacles = nullptr);

// Semaphores.cpp

void acquireSemaphore(uint32_t *count, const char *reason, bool isUrgent,
                      bool isDurable = false);

// Stacks.cpp

/// The addresses that a stack may use. Below them is a guard.
using Stack = std::span<char>;

Stack getStack(const Goroutine &goroutine);
/// The goroutine that has overflowed its stack to reach `address`, or null.
Goroutine *findOverflowed(const void *address);
/// Safe on any thread.
bool isOnGoroutineStack();
bool isAnyStackAwaited();
/// Puts a goroutine's frames in place. If another runs on its stack, returns
/// false, and the goroutine is ready again when that has left.
bool claimStack(Goroutine *goroutine);
/// Returns the goroutine that was waiting for the stack, if any.
Goroutine *releaseStack(Goroutine *goroutine, bool hasEnded);
/// Gives the system the pages that deep calls have left behind.
void trimStacks();
/// What to add to an address in a goroutine's stack to find what it held.
ptrdiff_t getFrameDisplacement(const Goroutine &goroutine);
/// For each stack, the first of the goroutines on it. The world is stopped.
void forEachFirstTenant(void (*visit)(Goroutine *));

// Signals.cpp

void installSignalHandlers();
/// Gives this thread a stack on which to report an overflow.
void useSignalStack(std::span<char> memory);

} // namespace fggrt

#endif // FGG_RUNTIME_GOROUTINES_SCHEDULER_H
