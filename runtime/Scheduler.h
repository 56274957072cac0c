//===- Scheduler.h - Goroutines, which take turns on one thread -----------===//

#ifndef FGG_RUNTIME_SCHEDULER_H
#define FGG_RUNTIME_SCHEDULER_H

#include "runtime/Runtime.h"

namespace fggrt {

struct Goroutine;

// Stacks.cpp

/// The addresses that a stack may use. Below them is a guard.
using Stack = std::span<char>;

/// Empty if there is no address space left.
Stack reserveStack(size_t wantedSize);
bool isInGuard(Stack stack, const void *address);

// Scheduler.cpp

/// Makes the code that runs on `stack` the main goroutine.
void initScheduler(Stack stack);
Goroutine *getRunning();
int64_t getRunningNumber();
Stack getRunningStack();

/// Suspends the running goroutine until something wakes it. If nothing can, the
/// program ends, and may give `reason` and `site`.
void park(const char *reason, Site site);
void wake(Goroutine *goroutine);
/// Lets the others run until a read of `fd` would not block.
void awaitInput(int fd);

/// Shows the collector all that the goroutines hold, but for the running stack.
void scanGoroutines(void (*scan)(void *start, void *end));

// Clock.cpp

void sleepUntil(int64_t monotonicTime);

} // namespace fggrt

#endif // FGG_RUNTIME_SCHEDULER_H
