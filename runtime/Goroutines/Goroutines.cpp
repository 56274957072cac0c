//===- Goroutines.cpp - Starting, suspending and ending a goroutine -------===//
//
// A goroutine always switches to its worker's own stack, which then does what
// was asked.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>
#include <cerrno>
#include <unistd.h>

#if __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define FGG_IF_SANITIZED(...) __VA_ARGS__
#else
#define FGG_IF_SANITIZED(...)
#endif

using namespace fggrt;

namespace {

alignas(cacheLineSize) std::atomic<int64_t> startedCount;
alignas(cacheLineSize) std::atomic<int64_t> endedCount;
alignas(cacheLineSize) std::atomic<bool> isConcurrent;

/// Saves this stack's pointer in `own`, and goes on where `other` was saved.
///
/// A library's switch would be a call that does not return where it came from,
/// and the processor would then mispredict each later return. That took as long
/// as all the rest of an operation on a channel.
[[gnu::always_inline]] inline void switchStacks([[maybe_unused]] void **own,
                                                [[maybe_unused]] void *other) {
#ifdef __x86_64__
  asm volatile("push %%rbp\n"
               "lea 1f(%%rip), %%rax\n"
               "push %%rax\n"
               "mov %%rsp, (%0)\n"
               "mov %1, %%rsp\n"
               "pop %%rax\n"
               "pop %%rbp\n"
               "jmp *%%rax\n"
               "1:"
               : "+D"(own), "+S"(other)
               :
               : "rax", "rbx", "rcx", "rdx", "r8", "r9", "r10", "r11", "r12",
                 "r13", "r14", "r15", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4",
                 "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11",
                 "xmm12", "xmm13", "xmm14", "xmm15", "cc", "memory");
#endif
}

[[gnu::always_inline]] inline void suspend(Suspension why) {
  Worker &worker = getWorker();
  worker.suspension = why;
  void **own = &worker.running->context, *other = worker.context;
  FGG_IF_SANITIZED(__tsan_switch_to_fiber(worker.fiber, 0));
  switchStacks(own, other);
}

void runBody() {
  Goroutine *self = getRunning();
  self->bottom = __builtin_frame_address(0);
  Closure *body = std::exchange(self->body, nullptr);
  body->code(body);
  suspend(Suspension::End);
}

/// As if it had been suspended on entry to `runBody`.
void prepareStack(Goroutine *goroutine) {
  struct Start {
    void (*code)();
    void *framePointer, *returnAddress;
  };
  Stack stack = getStack(*goroutine);
  goroutine->context =
      new (stack.data() + stack.size() - sizeof(Start)) Start{runBody};
  FGG_IF_SANITIZED(goroutine->fiber = __tsan_create_fiber(0));
}

[[gnu::always_inline]] inline void resume(Worker &worker,
                                          Goroutine *goroutine) {
  if (!goroutine->context)
    prepareStack(goroutine);
  if (!std::exchange(goroutine->hasRun, true)) {
    goroutine->roots = nullptr;
    worker.haveRun.push(goroutine);
  }
  worker.turns = worker.turns + 1;
  worker.running = goroutine;
  void *other = goroutine->context;
  FGG_IF_SANITIZED(worker.fiber = __tsan_get_current_fiber();
                   __tsan_switch_to_fiber(goroutine->fiber, 0));
  switchStacks(&worker.context, other);
  worker.running = nullptr;
}

/// The monitor gives the permit to another worker if the call takes long.
void callSystemFor(Worker &worker, Goroutine *goroutine) {
  // Workers that are never idle would not come to steal them.
  shareQueue(worker);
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

/// Does what a goroutine was suspended for.
void settle(Worker &worker, Goroutine *goroutine) {
  bool hasEnded = worker.suspension == Suspension::End;
  if (hasEnded && goroutine->number)
    ++endedCount;
  if (hasEnded && goroutine->bubble)
    leaveBubble(goroutine);
  FGG_IF_SANITIZED(if (hasEnded) __tsan_destroy_fiber(goroutine->fiber));
  if (Goroutine *heir = releaseStack(goroutine, hasEnded))
    wake(heir);
  if (worker.suspension == Suspension::Yield)
    enqueue(goroutine);
  else if (worker.suspension == Suspension::SystemCall)
    callSystemFor(worker, goroutine);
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

void fggrt::runGoroutines(Worker &worker) {
  for (;;) {
    Goroutine *goroutine = chooseGoroutine(worker);
    if (!claimStack(goroutine))
      continue;
    resume(worker, goroutine);
    settle(worker, goroutine);
  }
}

void fggrt::park(const char *reason, bool isDormant) {
  Goroutine *self = getRunning();
  if (isDormant)
    addActivity(self->bubble, -1);
  self->waitReason = reason;
  suspend(Suspension::Park);
  self->waitReason = nullptr;
}

void fggrt::yield() { suspend(Suspension::Yield); }

void fggrt::endGoroutine() {
  suspend(Suspension::End);
  __builtin_trap();
}

/// It is not inlined, so that the address of `errno` is not kept.
[[gnu::noinline]] int64_t fggrt::callSystem(const SystemRequest &request) {
  auto [number, a, b, c, d, e, f] = request;
  int64_t result = syscall(number, a, b, c, d, e, f);
  return result == -1 ? -errno : result;
}

int64_t fggrt::callBlocking(SystemRequest request) {
  Goroutine *self = getRunning();
  auto *answer = reinterpret_cast<int64_t *>(self->getScratch(sizeof(int64_t)));
  keepingFrames([&] {
    Worker &worker = getWorker();
    worker.request = request;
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
  if (Bubble *bubble = getRunning()->bubble)
    joinBubble(goroutine, bubble);
  wake(goroutine);
}

void fggrt::fggYield() { yield(); }

int64_t fggrt::fggCountGoroutines() {
  int64_t ended = endedCount;
  return startedCount - ended;
}

/// Its gate has done all that there is to do.
void fggrt::fggPoll() {}
