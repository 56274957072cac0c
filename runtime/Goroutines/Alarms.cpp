//===- Alarms.cpp - Sleeping goroutines, and the alarm for timers ---------===//
//
// Package time keeps its timers itself, and has one alarm for the earliest.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>
#include <functional>

using namespace fggrt;

namespace {

struct Sleeper {
  int64_t due;
  Goroutine *goroutine;

  bool operator>(const Sleeper &other) const { return due > other.due; }
};

Lock lock;
/// A heap, with the earliest first.
List<Sleeper> sleepers;
int64_t timersDue = never;
Closure *fireTimers;
alignas(cacheLineSize) std::atomic<int64_t> nextAlarm = never;

void findNextAlarm() {
  nextAlarm = std::min(timersDue, sleepers.empty() ? never : sleepers[0].due);
}

} // namespace

int64_t fggrt::getNextAlarm() { return nextAlarm; }

const void *fggrt::getAlarmRoot() { return fireTimers; }

void fggrt::ringAlarms(void (*makeReady)(Goroutine *)) {
  int64_t now = fggMonotonic();
  if (now < nextAlarm)
    return;
  Holding holding(lock);
  for (; nextAlarm <= now; findNextAlarm()) {
    if (timersDue == nextAlarm) {
      timersDue = never;
      makeReady(createGoroutine(fireTimers, /*isOfRuntime=*/true));
    } else {
      std::pop_heap(sleepers.begin(), sleepers.end(), std::greater());
      makeReady(sleepers.pop().goroutine);
    }
  }
}

void fggrt::fggSleep(int64_t nanoseconds) {
  if (nanoseconds <= 0)
    return yield();
  int64_t now = fggMonotonic();
  lock.lock();
  // To sleep for ever is no deadlock.
  sleepers.push({now + std::min(nanoseconds, never - 1 - now), getRunning()});
  std::push_heap(sleepers.begin(), sleepers.end(), std::greater());
  findNextAlarm();
  lock.unlock();
  park("sleep");
}

void fggrt::fggSetAlarm(int64_t due, Closure *action) {
  expectGoroutines();
  lock.lock();
  timersDue = action ? std::min(due, never - 1) : never;
  fireTimers = action;
  findNextAlarm();
  lock.unlock();
  watchAlarms();
}
