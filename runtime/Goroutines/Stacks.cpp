//===- Stacks.cpp - Large stacks, which goroutines share ------------------===//
//
// A stack cannot move, since nothing knows every address that points into it.
// So it is as large as it may ever need to be, and costs the pages that are
// touched. That is too dear for a million goroutines: each would take a page, a
// page table and two system calls, and address space would run out.
//
// Hence there are at most `maxStacks`. Beyond that, a goroutine becomes a
// further *tenant* of one. The frames of whoever ran on it last are copied to
// the heap, and back to the same addresses when that one runs again. Nothing
// else points into them, as whatever another goroutine can reach has escaped.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>
#include <sys/resource.h>

using namespace fggrt;

struct alignas(cacheLineSize) fggrt::SharedStack {
  Lock lock;
  bool isRunning, wasUsed, isTrimmed;
  Stack memory;
  /// Who has waited for it, and is next to run on it.
  Goroutine *heir;
  /// Whose frames are in it.
  Goroutine *occupant;
  GoroutineQueue waiting;
  Goroutine *newestTenant;
  SharedStack *nextVacant;

  char *getEnd() const { return memory.data() + memory.size(); }
  /// The occupant must be suspended.
  size_t getDepth() const {
    return occupant ? getEnd() - static_cast<char *>(occupant->context) : 0;
  }
};

namespace {

/// Compiled code probes its frames. The runtime's are all smaller than this.
constexpr size_t guardSize = size_t(1) << 17;
constexpr size_t pageSize = 4096, fullSize = size_t(1) << 30;
constexpr size_t maxStacks = 1024;

/// The first is `main`'s.
SharedStack stacks[maxStacks];
Visible<size_t> stackCount;
alignas(cacheLineSize) std::atomic<int64_t> waitingCount;

/// It guards the rest.
alignas(cacheLineSize) Lock poolLock;
/// Those without tenants.
SharedStack *vacant;
size_t stackLimit = maxStacks, stackSize, lastShared;

/// Empty if the system refuses.
Stack reserve(size_t size) {
  char *start = static_cast<char *>(
      mmap(nullptr, guardSize + size, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0));
  if (start == MAP_FAILED)
    return {};
  madvise(start, guardSize + size, MADV_NOHUGEPAGE);
  if (mprotect(start, guardSize, PROT_NONE) == 0)
    return {start + guardSize, size};
  munmap(start, guardSize + size);
  return {};
}

/// Under a limit on address space, most of that is left to the heap.
Stack reserveForMain() {
  constexpr size_t shareOfMain = 8, shareOfOthers = 64, countUnderLimit = 12;
  size_t available = SIZE_MAX;
  for (auto resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit limit; getrlimit(resource, &limit) == 0)
      available = std::min<size_t>(available, limit.rlim_cur);
  auto getShare = [&](size_t divisor) {
    return std::min(available / divisor / pageSize * pageSize, fullSize);
  };
  stackSize = getShare(shareOfOthers);
  stackLimit = std::clamp(available / 4 / fullSize, countUnderLimit, maxStacks);

  for (size_t size = getShare(shareOfMain); size > guardSize;
       size = size / 2 / pageSize * pageSize) {
    if (Stack stack = reserve(size); !stack.empty())
      return stack;
    stackSize = std::min(stackSize, size / shareOfOthers / pageSize * pageSize);
  }
  fatal("out of memory: there is no address space for a stack");
}

SharedStack *createStack() {
  size_t count = stackCount;
  if (count >= stackLimit)
    return nullptr;
  Stack memory = count == 0 ? reserveForMain() : reserve(stackSize);
  if (memory.empty()) {
    stackLimit = count;
    return nullptr;
  }
  stacks[count].memory = memory;
  stackCount = count + 1;
  return &stacks[count];
}

/// Takes them in turn, and passes over some that are in use or dear to clear.
SharedStack &chooseShared() {
  constexpr size_t maxDepth = 16 << 10, maxTries = 8;
  if (stackCount == 1)
    return stacks[0];
  for (size_t tries = 1;; ++tries) {
    lastShared = lastShared % (stackCount - 1) + 1;
    SharedStack &stack = stacks[lastShared];
    Holding holding(stack.lock);
    if (tries == maxTries || (!stack.isRunning && stack.getDepth() <= maxDepth))
      return stack;
  }
}

void moveIn(Goroutine *goroutine) {
  Holding holdingPool(poolLock);
  SharedStack *stack =
      vacant ? std::exchange(vacant, vacant->nextVacant) : createStack();
  if (!stack)
    stack = &chooseShared();
  Holding holding(stack->lock);
  goroutine->stack = stack;
  goroutine->olderTenant = std::exchange(stack->newestTenant, goroutine);
  if (goroutine->olderTenant)
    goroutine->olderTenant->newerTenant = goroutine;
}

/// Returns whether the stack is left vacant.
bool moveOut(SharedStack &stack, Goroutine *goroutine) {
  Goroutine *older = std::exchange(goroutine->olderTenant, nullptr);
  Goroutine *newer = std::exchange(goroutine->newerTenant, nullptr);
  (newer ? newer->olderTenant : stack.newestTenant) = older;
  if (older)
    older->newerTenant = newer;
  goroutine->stack = nullptr;
  stack.occupant = nullptr;
  return !stack.newestTenant;
}

[[gnu::noinline]] void swapFrames(SharedStack &stack, Goroutine *incoming) {
  if (Goroutine *outgoing = stack.occupant) {
    size_t depth = stack.getDepth();
    if (depth > outgoing->movedCapacity ||
        depth < outgoing->movedCapacity / 4) {
      outgoing->movedFrames = allocateBytes(depth);
      outgoing->movedCapacity = depth;
    }
    std::memcpy(outgoing->movedFrames, outgoing->context, depth);
  }
  stack.occupant = incoming;
  if (incoming->context)
    std::memcpy(incoming->context, incoming->movedFrames, stack.getDepth());
}

} // namespace

Stack fggrt::getStack(const Goroutine &goroutine) {
  return goroutine.stack->memory;
}

Goroutine *fggrt::findOverflowed(const void *address) {
  for (const SharedStack &stack : std::span(stacks, stackCount))
    if (uintptr_t(stack.memory.data()) - uintptr_t(address) - 1 < guardSize)
      return stack.occupant;
  return nullptr;
}

bool fggrt::isOnGoroutineStack() {
  auto here = uintptr_t(__builtin_frame_address(0));
  return std::ranges::any_of(
      std::span(stacks, stackCount), [&](const SharedStack &stack) {
        return here - uintptr_t(stack.memory.data()) < stack.memory.size();
      });
}

bool fggrt::isAnyStackAwaited() { return waitingCount > 0; }

bool fggrt::claimStack(Goroutine *goroutine) {
  if (!goroutine->stack)
    moveIn(goroutine);
  SharedStack &stack = *goroutine->stack;
  {
    Holding holding(stack.lock);
    // What runs may be the goroutine itself, woken before it has left.
    if (stack.isRunning || (stack.heir && stack.heir != goroutine)) {
      stack.waiting.push(goroutine);
      ++waitingCount;
      return false;
    }
    stack.heir = nullptr;
    stack.isRunning = stack.wasUsed = true;
  }
  if (stack.occupant != goroutine)
    swapFrames(stack, goroutine);
  return true;
}

Goroutine *fggrt::releaseStack(Goroutine *goroutine, bool hasEnded) {
  SharedStack &stack = *goroutine->stack;
  // With the pool's lock, so that it is never both vacant and chosen.
  if (hasEnded)
    poolLock.lock();
  Holding holding(stack.lock);
  if (hasEnded && moveOut(stack, goroutine))
    stack.nextVacant = std::exchange(vacant, &stack);
  if (hasEnded)
    poolLock.unlock();
  stack.isRunning = false;
  stack.heir = stack.waiting.pop();
  if (stack.heir)
    --waitingCount;
  return stack.heir;
}

void fggrt::trimStacks() {
  constexpr size_t keptSize = 32 << 10;
  for (SharedStack &stack : std::span(stacks, stackCount)) {
    Holding holding(stack.lock);
    if (std::exchange(stack.wasUsed, stack.isRunning)) {
      stack.isTrimmed = false;
    } else if (!std::exchange(stack.isTrimmed, true)) {
      size_t kept = std::min(stack.getDepth() + keptSize, stack.memory.size());
      madvise(stack.memory.data(),
              (stack.memory.size() - kept) / pageSize * pageSize,
              MADV_DONTNEED);
    }
  }
}

ptrdiff_t fggrt::getFrameDisplacement(const Goroutine &goroutine) {
  return goroutine.stack->occupant == &goroutine
             ? 0
             : intptr_t(goroutine.movedFrames) - intptr_t(goroutine.context);
}

void fggrt::forEachFirstTenant(void (*visit)(Goroutine *)) {
  for (SharedStack &stack : std::span(stacks, stackCount))
    if (stack.newestTenant)
      visit(stack.newestTenant);
}
