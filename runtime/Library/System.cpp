//===- System.cpp - The system calls of package syscall -------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Library/Library.h"

#include <algorithm>
#include <csignal>
#include <sched.h>
#include <sys/syscall.h>

using namespace fggrt;

int64_t fggrt::fggCallSystem(const int64_t *request) {
  return callBlocking(read<SystemRequest>(request));
}

int64_t fggrt::fggCallSystemAtOnce(const int64_t *request) {
  return callSystem(read<SystemRequest>(request));
}

/// Go has the child share the parent's memory until it execs. Here it gets a
/// copy, as its code may poll and allocate. With the world stopped, no lock of
/// the heap is held in that copy.
int64_t fggrt::fggFork(int64_t number, int64_t first, int64_t second,
                       int64_t third) {
  int64_t &flags =
      number == SYS_clone ? first : *reinterpret_cast<int64_t *>(first);
  flags &= ~int64_t(CLONE_VM | CLONE_VFORK);
  sigset_t all, before;
  sigfillset(&all);
  stopWorld();
  pthread_sigmask(SIG_SETMASK, &all, &before);
  int64_t result = callSystem({number, first, second, third});
  if (result == 0) {
    abandonWorld();
    for (int signal = 1; signal < NSIG; ++signal)
      if (!fggIsSignalIgnored(signal))
        std::signal(signal, SIG_DFL);
  } else {
    restartWorld();
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return result;
}

uint64_t fggrt::fggGetWorkerNumber() { return getWorker().number; }

Interface fggrt::fggTakeOwn(OwnSlot *slots, uint64_t count) {
  uint32_t own = getWorker().number;
  return own < count ? std::exchange(slots[own].item, {}) : Interface{};
}

int64_t fggrt::fggPutOwn(OwnSlot *slots, uint64_t count, const TypeInfo *type,
                         void *data) {
  uint32_t own = getWorker().number;
  if (own >= count || slots[own].item.type)
    return false;
  slots[own].item = {type, data};
  return true;
}

void fggrt::fggKeepAlive(const TypeInfo *, void *) {}
