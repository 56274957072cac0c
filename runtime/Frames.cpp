//===- Frames.cpp - Walking a stack ---------------------------------------===//

#include "runtime/Frames.h"

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>

using namespace fggrt;

namespace {

constexpr uintptr_t wordSize = sizeof(uintptr_t);

struct IndexEntry {
  uintptr_t start;
  const CodeRecord *record;
};

/// It guards the making of the index, which waits until it is needed.
Lock lock;
List<std::span<const char>> sections;
List<IndexEntry> codeIndex;
Visible<bool> hasIndex;

[[gnu::noinline]] void makeIndex() {
  Holding holding(lock);
  if (hasIndex)
    return;
  for (std::span<const char> section : sections) {
    for (size_t at = 0; at < section.size();) {
      const auto *record = reinterpret_cast<const CodeRecord *>(&section[at]);
      codeIndex.push({uintptr_t(record->code.get()), record});
      at += record->size;
    }
  }
  std::sort(
      codeIndex.begin(), codeIndex.end(),
      [](IndexEntry lhs, IndexEntry rhs) { return lhs.start < rhs.start; });
  hasIndex = true;
}

} // namespace

void fggrt::addCodeRecords(const char *start, const char *end) {
  Holding holding(lock);
  sections.push({start, end});
}

CodePlace fggrt::findCode(uintptr_t returnAddress) {
  if (!hasIndex)
    makeIndex();
  const IndexEntry *after = std::ranges::lower_bound(
      codeIndex, returnAddress, std::less(), &IndexEntry::start);
  if (after == codeIndex.begin())
    return {};
  auto [start, record] = after[-1];
  if (returnAddress - start > record->codeSize)
    return {};
  std::span sites = record->getSites();
  auto site = std::ranges::lower_bound(sites, returnAddress - start,
                                       std::less(), &CallSite::returnOffset);
  return {record, site == sites.end() ? nullptr : &*site};
}

FrameWalker::FrameWalker(const Goroutine &goroutine)
    : displacement(getFrameDisplacement(goroutine)),
      bottom(uintptr_t(goroutine.bottom)),
      latestPanic(uintptr_t(goroutine.panicState.panic)) {
  auto top = uintptr_t(goroutine.top);
  for (unsigned index = 0; index < frameRegisterCount; ++index)
    registers[index] =
        top + offsetof(SavedRegisters, values) + index * wordSize;
  basePointer = readWord(registers[framePointer]);
  current.end = top + sizeof(SavedRegisters);
}

FrameWalker::FrameWalker(const Goroutine &goroutine, uintptr_t returnPlace,
                         uintptr_t framePointer)
    : bottom(uintptr_t(goroutine.bottom)),
      latestPanic(uintptr_t(goroutine.panicState.panic)),
      basePointer(framePointer) {
  current.end = returnPlace + wordSize;
}

/// Finds the registers of the caller of the current frame.
void FrameWalker::leaveFrame() {
  std::fill_n(registers, current.record ? firstPreserved : frameRegisterCount,
              0);
  if (!current.record)
    return;
  const uint8_t *savedAt = current.record->savedAt;
  for (unsigned index = firstPreserved; index < frameRegisterCount; ++index)
    if (unsigned words = savedAt[index - firstPreserved])
      registers[index] = current.end - words * wordSize;
  if (savedAt[framePointer - firstPreserved])
    basePointer = readWord(registers[framePointer]);
}

bool FrameWalker::next(StackFrame &frame) {
  if (current.start)
    leaveFrame();
  uintptr_t start = current.end;
  if (start > bottom)
    return false;
  uintptr_t returnAddress = readWord(start - wordSize);
  CodePlace place = findCode(returnAddress);
  uintptr_t end = basePointer + 2 * wordSize;
  if (place.record && !place.record->hasFramePointer)
    end = start + place.record->frameSize;
  else if (basePointer < start || basePointer >= bottom)
    return false;
  if (!place.record)
    basePointer = readWord(basePointer);
  else if (!place.site || place.getReturnAddress() != returnAddress)
    fatal("a frame on the stack is not described");
  frame = current = {place, start, end};
  return true;
}

bool FrameWalker::hasPanic(const StackFrame &frame) const {
  uintptr_t panic = latestPanic;
  while (panic && panic < frame.start)
    panic = readWord(panic + offsetof(Panic, earlier));
  return panic && panic < frame.end;
}
