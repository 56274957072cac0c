//===- Monitor.cpp - The thread that watches the workers ------------------===//
//
// It is the thread that started the program, and runs no goroutine. So it can
// return the exit status, whatever the workers are blocked in.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Traces.h"

#include <algorithm>
#include <unistd.h>

using namespace fggrt;

namespace {

constexpr int64_t timeSlice = 5 * millisecond;
constexpr int64_t minTick = 20 * microsecond, maxTick = timeSlice / 2;
constexpr int64_t trimInterval = 50 * millisecond;

Bell bell;
std::atomic<bool> isDormant, hasEnded;
int64_t exitStatus;
std::atomic<const char *> dumpHeading;

bool isTurnWanted(int64_t now) {
  return hasWork() || getNextAlarm() <= now || isAnyStackAwaited();
}

void preemptIfDue(Worker &worker, int64_t now) {
  uint32_t slices = worker.slices;
  if (std::exchange(worker.seen.slices, slices) != slices) {
    worker.seen.sliceStart = now;
  } else if (now - worker.seen.sliceStart >= timeSlice && isTurnWanted(now)) {
    worker.seen.sliceStart = now;
    worker.mustYield = true;
    worker.interrupt();
  }
}

/// A call that has lasted from one tick to the next counts as blocked.
bool revokeIfBlocked(Worker &worker) {
  uint32_t call = worker.systemCall;
  if (std::exchange(worker.seen.systemCall, call) != call || !call ||
      !worker.systemCall.compare_exchange_strong(call, 0))
    return false;
  revokePermit();
  return true;
}

/// Returns whether a worker was blocked.
bool inspectWorkers(int64_t now) {
  bool wasBlocked = false;
  for (Worker *worker : getWorkers()) {
    preemptIfDue(*worker, now);
    wasBlocked |= revokeIfBlocked(*worker);
  }
  return wasBlocked;
}

void sleepUntilNeeded() {
  isDormant = true;
  if (!hasGoroutines() || countBusyWorkers() == 0)
    bell.wait();
  isDormant = false;
}

} // namespace

int64_t fggrt::runMonitor() {
  int64_t tick = maxTick, lastBusy = 0, lastTrim = 0;
  while (!hasEnded) {
    if (const char *heading = dumpHeading)
      dumpAndExit(heading);
    int64_t now = fggMonotonic();
    if (hasGoroutines() && countBusyWorkers() > 0)
      lastBusy = now;
    if (!hasGoroutines() || now - lastBusy > 3 * trimInterval) {
      sleepUntilNeeded();
      lastBusy = fggMonotonic();
      continue;
    }
    // Where one call blocks, others often follow.
    tick = inspectWorkers(now) ? minTick : std::min(tick * 3 / 2, maxTick);
    if (now - lastTrim >= trimInterval) {
      trimStacks();
      lastTrim = now;
    }
    bell.wait(now + tick);
  }
  return exitStatus;
}

void fggrt::wakeMonitor() {
  if (isDormant)
    bell.ring();
}

void fggrt::endProgram(int64_t status) {
  exitStatus = status;
  hasEnded = true;
  bell.ring();
  for (;;)
    pause();
}

void fggrt::requestDump(const char *heading) {
  dumpHeading = heading;
  bell.ring();
}
