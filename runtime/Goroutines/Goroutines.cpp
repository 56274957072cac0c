//===- Goroutines.cpp - Starting, suspending and ending a goroutine -------===//
//
// A goroutine always switches to its worker's own stack, which then does what
// was asked. Boost's fibers unwind by exceptions, so this uses the layer below.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>
#include <boost/context/detail/fcontext.hpp>
#include <cerrno>
#include <unistd.h>

#if __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define FGG_IF_SANITIZED(...) __VA_ARGS__
#else
#define FGG_IF_SANITIZED(...)
#endif

using namespace fggrt;
namespace context = boost::context::detail;

namespace {

alignas(cacheLineSize) std::atomic<int64_t> startedCount;
alignas(cacheLineSize) std::atomic<int64_t> endedCount;
alignas(cacheLineSize) std::atomic<bool> isConcurrent;

void suspend(Suspension why) {
  Worker &worker = getWorker();
  worker.suspension = why;
  FGG_IF_SANITIZED(__tsan_switch_to_fiber(worker.fiber, 0));
  void *resumer = context::jump_fcontext(worker.context, nullptr).fctx;
  getWorker().context = resumer;
}

void runBody(context::transfer_t from) {
  getWorker().context = from.fctx;
  Goroutine *self = getRunning();
  self->bottom = __builtin_frame_address(0);
  Closure *body = std::exchange(self->body, nullptr);
  body->code(body);
  suspend(Suspension::End);
}

void resume(Worker &worker, Goroutine *goroutine) {
  if (!goroutine->context) {
    Stack stack = getStack(*goroutine);
    goroutine->context = context::make_fcontext(stack.data() + stack.size(),
                                                stack.size(), runBody);
    FGG_IF_SANITIZED(goroutine->fiber = __tsan_create_fiber(0));
  }
  if (!std::exchange(goroutine->hasRun, true)) {
    goroutine->roots = nullptr;
    worker.haveRun.push(goroutine);
  }
  worker.running = goroutine;
  FGG_IF_SANITIZED(worker.fiber = __tsan_get_current_fiber();
                   __tsan_switch_to_fiber(goroutine->fiber, 0));
  goroutine->context = context::jump_fcontext(goroutine->context, nullptr).fctx;
  worker.running = nullptr;
}

/// It is a function of its own, so that the address of `errno` is not kept.
[[gnu::noinline]] int64_t callSystem(const int64_t (&request)[4]) {
  int64_t result = syscall(request[0], request[1], request[2], request[3]);
  return result < 0 ? -errno : result;
}

/// The monitor gives the permit to another worker if the call takes long.
void callSystemFor(Worker &worker, Goroutine *goroutine) {
  leaveHeap();
  worker.systemCall = worker.turns | 1U << 31;
  int64_t result = callSystem(worker.request);
  if (!worker.systemCall.exchange(0))
    regainPermit();
  enterHeap();
  *worker.answer = result;
  if (Goroutine *displaced = worker.queue.favourite.exchange(goroutine))
    enqueue(displaced);
}

} // namespace

char *Goroutine::getScratch(uint64_t size) {
  if (size <= scratchSize)
    return scratch;
  scratchSize = uint32_t(std::min<uint64_t>(size, UINT32_MAX));
  return scratch = static_cast<char *>(fggAllocate(size, true));
}

Goroutine *fggrt::createGoroutine(Closure *body, bool isOfRuntime) {
  auto *goroutine =
      static_cast<Goroutine *>(fggAllocate(sizeof(Goroutine), true));
  goroutine->body = body;
  goroutine->number = isOfRuntime ? 0 : ++startedCount;
  return goroutine;
}

bool fggrt::hasGoroutines() { return isConcurrent; }

void fggrt::expectGoroutines() {
  if (isConcurrent)
    return;
  flushOutput();
  isConcurrent = true;
  wakeMonitor();
}

void fggrt::runGoroutine(Worker &worker, Goroutine *goroutine) {
  if (!claimStack(goroutine))
    return;
  worker.turns = worker.turns + 1;
  resume(worker, goroutine);

  bool hasEnded = worker.suspension == Suspension::End;
  if (hasEnded && goroutine->number)
    ++endedCount;
  FGG_IF_SANITIZED(if (hasEnded) __tsan_destroy_fiber(goroutine->fiber));
  if (Goroutine *heir = releaseStack(goroutine, hasEnded))
    wake(heir);
  if (worker.suspension == Suspension::Yield)
    enqueue(goroutine);
  else if (worker.suspension == Suspension::SystemCall)
    callSystemFor(worker, goroutine);
}

void fggrt::park(const char *reason) {
  Goroutine *self = getRunning();
  self->waitReason = reason;
  suspend(Suspension::Park);
  self->waitReason = nullptr;
}

void fggrt::yield() { suspend(Suspension::Yield); }

int64_t fggrt::callBlocking(int64_t number, int64_t first, const void *data,
                            int64_t size) {
  int64_t request[] = {number, first, int64_t(data), size};
  Goroutine *self = getRunning();
  auto *answer = reinterpret_cast<int64_t *>(self->getScratch(sizeof(int64_t)));
  keepingFrames([&] {
    Worker &worker = getWorker();
    std::ranges::copy(request, worker.request);
    worker.answer = answer;
    self->waitReason = "syscall";
    ++systemWaitCount;
    suspend(Suspension::SystemCall);
    --systemWaitCount;
    self->waitReason = nullptr;
  });
  return std::exchange(*answer, 0);
}

void fggrt::fggGo(Closure *body) {
  if (!body)
    fatal("go of nil func value");
  expectGoroutines();
  Goroutine *goroutine = createGoroutine(body, /*isOfRuntime=*/false);
  goroutine->origin = uintptr_t(__builtin_return_address(0));
  goroutine->parent = getRunning()->number;
  wake(goroutine);
}

void fggrt::fggYield() { yield(); }

int64_t fggrt::fggCountGoroutines() {
  int64_t ended = endedCount;
  return startedCount - ended;
}

/// Its gate has done all that there is to do.
void fggrt::fggPoll() {}
