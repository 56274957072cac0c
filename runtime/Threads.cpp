//===- Threads.cpp - The system's threads, and how they wait --------------===//

#include "runtime/Threads.h"

#include "runtime/Runtime.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <linux/futex.h>
#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

using namespace fggrt;

namespace {

/// Reads a short file into `text`, as a C string.
bool readFile(const char *path, std::span<char> text) {
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0)
    return false;
  ssize_t length = ::read(fd, text.data(), text.size() - 1);
  close(fd);
  text[std::max<ssize_t>(length, 0)] = '\0';
  return length > 0;
}

/// The processors' worth of time that the process may use, rounded up, or 0.
int readQuota() {
  char groups[4096], path[4096], limit[64];
  const char *own = readFile("/proc/self/cgroup", groups)
                        ? std::strstr(groups, "0::/")
                        : nullptr;
  if (!own)
    return 0;
  own += std::strlen("0::");
  std::snprintf(path, sizeof(path), "/sys/fs/cgroup%.*s/cpu.max",
                int(std::strcspn(own, "\n")), own);
  if (!readFile(path, limit))
    return 0;
  char *rest = nullptr;
  int64_t quota = std::strtoll(limit, &rest, 10);
  int64_t period = std::strtoll(rest, nullptr, 10);
  return period > 0 ? int((quota + period - 1) / period) : 0;
}

} // namespace

int fggrt::countCores() {
  cpu_set_t processors;
  if (sched_getaffinity(0, sizeof(processors), &processors) != 0)
    return int(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
  return CPU_COUNT(&processors);
}

int fggrt::countUsableCores() {
  // As in Go, a quota leaves at least two.
  constexpr int minUnderQuota = 2;
  int cores = countCores();
  int quota = cores > minUnderQuota ? readQuota() : 0;
  return quota ? std::clamp(quota, minUnderQuota, cores) : cores;
}

bool fggrt::startThread(void *(*run)(void *), void *argument) {
  // Goroutines have stacks of their own.
  constexpr size_t stackSize = size_t(256) << 10;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread;
  bool hasStarted = pthread_create(&thread, &attributes, run, argument) == 0;
  pthread_attr_destroy(&attributes);
  return hasStarted;
}

void fggrt::waitOnWord(std::atomic<uint32_t> &word, uint32_t expected,
                       int64_t deadline) {
  timespec end = {deadline / second, deadline % second};
  syscall(SYS_futex, &word, FUTEX_WAIT_BITSET_PRIVATE, expected,
          deadline == never ? nullptr : &end, nullptr, FUTEX_BITSET_MATCH_ANY);
}

void fggrt::wakeWord(std::atomic<uint32_t> &word, int threadCount) {
  syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, threadCount);
}

void fggrt::sleepThread(int64_t nanoseconds) {
  timespec span = {nanoseconds / second, nanoseconds % second};
  nanosleep(&span, nullptr);
}

void fggrt::spin(unsigned times) {
  while (times--) {
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
  }
}

void Backoff::wait() {
  constexpr unsigned spinningRounds = 8, yieldingRounds = 200;
  if (round < spinningRounds)
    spin(4 << round / 2);
  else if (round < yieldingRounds)
    sched_yield();
  else
    sleepThread(50 * microsecond);
  round += round < yieldingRounds;
}

void Lock::contend() {
  Backoff backoff;
  do
    backoff.wait();
  while (isHeld.load(std::memory_order_relaxed) || !tryLock());
}

void Bell::ring() {
  if (state.exchange(Rung) == Awaited)
    wakeWord(state);
}

bool Bell::wait(int64_t deadline) {
  uint32_t silent = Silent;
  state.compare_exchange_strong(silent, Awaited);
  while (state == Awaited && (deadline == never || fggMonotonic() < deadline))
    waitOnWord(state, Awaited, deadline);
  return state.exchange(Silent) == Rung;
}
