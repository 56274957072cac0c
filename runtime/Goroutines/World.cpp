//===- World.cpp - Stopping all threads that use the heap -----------------===//
//
// Nothing stops a thread from outside. It is interrupted, which sets a flag,
// and compiled code tests that in its loops and recursions and at the gates.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"

using namespace fggrt;

namespace {

alignas(cacheLineSize) std::atomic<uint32_t> isStopping;
std::atomic<int> insideCount, waitingCount, sleepingCount;
bool isAbandoned;

/// Most stops are over sooner than a thread could sleep and wake.
void awaitRestart() {
  constexpr unsigned spinningRounds = 100;
  Backoff backoff;
  for (unsigned round = 0; isStopping; ++round) {
    helpMarking();
    if (round < spinningRounds) {
      backoff.wait();
      continue;
    }
    ++sleepingCount;
    waitOnWord(isStopping, true);
    --sleepingCount;
  }
}

void letOtherStop() {
  leaveHeap();
  enterHeap();
}

/// If another thread is first, waits until that is done and returns false.
bool claimStop() {
  // Those that the last stop held up must get on, or stops could starve them.
  for (Backoff backoff; waitingCount > 0 && !isStopping;)
    backoff.wait();
  if (!isStopping.exchange(true))
    return true;
  letOtherStop();
  return false;
}

void interruptAll() {
  for (Worker *worker : getWorkers())
    worker->interrupt();
}

void awaitOthers() {
  interruptAll();
  for (Backoff backoff; insideCount > 1;)
    backoff.wait();
}

} // namespace

void fggrt::enterHeap() {
  ++insideCount;
  if (!isStopping)
    return;
  ++waitingCount;
  do {
    --insideCount;
    awaitRestart();
    ++insideCount;
  } while (isStopping);
  --waitingCount;
}

void fggrt::leaveHeap() { --insideCount; }

void fggrt::stopWorld() {
  while (!claimStop())
    ;
  awaitOthers();
}

bool fggrt::haltWorld(int64_t deadline) {
  Backoff backoff;
  for (; isStopping.exchange(true); backoff.wait())
    if (fggMonotonic() > deadline)
      return false;
  for (interruptAll(); insideCount > 0; backoff.wait())
    if (fggMonotonic() > deadline)
      return false;
  return true;
}

void fggrt::restartWorld() {
  isStopping = false;
  if (sleepingCount > 0)
    wakeWord(isStopping);
}

void fggrt::abandonWorld() { isAbandoned = true; }

void fggrt::attend() {
  Worker &worker = getWorker();
  std::atomic_ref(worker.needsAttention).store(false);
  if (isAbandoned)
    return;
  if (isStopping)
    letOtherStop();
  if (isCollectionDue() && claimStop()) {
    awaitOthers();
    if (isCollectionDue())
      collect();
    std::atomic_ref(worker.needsAttention).store(false);
    restartWorld();
  }
  if (worker.running && (worker.mustYield || hasTooManyWorkers()))
    yield();
}

void fggrt::fggCollect() {
  stopWorld();
  collect(/*isForced=*/true);
  restartWorld();
}
