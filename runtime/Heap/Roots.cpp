//===- Roots.cpp - Where marking starts -----------------------------------===//
//
// Of a compiled function's frame, only the words that it will still read are
// roots. So a variable that is dead keeps nothing alive, wherever the register
// allocator has left it. A frame of the runtime is scanned whole.
//
// A stack is walked only if its goroutine has run since the last collection.
// Otherwise the addresses that were found then are an object like any other.
//
//===----------------------------------------------------------------------===//

#include "runtime/Frames.h"
#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"

#include <algorithm>
#include <functional>

using namespace fggrt;

namespace {

std::span<const Root> programRoots;
/// Addresses in the heap, which last until marking is over.
List<uintptr_t> found;
/// Addresses in the frames that are yet to be scanned: a heap, lowest first.
List<uintptr_t> intoFrames;
List<uintptr_t> intoThisFrame;

class StackScanner {
public:
  explicit StackScanner(const Goroutine &goroutine)
      : walker(goroutine), stack(getStack(goroutine)) {}

  /// Returns how many bytes the frames take.
  uint64_t run();

private:
  void scanWord(uintptr_t word);
  void scanRange(uintptr_t start, uintptr_t end);
  void scanRegisters(uint32_t mask);
  void scanSlots(const StackFrame &frame);

  FrameWalker walker;
  Stack stack;
};

void StackScanner::scanWord(uintptr_t word) {
  if (heap.contains(word)) {
    found.push(word);
  } else if (word - uintptr_t(stack.data()) < stack.size()) {
    intoFrames.push(word);
    std::push_heap(intoFrames.begin(), intoFrames.end(), std::greater());
  }
}

void StackScanner::scanRange(uintptr_t start, uintptr_t end) {
  for (; start + sizeof(uintptr_t) <= end; start += sizeof(uintptr_t))
    scanWord(walker.readWord(start));
}

void StackScanner::scanRegisters(uint32_t mask) {
  for (unsigned index = 0; index < frameRegisterCount; ++index)
    if (uintptr_t place = walker.findRegister(index);
        place && mask >> index & 1)
      scanWord(walker.readWord(place));
}

void StackScanner::scanSlots(const StackFrame &frame) {
  std::span slots = frame.record->getSlots();
  const uint8_t *live = frame.record->getLiveSlots(*frame.site);
  auto isLive = [&](size_t index) { return live[index / 8] >> index % 8 & 1; };
  for (size_t index = 0; index < slots.size(); ++index)
    if (uintptr_t start = frame.end + slots[index].offset; isLive(index))
      scanRange(start, start + slots[index].size);

  // The address of such a slot is never stored in another, so one pass will do.
  // A loop that walks backwards may hold only that of its end.
  intoThisFrame.clear();
  while (!intoFrames.empty() && intoFrames[0] < frame.end) {
    std::pop_heap(intoFrames.begin(), intoFrames.end(), std::greater());
    intoThisFrame.push(intoFrames.pop());
  }
  for (size_t index = 0; !intoThisFrame.empty() && index < slots.size();
       ++index) {
    if (isLive(index) || !(slots[index].size & 1))
      continue;
    uintptr_t start = frame.end + slots[index].offset;
    uintptr_t end = start + slots[index].size - 1;
    const uintptr_t *first = std::ranges::lower_bound(intoThisFrame, start);
    if (first != intoThisFrame.end() && *first <= end)
      scanRange(start, end);
  }
}

uint64_t StackScanner::run() {
  intoFrames.clear();
  uint64_t size = 0;
  for (StackFrame frame; walker.next(frame); size += frame.end - frame.start) {
    if (!frame.record) {
      scanRegisters(~0U);
      scanRange(frame.start, frame.end);
      continue;
    }
    scanRegisters(frame.site->liveRegisters);
    scanRange(frame.start, frame.end - frame.record->frameSize);
    scanSlots(frame);
  }
  return size;
}

/// Moves what has been found since `first` into an object of the goroutine's.
void remember(Goroutine &goroutine, size_t first) {
  size_t size = (found.size() - first) * sizeof(uintptr_t);
  goroutine.hasRun = false;
  goroutine.roots = allocateCopy(
      {reinterpret_cast<char *>(found.begin() + first), size}, size, true);
  found.truncate(first);
}

uint64_t scanStacks() {
  uint64_t size = 0;
  for (Worker *worker : getWorkers())
    if (Goroutine *running = worker->running)
      running->isRunning = true;
  for (Worker *worker : getWorkers()) {
    size_t keptCount = 0;
    for (Goroutine *goroutine : worker->haveRun) {
      if (!goroutine->stack)
        continue;
      size_t first = found.size();
      size += StackScanner(*goroutine).run();
      if (std::exchange(goroutine->isRunning, false))
        worker->haveRun[keptCount++] = goroutine;
      else
        remember(*goroutine, first);
    }
    worker->haveRun.truncate(keptCount);
  }
  return size;
}

} // namespace

void fggrt::setProgramRoots(std::span<const Root> roots) {
  programRoots = roots;
}

uint64_t fggrt::findRoots() {
  found.clear();
  uint64_t size = scanStacks();
  auto keep = [](Goroutine *goroutine) { found.push(uintptr_t(goroutine)); };
  forEachFirstTenant(keep);
  forEachReady(keep);
  found.push(uintptr_t(getAlarmRoot()));
  addRoots(found.begin(), found.size() * sizeof(uintptr_t));
  for (Root root : programRoots) {
    addRoots(root.start, root.size);
    size += root.size;
  }
  return size;
}
