//===- Traces.cpp - Showing the calls that a goroutine is in --------------===//
//
// Traces have Go's form, which editors know. Nothing here uses the heap, which
// may be what has failed.
//
//===----------------------------------------------------------------------===//

#include "runtime/Traces.h"

#include "runtime/Frames.h"
#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Library/Library.h"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <unistd.h>

using namespace fggrt;

namespace {

/// A program counter is a return address. For a call that was inlined, its top
/// bits count the calls out from the innermost.
constexpr unsigned depthShift = 48;

struct Call {
  Text function, file;
  int64_t line;
};

/// As in Go, this is the caller of what a panic has deferred.
constexpr Call panicCall = {"runtime.gopanic", "runtime/panic.go", 1};
constexpr uintptr_t panicCounter = 2;

Call describe(const SourcePlace &place) {
  return {place.function.get(), place.file.get(), place.line};
}

/// Calls `visit` with the counter and the description of each call of the
/// source, until it returns false.
void forEachCall(FrameWalker walker, auto visit) {
  bool isInProgram = false;
  for (StackFrame frame; walker.next(frame);) {
    if (!frame.record && isInProgram && walker.hasPanic(frame) &&
        !visit(panicCounter, panicCall))
      return;
    if (!frame.record)
      continue;
    isInProgram = true;
    uintptr_t counter = frame.getReturnAddress();
    for (const SourcePlace *place = frame.record->getPlace(frame.site->place);
         place; place = frame.record->getPlace(place->caller)) {
      if (!visit(counter, describe(*place)))
        return;
      counter += uintptr_t(1) << depthShift;
    }
  }
}

uintptr_t getAddress(uintptr_t counter) {
  return counter & ((uintptr_t(1) << depthShift) - 1);
}

/// It is empty if that is no counter. One less will do, as callers expect, and
/// so will the code of a function value.
Call findCall(uintptr_t counter) {
  if (counter == panicCounter || counter == panicCounter - 1)
    return panicCall;
  auto [record, site] = findCode(getAddress(counter));
  if (const CodeRecord *started = site ? nullptr : findCode(counter + 1).record;
      started && started->isNamed && uintptr_t(started->code.get()) == counter)
    return describe(*started->getPlace(1));
  const SourcePlace *place = site ? record->getPlace(site->place) : nullptr;
  for (uintptr_t depth = counter >> depthShift; place && depth > 0; --depth)
    place = record->getPlace(place->caller);
  return place ? describe(*place) : Call();
}

[[gnu::always_inline]] inline FrameWalker walkOwnStack() {
  auto *frame = static_cast<uintptr_t *>(__builtin_frame_address(0));
  return {*getRunning(), uintptr_t(frame + 1), *frame};
}

/// Fills some space. Then it goes on to standard error, or drops the rest.
class TraceWriter {
public:
  TraceWriter(std::span<char> space, bool isForError)
      : space(space), isForError(isForError) {}

  TraceWriter &operator<<(Text text);
  TraceWriter &operator<<(int64_t number) {
    return *this << (Buffer() << number).text();
  }
  size_t size() const { return used; }
  void flush() { writeLastWords({space.data(), std::exchange(used, 0)}); }

  void showRunning(const Goroutine &goroutine, FrameWalker walker);
  /// By number. The world is stopped, unless `areStopped` says otherwise.
  void showOthers(const Goroutine *except, bool areStopped = true);

private:
  void showPlace(const Call &call) {
    *this << "\t" << call.file << ":" << call.line << "\n";
  }
  void showHeading(const Goroutine &goroutine, Text state) {
    *this << "goroutine " << goroutine.number << " [" << state << "]:\n";
  }
  void showCalls(FrameWalker walker);
  void showOrigin(const Goroutine &goroutine);

  std::span<char> space;
  size_t used = 0;
  bool isForError;
};

TraceWriter &TraceWriter::operator<<(Text text) {
  for (char byte : text) {
    if (used == space.size() && isForError)
      flush();
    if (used < space.size())
      space[used++] = byte;
  }
  return *this;
}

void TraceWriter::showCalls(FrameWalker walker) {
  constexpr int64_t shownAtEachEnd = 50;
  Call outermost[shownAtEachEnd];
  auto show = [&](const Call &call) {
    *this << (call.function == panicCall.function ? "panic" : call.function)
          << "(...)\n";
    showPlace(call);
  };
  int64_t count = 0;
  forEachCall(walker, [&](uintptr_t, const Call &call) {
    if (count < shownAtEachEnd)
      show(call);
    outermost[count++ % shownAtEachEnd] = call;
    return true;
  });
  int64_t next = std::max(shownAtEachEnd, count - shownAtEachEnd);
  if (next > shownAtEachEnd)
    *this << "..." << next - shownAtEachEnd << " frames elided...\n";
  for (; next < count; ++next)
    show(outermost[next % shownAtEachEnd]);
}

void TraceWriter::showOrigin(const Goroutine &goroutine) {
  Call call = findCall(goroutine.origin);
  if (call.function.empty())
    return;
  *this << "created by " << call.function;
  if (goroutine.parent)
    *this << " in goroutine " << goroutine.parent;
  *this << "\n";
  showPlace(call);
}

void TraceWriter::showRunning(const Goroutine &goroutine, FrameWalker walker) {
  showHeading(goroutine, "running");
  showCalls(walker);
  showOrigin(goroutine);
}

bool isOnWorker(const Goroutine *goroutine) {
  return std::ranges::any_of(getWorkers(), [&](const Worker *worker) {
    return worker->running == goroutine;
  });
}

void TraceWriter::showOthers(const Goroutine *except, bool areStopped) {
  static List<Goroutine *> all;
  all.clear();
  forEachFirstTenant([](Goroutine *first) {
    for (Goroutine *each = first; each; each = each->olderTenant)
      all.push(each);
  });
  forEachReady([](Goroutine *ready) {
    if (!ready->stack)
      all.push(ready);
  });
  std::ranges::sort(all, std::less(), &Goroutine::number);

  for (const Goroutine *each : all) {
    if (each == except || each->number == 0)
      continue;
    bool isRunning = isOnWorker(each);
    *this << "\n";
    showHeading(*each, each->waitReason ? each->waitReason
                       : isRunning      ? "running"
                                        : "runnable");
    if (isRunning && !areStopped)
      *this << "\tgoroutine running on other thread; stack unavailable\n";
    else if (each->context || isRunning)
      showCalls(FrameWalker(*each));
    showOrigin(*each);
  }
}

enum class Detail : uint8_t { None, Single, All, Crash };

/// What the program has asked for. It adds to what the environment does.
std::atomic<Detail> leastDetail;

Detail parseDetail(Text setting) {
  if (setting == "none" || setting == "0")
    return Detail::None;
  if (setting == "crash")
    return Detail::Crash;
  return setting.empty() || setting == "single" ? Detail::Single : Detail::All;
}

Detail getDetail() {
  const char *given = std::getenv("GOTRACEBACK");
  return std::max<Detail>(parseDetail(given ? given : ""), leastDetail);
}

/// Only the first thread that fails reports. The others wait for it to exit.
TraceWriter startReport() {
  static std::atomic<pid_t> reporter;
  static char space[4096];
  if (pid_t first = 0; !reporter.compare_exchange_strong(first, gettid())) {
    while (first != gettid())
      pause();
    _exit(panicStatus);
  }
  salvageOutput();
  return {space, /*isForError=*/true};
}

[[noreturn]] void finishReport(TraceWriter &out) {
  out.flush();
  // As in Go, this leaves the stack for a debugger to see.
  if (getDetail() == Detail::Crash) {
    std::signal(SIGABRT, SIG_DFL);
    std::abort();
  }
  _exit(panicStatus);
}

} // namespace

void fggrt::reportPanic(Text report) {
  keepingFrames([] { stopWorld(); });
  flushOutput();
  TraceWriter out = startReport();
  out << report;
  if (getDetail() >= Detail::Single)
    (out << "\n").showRunning(*getRunning(), walkOwnStack());
  if (getDetail() >= Detail::All)
    out.showOthers(getRunning());
  finishReport(out);
}

void fggrt::fatal(Text message) {
  TraceWriter out = startReport();
  out << "fatal error: " << message << "\n";
  if (isOnGoroutineStack() && getDetail() >= Detail::Single)
    (out << "\n").showRunning(*getRunning(), walkOwnStack());
  finishReport(out);
}

void fggrt::reportDeadlock() {
  flushOutput();
  TraceWriter out = startReport();
  out << "fatal error: all goroutines are asleep - deadlock!\n";
  if (getDetail() >= Detail::Single)
    out.showOthers(nullptr);
  finishReport(out);
}

void fggrt::dumpAndExit(Text heading) {
  // A program that starts no goroutines has no reason to stop in its loops.
  constexpr int64_t patience = 200 * millisecond;
  bool areStopped = haltWorld(fggMonotonic() + patience);
  TraceWriter out = startReport();
  out << heading << "\n";
  if (getDetail() >= Detail::Single)
    out.showOthers(nullptr, areStopped);
  finishReport(out);
}

void fggrt::reportOverflow(const Goroutine &goroutine, uintptr_t stackPointer,
                           uintptr_t framePointer) {
  Stack stack = getStack(goroutine);
  TraceWriter out = startReport();
  out << "runtime: goroutine stack exceeds " << int64_t(stack.size())
      << "-byte limit\nfatal error: stack overflow\n";
  out.flush();
  // The innermost frame may be half made, so the trace starts at its caller.
  for (uintptr_t at = std::max(stackPointer, uintptr_t(stack.data()));
       getDetail() >= Detail::Single && at < uintptr_t(goroutine.bottom);
       at += sizeof(uintptr_t)) {
    const auto *word = reinterpret_cast<const uintptr_t *>(at);
    CodePlace place = findCode(*word);
    if (!place.site || place.getReturnAddress() != *word)
      continue;
    while (framePointer >= stackPointer && framePointer < at)
      framePointer = read<uintptr_t>(reinterpret_cast<char *>(framePointer));
    (out << "\n").showRunning(goroutine, {goroutine, at, framePointer});
    break;
  }
  finishReport(out);
}

void fggrt::crash(Text report) {
  TraceWriter out = startReport();
  finishReport(out << report);
}

void fggrt::fggFatal(const char *data, int64_t length) {
  fatal(view({data, length}));
}

int64_t fggrt::fggCallers(int64_t skip, uintptr_t *counters, int64_t length,
                          int64_t) {
  int64_t count = 0;
  forEachCall(walkOwnStack(), [&](uintptr_t counter, const Call &) {
    if (skip-- <= 0 && count < length)
      counters[count++] = counter;
    return count < length;
  });
  return count;
}

String fggrt::fggGetFunctionAt(uintptr_t counter) {
  Text name = findCall(counter).function;
  return {name.data(), int64_t(name.size())};
}

String fggrt::fggGetFileAt(uintptr_t counter) {
  Text name = findCall(counter).file;
  return {name.data(), int64_t(name.size())};
}

int64_t fggrt::fggGetLineAt(uintptr_t counter) {
  return findCall(counter).line;
}

uintptr_t fggrt::fggGetEntryAt(uintptr_t counter) {
  const CodeRecord *record = findCode(getAddress(counter) + 1).record;
  return record ? uintptr_t(record->code.get()) : 0;
}

void fggrt::fggSetTraceDetail(const char *data, int64_t length) {
  leastDetail = parseDetail(view({data, length}));
}

int64_t fggrt::fggShowStack(char *space, int64_t length, int64_t,
                            uint64_t showsAll) {
  TraceWriter out({space, size_t(length)}, /*isForError=*/false);
  out.showRunning(*getRunning(), walkOwnStack());
  if (showsAll) {
    stopWorld();
    out.showOthers(getRunning());
    restartWorld();
  }
  return int64_t(out.size());
}
