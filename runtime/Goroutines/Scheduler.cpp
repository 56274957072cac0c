//===- Scheduler.cpp - Which goroutine a worker runs next -----------------===//
//
// A worker takes from its own queue, then from the shared one, and then steals
// from the others. The shared queue has those that have yielded or were
// preempted, and what a worker's own has no room for.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>

using namespace fggrt;

namespace {

constexpr uint32_t batchSize = RunQueue::capacity / 2;

struct alignas(cacheLineSize) {
  Lock lock;
  GoroutineQueue queue;
  std::atomic<uint64_t> count;
} shared;

void share(std::span<Goroutine *const> goroutines) {
  Holding holding(shared.lock);
  for (Goroutine *goroutine : goroutines)
    shared.queue.push(goroutine);
  shared.count += goroutines.size();
}

void shareHalf(Worker &worker) {
  Goroutine *batch[batchSize];
  share({batch, worker.queue.take(batch, batchSize)});
}

void push(Worker &worker, Goroutine *goroutine) {
  while (!worker.queue.push(goroutine))
    shareHalf(worker);
}

/// Keeps all but the first of them for later.
Goroutine *adopt(Worker &worker, std::span<Goroutine *const> goroutines) {
  if (goroutines.empty())
    return nullptr;
  for (Goroutine *goroutine : goroutines.subspan(1))
    push(worker, goroutine);
  return goroutines.front();
}

Goroutine *takeShared(Worker &worker, uint64_t limit) {
  if (shared.count == 0)
    return nullptr;
  Goroutine *batch[batchSize];
  shared.lock.lock();
  uint64_t count = std::min(
      {shared.count / countPermits() + 1, uint64_t(shared.count), limit});
  for (Goroutine *&taken : std::span(batch, count))
    taken = shared.queue.pop();
  shared.count -= count;
  shared.lock.unlock();
  return adopt(worker, {batch, count});
}

Goroutine *takeFavourite(Worker &worker) {
  return worker.queue.favourite.load(std::memory_order_relaxed)
             ? worker.queue.favourite.exchange(nullptr)
             : nullptr;
}

Goroutine *takeQueued(Worker &worker) {
  // Otherwise goroutines that keep waking each other would starve the shared.
  constexpr uint32_t slicesPerLook = 32;
  if (worker.slices % slicesPerLook == 0)
    if (Goroutine *goroutine = takeShared(worker, 1))
      return goroutine;
  Goroutine *goroutine = worker.queue.pop();
  return goroutine ? goroutine : takeShared(worker, batchSize);
}

/// Mostly a favourite's own worker is about to run it. Then `isBusy` is set.
Goroutine *stealFavourite(Worker &victim, bool &isBusy) {
  constexpr unsigned patience = 100;
  Goroutine *favourite = victim.queue.favourite;
  if (!favourite)
    return nullptr;
  uint32_t turns = victim.turns;
  spin(patience);
  if (victim.turns == turns &&
      victim.queue.favourite.compare_exchange_strong(favourite, nullptr))
    return favourite;
  isBusy = true;
  return nullptr;
}

Goroutine *steal(Worker &thief, bool &areBusy) {
  std::span workers = getWorkers();
  size_t start = getRandom() % workers.size();
  for (size_t step = 0; step < workers.size(); ++step) {
    Worker &victim = *workers[(start + step) % workers.size()];
    Goroutine *batch[batchSize];
    if (uint32_t count = victim.queue.take(batch, batchSize))
      return adopt(thief, {batch, count});
    if (Goroutine *favourite = stealFavourite(victim, areBusy))
      return favourite;
  }
  return nullptr;
}

/// Waking a thread takes long, so one that has run out of work looks on for a
/// while. It returns null when it has to look at its own affairs again.
Goroutine *search(Worker &worker) {
  constexpr unsigned rounds = 24, pause = 40, roundsPerNap = 4;
  unsigned busyRounds = 0;
  for (unsigned round = 0; round < rounds && startSearching(worker); ++round) {
    bool areBusy = false;
    Goroutine *found = takeShared(worker, batchSize);
    if (found || (found = steal(worker, areBusy)) || worker.isInterrupted())
      return found;
    if (areBusy && ++busyRounds == roundsPerNap) {
      // As it still counts as searching, the busy ones wake nobody.
      leaveHeap();
      sleepThread(10 * microsecond);
      enterHeap();
      return nullptr;
    }
    spin(pause);
  }
  rest(worker);
  return nullptr;
}

/// When the time of a goroutine and those that it woke is up, each queue's
/// oldest gets a turn.
void endSlice(Worker &worker) {
  worker.mustYield = false;
  for (Goroutine *later : {takeFavourite(worker), takeShared(worker, 1)})
    if (later)
      push(worker, later);
}

/// A producer that starts a goroutine whenever none is idle would go on doing
/// so, while those that it has woken wait. So in the end it waits behind them.
void limitOvertaking(Worker &worker) {
  constexpr uint32_t maxOvertakings = 16;
  worker.overtakings = worker.queue.size() > 0 ? worker.overtakings + 1 : 0;
  if (worker.overtakings <= maxOvertakings)
    return;
  Goroutine *favourite = takeFavourite(worker);
  if (favourite && shared.count > 0)
    share({&favourite, 1});
  else if (favourite)
    push(worker, favourite);
}

/// Null if the caller should ask again.
Goroutine *findReady(Worker &worker) {
  if (worker.isInterrupted())
    attend();
  if (hasTooManyWorkers()) {
    shareQueue(worker);
    rest(worker);
    return nullptr;
  }
  if (getNextAlarm() != never)
    ringAlarms([](Goroutine *due) { push(getWorker(), due); });
  if (worker.mustYield.load(std::memory_order_relaxed))
    endSlice(worker);
  limitOvertaking(worker);
  if (Goroutine *favourite = takeFavourite(worker))
    return favourite;
  worker.overtakings = 0;
  worker.slices = worker.slices + 1;
  Goroutine *queued = takeQueued(worker);
  return queued ? queued : search(worker);
}

} // namespace

Goroutine *fggrt::chooseGoroutine(Worker &worker) {
  Goroutine *goroutine = nullptr;
  while (!goroutine)
    goroutine = findReady(worker);
  if (worker.isSearching)
    stopSearching(worker);
  if (countBusyWorkers() < countPermits() && hasGoroutines()) {
    if (worker.queue.size() > 0 || shared.count > 0)
      wakeWorker();
    watchAlarms();
  }
  return goroutine;
}

void fggrt::wake(Goroutine *goroutine) {
  if (goroutine->isDormant) {
    goroutine->isDormant = false;
    addActivity(goroutine->bubble, 1);
  }
  Worker &worker = getWorker();
  if (Goroutine *displaced = worker.queue.favourite.exchange(goroutine))
    push(worker, displaced);
  wakeWorker();
}

void fggrt::enqueue(Goroutine *goroutine) {
  share({&goroutine, 1});
  if (hasGoroutines() || countBusyWorkers() == 0)
    wakeWorker();
}

void fggrt::shareQueue(Worker &worker) {
  if (worker.queue.isEmpty())
    return;
  while (worker.queue.size() > 0)
    shareHalf(worker);
  if (Goroutine *favourite = takeFavourite(worker))
    share({&favourite, 1});
  // One that searched may have missed those that were on their way.
  wakeWorker();
}

bool fggrt::hasWork() {
  return shared.count > 0 ||
         std::ranges::any_of(getWorkers(), [](const Worker *worker) {
           return !worker->queue.isEmpty();
         });
}

void fggrt::forEachReady(void (*visit)(Goroutine *)) {
  for (Worker *worker : getWorkers())
    worker->queue.forEach(visit);
  for (Goroutine *each = shared.queue.getFirst(); each; each = each->next)
    visit(each);
}
