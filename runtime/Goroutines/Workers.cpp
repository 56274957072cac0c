//===- Workers.cpp - How many threads run goroutines ----------------------===//
//
// A worker is *busy* while it has a permit. A busy one that has no goroutine is
// *searching*, and while one is, new work wakes no other. So a worker that
// stops searching must look at the queues once more, or wake another that will.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Traces.h"

#include <algorithm>
#include <cstdlib>

using namespace fggrt;

std::atomic<int64_t> fggrt::systemWaitCount;

namespace {

constexpr int maxWorkers = 10'000, maxPermits = 1024;

alignas(cacheLineSize) Lock lock;
Worker *workers[maxWorkers];
std::atomic<size_t> workerCount;
List<Worker *> resting;
Closure *mainBody;
bool hasFixedPermits;
/// The resting worker that wakes for the next alarm.
Worker *watcher;

alignas(cacheLineSize) std::atomic<int> permitCount, busyCount, searchingCount;
std::atomic<int64_t> watchedUntil = never;

[[noreturn]] void *runWorker(void *given) {
  Worker &worker = *static_cast<Worker *>(given);
  char signalStack[1 << 16];
  useSignalStack(signalStack);
  setThreadState(worker);
  worker.randomState = hashWord(fggMonotonic(), uintptr_t(given));
  worker.bell.wait();
  enterHeap();
  if (&worker == workers[0])
    enqueue(createGoroutine(mainBody, /*isOfRuntime=*/false));
  runGoroutines(worker);
}

/// It waits for its bell, as one that rests. Null if there is no thread for it.
Worker *createWorker() {
  if (workerCount == maxWorkers)
    fatal("thread exhaustion");
  void *memory = mmap(nullptr, sizeof(Worker), PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    return nullptr;
  auto *worker = new (memory) Worker();
  worker->number = workerCount;
  worker->serial = uint64_t(workerCount) << 48;
  if (!startThread(runWorker, worker)) {
    munmap(memory, sizeof(Worker));
    return nullptr;
  }
  workers[workerCount] = worker;
  ++workerCount;
  return worker;
}

void takePermit(Worker &worker) {
  if (watcher == &worker) {
    watcher = nullptr;
    watchedUntil = never;
  }
  if (busyCount++ == 0 && hasGoroutines())
    wakeMonitor();
}

/// Gives a permit to a worker that has none, if there is one to give.
Worker *recruit() {
  Holding holding(lock);
  if (busyCount >= permitCount)
    return nullptr;
  Worker *worker = resting.empty() ? createWorker() : resting.pop();
  if (worker)
    takePermit(*worker);
  else if (busyCount > 0)
    permitCount = int(busyCount); // Those that there are have to do.
  else
    fatal("the system gives no thread to run goroutines on");
  return worker;
}

/// For a resting worker whose alarm has come. Others see to it if all permits
/// are taken.
bool wakeForAlarm(Worker &worker) {
  Holding holding(lock);
  Worker **place = std::ranges::find(resting, &worker);
  if (place == resting.end())
    return false;
  if (busyCount >= permitCount) {
    watcher = nullptr;
    watchedUntil = never;
    return false;
  }
  *place = resting.pop();
  takePermit(worker);
  return true;
}

} // namespace

void fggrt::startWorkers(Closure *main, bool needsOneThread) {
  const char *setting = std::getenv("GOMAXPROCS");
  char *end = nullptr;
  int64_t wanted = setting ? std::strtoll(setting, &end, 10) : 0;
  if (wanted <= 0 || *end)
    wanted = countUsableCores();
  hasFixedPermits = needsOneThread;
  permitCount = needsOneThread ? 1 : int(std::min<int64_t>(wanted, maxPermits));
  mainBody = main;
  recruit()->bell.ring();
}

int fggrt::countPermits() { return permitCount; }
int fggrt::countBusyWorkers() { return busyCount; }

std::span<Worker *const> fggrt::getWorkers() { return {workers, workerCount}; }

void fggrt::wakeWorker() {
  // It tries again, as one that began to rest meanwhile counts on this search.
  for (int none = 0; searchingCount == 0 && busyCount < permitCount &&
                     searchingCount.compare_exchange_strong(none, 1);
       --searchingCount) {
    if (Worker *worker = recruit()) {
      worker->isSearching = true;
      return worker->bell.ring();
    }
  }
}

bool fggrt::startSearching(Worker &worker) {
  if (worker.isSearching)
    return true;
  if (!hasGoroutines() || permitCount == 1 || 2 * searchingCount >= busyCount)
    return false;
  ++searchingCount;
  return worker.isSearching = true;
}

void fggrt::stopSearching(Worker &worker) {
  worker.isSearching = false;
  --searchingCount;
  wakeWorker();
}

void fggrt::rest(Worker &worker) {
  if (std::exchange(worker.isSearching, false))
    --searchingCount;

  lock.lock();
  bool isLast = --busyCount == 0;
  resting.push(&worker);
  int64_t deadline = getNextAlarm();
  bool isStuck =
      isLast && deadline == never && systemWaitCount == 0 && !hasWork();
  if (deadline < watchedUntil) {
    watcher = &worker;
    watchedUntil = deadline;
  } else {
    deadline = never;
  }
  lock.unlock();

  if (isStuck)
    reportDeadlock();
  if (isLast)
    flushOutput();
  if (hasWork())
    wakeWorker();
  watchAlarms();
  leaveHeap();
  while (!worker.bell.wait(deadline) && !wakeForAlarm(worker))
    deadline = never;
  enterHeap();
}

void fggrt::revokePermit() {
  lock.lock();
  --busyCount;
  lock.unlock();
  wakeWorker();
}

void fggrt::regainPermit() {
  Holding holding(lock);
  takePermit(getWorker());
}

void fggrt::watchAlarms() {
  if (getNextAlarm() < watchedUntil)
    wakeWorker();
}

int64_t fggrt::fggCountCores() { return countCores(); }

int64_t fggrt::fggSetPermits(int64_t wanted) {
  int64_t before = permitCount;
  if (wanted <= 0 || wanted == before || hasFixedPermits)
    return before;
  // Each worker sees whether it is one too many as it goes on.
  stopWorld();
  before = permitCount.exchange(int(std::min<int64_t>(wanted, maxPermits)));
  restartWorld();
  yield();
  return before;
}

int64_t fggrt::fggSpin() {
  constexpr unsigned pause = 60;
  if (busyCount == 1 || !getWorker().queue.isEmpty())
    return false;
  spin(pause);
  return true;
}
