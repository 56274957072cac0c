//===- Poller.cpp - Goroutines that wait for descriptors ------------------===//
//
// One thread waits for them all, so a waiting goroutine costs none. It starts
// when it is first needed.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Library/Library.h"

#include <cerrno>
#include <sys/epoll.h>

using namespace fggrt;

namespace {

struct Waiters {
  GoroutineQueue readers, writers;
};

Lock lock;
int pollerFd = -1;
bool hasThread;
/// By descriptor.
List<Waiters> descriptors;

/// Asks for one event. Returns false for what cannot be polled, such as a file.
[[gnu::noinline]] bool arm(int fd, bool hasReaders, bool hasWriters) {
  epoll_event event = {EPOLLONESHOT | (hasReaders ? EPOLLIN : 0U) |
                           (hasWriters ? EPOLLOUT : 0U),
                       {.fd = fd}};
  return epoll_ctl(pollerFd, EPOLL_CTL_MOD, fd, &event) == 0 ||
         (errno == ENOENT &&
          epoll_ctl(pollerFd, EPOLL_CTL_ADD, fd, &event) == 0);
}

void moveAll(GoroutineQueue &from, GoroutineQueue &to) {
  while (Goroutine *goroutine = from.pop())
    to.push(goroutine);
}

void deliver(epoll_event event, GoroutineQueue &ready) {
  Holding holding(lock);
  // One that nobody has waited for yet may report that it is broken.
  if (size_t(event.data.fd) >= descriptors.size())
    return;
  auto &[readers, writers] = descriptors[event.data.fd];
  if (event.events & ~EPOLLOUT)
    moveAll(readers, ready);
  if (event.events & ~EPOLLIN)
    moveAll(writers, ready);
  if ((readers.getFirst() || writers.getFirst()) &&
      !arm(event.data.fd, readers.getFirst(), writers.getFirst())) {
    moveAll(readers, ready);
    moveAll(writers, ready);
  }
}

[[noreturn]] void *runPoller(void *) {
  for (epoll_event events[128];;) {
    int count = epoll_wait(pollerFd, events, std::size(events), -1);
    GoroutineQueue ready;
    enterHeap();
    for (int index = 0; index < count; ++index)
      deliver(events[index], ready);
    while (Goroutine *goroutine = ready.pop())
      enqueue(goroutine);
    leaveHeap();
  }
}

/// The caller has the lock.
bool openPoller() {
  return pollerFd >= 0 || (pollerFd = epoll_create1(EPOLL_CLOEXEC)) >= 0;
}

bool addWaiter(int fd, bool isForWriting, uint32_t *obstacles) {
  Holding holding(lock);
  if (obstacles && std::atomic_ref(*obstacles) != 0)
    return false;
  if (!std::exchange(hasThread, true) &&
      !(openPoller() && startThread(runPoller, nullptr)))
    fatal("the system gives no poller for descriptors");
  while (descriptors.size() <= size_t(fd))
    descriptors.push({});
  auto &[readers, writers] = descriptors[fd];
  if (!arm(fd, !isForWriting || readers.getFirst(),
           isForWriting || writers.getFirst()))
    return false;
  (isForWriting ? writers : readers).push(getRunning());
  return true;
}

} // namespace

void fggrt::awaitDescriptor(int fd, bool isForWriting, uint32_t *obstacles) {
  if (fd < 0 || !addWaiter(fd, isForWriting, obstacles))
    return;
  ++systemWaitCount;
  keepingFrames([] { park("IO wait"); });
  --systemWaitCount;
}

void fggrt::fggAwaitDescriptor(int64_t fd, int64_t isForWriting,
                               uint32_t *obstacles) {
  awaitDescriptor(int(fd), isForWriting, obstacles);
}

int64_t fggrt::fggAddDescriptor(int64_t fd) {
  lock.lock();
  int error = openPoller() ? 0 : errno;
  lock.unlock();
  epoll_event noEvent = {EPOLLONESHOT, {.fd = int(fd)}};
  return error || epoll_ctl(pollerFd, EPOLL_CTL_ADD, int(fd), &noEvent) == 0
             ? error
             : errno;
}

void fggrt::fggRemoveDescriptor(int64_t fd) {
  epoll_ctl(pollerFd, EPOLL_CTL_DEL, int(fd), nullptr);
}

void fggrt::fggInterruptWaiters(int64_t fd) {
  GoroutineQueue woken;
  lock.lock();
  if (size_t(fd) < descriptors.size()) {
    moveAll(descriptors[fd].readers, woken);
    moveAll(descriptors[fd].writers, woken);
  }
  lock.unlock();
  while (Goroutine *goroutine = woken.pop())
    wake(goroutine);
}

int64_t fggrt::fggIsPollerDescriptor(int64_t fd) {
  Holding holding(lock);
  return fd == pollerFd;
}
