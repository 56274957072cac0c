//===- Poller.cpp - Goroutines that wait for descriptors ------------------===//
//
// One thread waits for them all, so a waiting goroutine costs none. It starts
// when it is first needed.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <cerrno>
#include <sys/epoll.h>

using namespace fggrt;

namespace {

struct Waiters {
  GoroutineQueue readers, writers;
};

Lock lock;
int pollerFd = -1;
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

void deliver(epoll_event event, GoroutineQueue &ready) {
  auto wakeAll = [&](GoroutineQueue &queue) {
    while (Goroutine *goroutine = queue.pop())
      ready.push(goroutine);
  };
  Holding holding(lock);
  auto &[readers, writers] = descriptors[event.data.fd];
  if (event.events & ~EPOLLOUT)
    wakeAll(readers);
  if (event.events & ~EPOLLIN)
    wakeAll(writers);
  if ((readers.getFirst() || writers.getFirst()) &&
      !arm(event.data.fd, readers.getFirst(), writers.getFirst())) {
    wakeAll(readers);
    wakeAll(writers);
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

bool addWaiter(int fd, bool isForWriting) {
  Holding holding(lock);
  if (pollerFd < 0 && ((pollerFd = epoll_create1(EPOLL_CLOEXEC)) < 0 ||
                       !startThread(runPoller, nullptr)))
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

void fggrt::awaitDescriptor(int fd, bool isForWriting) {
  if (fd < 0 || !addWaiter(fd, isForWriting))
    return;
  ++systemWaitCount;
  keepingFrames([] { park("IO wait"); });
  --systemWaitCount;
}
