//===- Scheduler.cpp - Goroutines, which take turns on one thread ---------===//
//
// A goroutine runs until it waits. Those that are ready run in the order in
// which they became so. One that only polls, such as with a `select` that has a
// default, gives way now and then, as does a loop that has no exit.
//
// Boost's own fibers unwind by exceptions, so this uses the layer below them.
//
//===----------------------------------------------------------------------===//

#include "runtime/Scheduler.h"

#include <algorithm>
#include <boost/context/detail/fcontext.hpp>
#include <climits>
#include <functional>
#include <poll.h>
#include <utility>

using namespace fggrt;
namespace context = boost::context::detail;

namespace {

/// A stack with the registers of whatever was suspended on it. It is never
/// freed: when its goroutine ends, it waits for another.
struct Fiber {
  Stack stack;
  /// Also the lowest address in use.
  context::fcontext_t suspended;
  /// Null while it is idle.
  Goroutine *goroutine;
  Fiber *older;
  Fiber *nextIdle;
};

struct Alarm {
  int64_t time;
  Goroutine *sleeper;

  bool operator>(const Alarm &other) const { return time > other.time; }
};

} // namespace

struct fggrt::Goroutine {
  Closure *body;
  int64_t number;
  /// Null until it first runs.
  Fiber *fiber;
  Goroutine *nextReady;
};

namespace {

/// The collector scans this.
struct {
  Goroutine *running;
  Goroutine *firstReady, *lastReady;
  Fiber *newestFiber, *idleFibers;
  /// A heap, with the earliest first.
  Alarm *alarms;
  size_t alarmCount, alarmCapacity;
  Goroutine main;
  Fiber mainFiber;
} scheduler;

int64_t startedCount = 1, liveCount = 1, fiberCount;
unsigned switchCount, pollCount;
const char *mainReason;
Site mainSite;

void wakeSleepers() {
  if (scheduler.alarmCount == 0)
    return;
  int64_t now = fggMonotonic();
  while (scheduler.alarmCount > 0 && scheduler.alarms->time <= now) {
    wake(scheduler.alarms->sleeper);
    std::pop_heap(scheduler.alarms, scheduler.alarms + scheduler.alarmCount--,
                  std::greater());
  }
}

/// The goroutine whose turn it is. Waits for one if all are asleep.
Goroutine *takeReady() {
  constexpr unsigned switchesPerClockRead = 32;
  if (++switchCount % switchesPerClockRead == 0)
    wakeSleepers();
  while (!scheduler.firstReady) {
    if (scheduler.alarmCount == 0)
      reportDeadlock(mainReason, mainSite);
    flushOutput();
    sleepUntil(scheduler.alarms->time);
    wakeSleepers();
  }
  return std::exchange(scheduler.firstReady, scheduler.firstReady->nextReady);
}

void runFiber(context::transfer_t from);

Fiber *takeFiber() {
  if (Fiber *idle = scheduler.idleFibers) {
    scheduler.idleFibers = idle->nextIdle;
    return idle;
  }
  // A large stack takes a page table of its own, and address space has an end.
  constexpr int64_t maxLargeCount = 1 << 16;
  constexpr size_t largeSize = size_t(256) << 20, smallSize = size_t(1) << 20;
  Stack stack =
      reserveStack(++fiberCount <= maxLargeCount ? largeSize : smallSize);
  if (stack.empty())
    fatal("the system gives no stack for another goroutine");
  auto *fiber = static_cast<Fiber *>(fggAllocate(sizeof(Fiber), true));
  *fiber = {.stack = stack,
            .suspended = context::make_fcontext(stack.data() + stack.size(),
                                                stack.size(), runFiber),
            .older = scheduler.newestFiber};
  return scheduler.newestFiber = fiber;
}

void noteSuspended(context::transfer_t from) {
  static_cast<Fiber *>(from.data)->suspended = from.fctx;
}

void switchTo(Goroutine *next) {
  Fiber *own = scheduler.running->fiber;
  if (!next->fiber) {
    next->fiber = takeFiber();
    next->fiber->goroutine = next;
  }
  scheduler.running = next;
  if (next->fiber == own)
    return;
  PanicState saved = std::exchange(panicState, {});
  noteSuspended(context::jump_fcontext(next->fiber->suspended, own));
  panicState = saved;
}

void runFiber(context::transfer_t from) {
  noteSuspended(from);
  for (Fiber *own = scheduler.running->fiber;;) {
    Closure *body = std::exchange(scheduler.running->body, nullptr);
    body->code(body);
    --liveCount;
    // If the next has not started, it takes this fiber at once.
    own->goroutine = nullptr;
    own->nextIdle = std::exchange(scheduler.idleFibers, own);
    switchTo(takeReady());
  }
}

} // namespace

void fggrt::initScheduler(Stack stack) {
  scheduler.main = {.number = 1, .fiber = &scheduler.mainFiber};
  scheduler.mainFiber = {.stack = stack, .goroutine = &scheduler.main};
  scheduler.running = &scheduler.main;
  scheduler.newestFiber = &scheduler.mainFiber;
}

Goroutine *fggrt::getRunning() { return scheduler.running; }
int64_t fggrt::getRunningNumber() { return scheduler.running->number; }
Stack fggrt::getRunningStack() { return scheduler.running->fiber->stack; }
int64_t fggrt::fggCountGoroutines() { return liveCount; }

void fggrt::scanGoroutines(void (*scan)(void *start, void *end)) {
  scan(&scheduler, &scheduler + 1);
  for (Fiber *fiber = scheduler.newestFiber; fiber; fiber = fiber->older)
    if (fiber->goroutine && fiber->goroutine != scheduler.running)
      scan(fiber->suspended, fiber->stack.data() + fiber->stack.size());
}

void fggrt::wake(Goroutine *goroutine) {
  goroutine->nextReady = nullptr;
  (scheduler.firstReady ? scheduler.lastReady->nextReady
                        : scheduler.firstReady) = goroutine;
  scheduler.lastReady = goroutine;
}

void fggrt::park(const char *reason, Site site) {
  if (scheduler.running == &scheduler.main) {
    mainReason = reason;
    mainSite = site;
  }
  switchTo(takeReady());
}

void fggrt::fggGo(Closure *body) {
  if (!body)
    fatal("go of nil func value");
  auto *goroutine =
      static_cast<Goroutine *>(fggAllocate(sizeof(Goroutine), true));
  *goroutine = {body, ++startedCount};
  ++liveCount;
  wake(goroutine);
}

void fggrt::fggYield() {
  wakeSleepers();
  wake(scheduler.running);
  switchTo(takeReady());
}

void fggrt::fggPoll() {
  constexpr unsigned pollsPerTurn = 4096;
  if (++pollCount % pollsPerTurn == 0)
    fggYield();
}

void fggrt::fggSleep(int64_t nanoseconds) {
  if (nanoseconds <= 0)
    return fggYield();
  if (scheduler.alarmCount == scheduler.alarmCapacity) {
    scheduler.alarmCapacity = 2 * scheduler.alarmCapacity + 4;
    scheduler.alarms = reinterpret_cast<Alarm *>(
        allocateCopy({reinterpret_cast<char *>(scheduler.alarms),
                      scheduler.alarmCount * sizeof(Alarm)},
                     scheduler.alarmCapacity * sizeof(Alarm), true));
  }
  int64_t now = fggMonotonic();
  scheduler.alarms[scheduler.alarmCount++] = {
      now + std::min(nanoseconds, INT64_MAX - now), scheduler.running};
  std::push_heap(scheduler.alarms, scheduler.alarms + scheduler.alarmCount,
                 std::greater());
  switchTo(takeReady());
}

void fggrt::awaitInput(int fd) {
  constexpr int64_t millisecond = 1'000'000;
  while (scheduler.firstReady || scheduler.alarmCount > 0) {
    int64_t spare =
        scheduler.firstReady
            ? 0
            : (scheduler.alarms->time - fggMonotonic()) / millisecond + 1;
    flushOutput();
    pollfd input = {.fd = fd, .events = POLLIN};
    if (poll(&input, 1, int(std::clamp<int64_t>(spare, 0, INT_MAX))) != 0)
      return;
    fggYield();
  }
}
