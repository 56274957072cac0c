//===- Panic.cpp - Defer, panic and recover -------------------------------===//
//
// Functions with `defer` statements keep a chain of frames. A panic runs their
// deferred calls on top of the stack, where every variable is still alive, and
// unwinds only once one of them has recovered.
//
// `recover` works only in the function that a panic calls directly. Before each
// deferred call the runtime notes the callee's identity, and a function that
// uses `recover` asks on entry whether it is that callee.
//
//===----------------------------------------------------------------------===//

#include "runtime/Scheduler.h"

#include <cstdlib>

using namespace fggrt;

struct fggrt::Panic {
  /// The panic whose deferred call started this one.
  Panic *earlier;
  Interface value;
  bool recovered = false;
  /// Whether the next panic has the same value.
  bool repanicked = false;
};

PanicState fggrt::panicState;

namespace {

const ProgramInfo *program;

/// Runs the latest deferred call of `frame`, for `panic` or for a return.
void runDeferred(Frame *frame, Panic *panic) {
  Deferred *call = frame->deferred;
  frame->deferred = call->next;
  panicState.offer = {call->callee, panic};
  call->run(call);
  panicState.offer = {};
}

void appendIndented(Buffer &out, Text text) {
  for (char byte : text)
    out << (byte == '\n' ? "\n\t" : Text(&byte, 1));
}

void appendBasicValue(Buffer &out, ValueRef value) {
  switch (value.type->kind) {
  case Kind::Bool:
    out << (value.getBits() ? "true" : "false");
    return;
  case Kind::Int:
    out << int64_t(value.getBits());
    return;
  case Kind::Uint:
    return out.appendDigits(value.getBits(), 10);
  case Kind::Float:
    return appendFloat(out, value.getFloat(), 'g', -1, value.type->size * 8);
  case Kind::Complex:
    return appendComplex(out, value.getComplex(), value.type->size * 4);
  default:
    return appendIndented(out, value.getText());
  }
}

void appendPanicValue(Buffer &out, const Interface &value) {
  const TypeInfo *type = value.type;
  for (TextRole role : {TextRole::Error, TextRole::String}) {
    TextCall method = findTextMethod(type, role);
    if (!method)
      continue;
    String text;
    Interface nested;
    if (!callCatching(method, value.data, text, nested))
      fatal("panic while printing panic value");
    return appendIndented(out, view(text));
  }
  if (type->kind > Kind::String) {
    out << '(' << type << ") 0x";
    return out.appendDigits(uintptr_t(value.data), 16);
  }
  if (getName(type).find('.') == Text::npos)
    return appendBasicValue(out, ValueRef::of(value));
  if (type->kind == Kind::Complex)
    return appendBasicValue(out << type, ValueRef::of(value));
  Text quote = type->kind == Kind::String ? "\"" : "";
  out << type << '(' << quote;
  appendBasicValue(out, ValueRef::of(value));
  out << quote << ')';
}

/// Lists a chain of panics, the earliest first.
void appendPanics(Buffer &out, Panic *panic) {
  if (Panic *earlier = panic->earlier) {
    earlier->repanicked = earlier->value.type == panic->value.type &&
                          earlier->value.data == panic->value.data;
    appendPanics(out, earlier);
    if (earlier->repanicked)
      return;
    out << '\t';
  }
  out << "panic: ";
  appendPanicValue(out, panic->value);
  if (panic->recovered)
    out << (panic->repanicked ? " [recovered, repanicked]" : " [recovered]");
  out << '\n';
}

/// In the form of the top of Go's stack trace, which editors know.
void appendSite(Buffer &out, Site site, int64_t goroutine, Text state) {
  if (site == Site::Unknown)
    return;
  uint64_t low = uint32_t(site), high = uint64_t(site) >> 32;
  Text function = linkedProgram ? reinterpret_cast<const char *>(low)
                                : program->places + high;
  Text file = function.end() + 1;
  out << "\ngoroutine " << goroutine << " [" << state << "]:\n"
      << function << "(...)\n\t" << file << ':'
      << int64_t(linkedProgram ? high : low) << '\n';
}

[[noreturn]] void exitWith(Text report) {
  writeOutput(standardError, report);
  // As in Go, this leaves the stack for a debugger to see.
  const char *traceback = std::getenv("GOTRACEBACK");
  if (!traceback || Text(traceback) != "crash")
    fggExit(panicStatus);
  flushOutput();
  std::abort();
}

[[noreturn]] void startPanic(Interface value, Site site) {
  Panic panic = {panicState.panic, value};
  panicState.panic = &panic;
  while (Frame *frame = panicState.frame) {
    while (frame->deferred) {
      runDeferred(frame, &panic);
      if (!panic.recovered)
        continue;
      panicState.panic = frame->panicAtEntry;
      fggLeaveFrame();
      _longjmp(frame->recovery, 1);
    }
    panicState.frame = frame->caller;
  }
  Buffer report;
  appendPanics(report, &panic);
  appendSite(report, site, getRunningNumber(), "running");
  exitWith(report.text());
}

bool hasMethod(const TypeInfo *type, const MemberInfo &method) {
  if (linkedProgram)
    return hasLinkedMethod(type, method);
  const uint32_t *selector = type->selectors;
  while (selector && *selector && *selector != method.position)
    ++selector;
  return selector && *selector;
}

/// The first method of `interface` that `type` lacks.
Text findMissingMethod(const TypeInfo *type, const TypeInfo *interface) {
  for (const MemberInfo &method : getMembers(complete(interface)))
    if (!hasMethod(type, method))
      return view(method.name);
  return {};
}

} // namespace

void fggrt::setProgramInfo(const ProgramInfo *info) { program = info; }

Interface fggrt::makeError(ErrorKind kind, Text message) {
  auto *text = static_cast<String *>(fggAllocate(sizeof(String), true));
  *text = copyString(message);
  return {program->errorTypes[size_t(kind)], text};
}

void fggrt::panicWith(ErrorKind kind, Text message, Site site) {
  startPanic(makeError(kind, message), site);
}

void fggrt::fatal(Text message) {
  writeOutput(standardError, "fatal error: ");
  writeOutput(standardError, message);
  exitWith("\n");
}

void fggrt::reportDeadlock(Text reason, Site site) {
  Buffer report;
  report << "fatal error: all goroutines are asleep - deadlock!\n";
  appendSite(report, site, 1, reason);
  exitWith(report.text());
}

bool fggrt::callCatching(TextCall method, void *data, String &result,
                         Interface &panicValue) {
  struct Catcher : Deferred {
    Interface *value;
  };
  auto recover = [](Deferred *self) {
    *static_cast<Catcher *>(self)->value = fggRecover(panicState.offer.panic);
  };
  Catcher catcher = {{nullptr, recover, nullptr}, &panicValue};
  Frame frame;
  fggEnterFrame(&frame);
  frame.deferred = &catcher;
  if (_setjmp(frame.recovery))
    return false;
  panicState.offer = {};
  result = method(data);
  panicState.frame = frame.caller;
  return true;
}

void fggrt::fggEnterFrame(Frame *frame) {
  frame->deferred = nullptr;
  frame->caller = panicState.frame;
  frame->panicAtEntry = panicState.panic;
  panicState.frame = frame;
}

void fggrt::fggLeaveFrame() {
  Frame *frame = panicState.frame;
  while (frame->deferred)
    runDeferred(frame, nullptr);
  panicState.frame = frame->caller;
}

Panic *fggrt::fggClaimPanic(const void *function) {
  if (panicState.offer.callee != function)
    return nullptr;
  panicState.offer.callee = nullptr;
  return panicState.offer.panic;
}

void fggrt::fggForwardPanic(const void *wrapper, const void *callee) {
  if (panicState.offer.callee == wrapper)
    panicState.offer.callee = callee;
}

Interface fggrt::fggRecover(Panic *panic) {
  if (!panic || panic->recovered)
    return {};
  panic->recovered = true;
  return panic->value;
}

void fggrt::fggDeferInCaller(Deferred *call) {
  call->next = panicState.frame->deferred;
  panicState.frame->deferred = call;
}

void fggrt::fggDeferRecover(Panic *panic) {
  struct Recovery : Deferred {
    Panic *panic;
  };
  if (!panic)
    return;
  auto *call = static_cast<Recovery *>(fggAllocate(sizeof(Recovery), true));
  call->panic = panic;
  call->run = [](Deferred *self) {
    if (!panicState.offer.panic)
      fggRecover(static_cast<Recovery *>(self)->panic);
  };
  fggDeferInCaller(call);
}

void fggrt::fggPanic(const TypeInfo *type, void *data, Site site) {
  if (!type)
    panicWith(ErrorKind::NilPanic,
              "runtime error: panic called with nil argument", site);
  startPanic({type, data}, site);
}

void fggrt::fggPanicMessage(const char *data, int64_t length) {
  panicWith(ErrorKind::Plain, view({data, length}));
}

void fggrt::fggPanicFault(Fault fault, Site site) {
  switch (fault) {
  case Fault::NilDereference:
    panicWith(
        ErrorKind::General,
        "runtime error: invalid memory address or nil pointer dereference",
        site);
  case Fault::DivisionByZero:
    panicWith(ErrorKind::General, "runtime error: integer divide by zero",
              site);
  case Fault::NegativeShift:
    panicWith(ErrorKind::General, "runtime error: negative shift amount", site);
  case Fault::SliceLength:
    panicWith(ErrorKind::General, "runtime error: makeslice: len out of range",
              site);
  case Fault::SliceCapacity:
    panicWith(ErrorKind::General, "runtime error: makeslice: cap out of range",
              site);
  case Fault::SliceGrowth:
    panicWith(ErrorKind::General, "runtime error: growslice: len out of range",
              site);
  case Fault::NilMap:
    panicWith(ErrorKind::Plain, "assignment to entry in nil map", site);
  case Fault::Unreachable:
    fatal("unreachable code was reached");
  }
}

void fggrt::fggPanicBounds(int64_t code, int64_t value, int64_t limit,
                           Site site) {
  auto fault = BoundsFault(code % kUnsignedBound);
  bool isNegative = value < 0 && code < kUnsignedBound;
  // In the order of BoundsFault. `#` is the value and `$` the limit, which the
  // second form, for a negative value, leaves out.
  static constexpr Text patterns[][2] = {{"[#] with length $", "[#]"},
                                         {"[:#] with length $", "[:#]"},
                                         {"[:#] with capacity $", "[:#]"},
                                         {"[#:$]", "[#:]"},
                                         {"[::#] with length $", "[::#]"},
                                         {"[::#] with capacity $", "[::#]"},
                                         {"[:#:$]", "[:#:]"},
                                         {"[#:$:]", "[#::]"}};
  Buffer out;
  out << "runtime error: ";
  if (fault == BoundsFault::ArrayConversion) {
    out << "cannot convert slice with length " << limit
        << " to array or pointer to array with length " << value;
    panicWith(ErrorKind::Bounds, out.text(), site);
  }
  out << (fault == BoundsFault::Index ? "index" : "slice bounds")
      << " out of range ";
  for (char byte : patterns[size_t(fault)][isNegative]) {
    if (byte == '#' && isNegative)
      out << value;
    else if (byte == '#')
      out.appendDigits(value, 10);
    else if (byte == '$')
      out << limit;
    else
      out << byte;
  }
  panicWith(ErrorKind::Bounds, out.text(), site);
}

void fggrt::fggPanicAssertion(const TypeInfo *from, const TypeInfo *actual,
                              const TypeInfo *wanted, Site site) {
  Buffer out;
  out << "interface conversion: ";
  if (wanted->kind != Kind::Interface) {
    out << from << " is " << (actual ? getName(actual) : "nil") << ", not "
        << wanted;
    if (actual && getName(actual) == getName(wanted))
      out << " (types from different "
          << (actual->package == wanted->package ? "scopes)" : "packages)");
  } else if (actual) {
    out << actual << " is not " << wanted << ": missing method "
        << findMissingMethod(actual, wanted);
  } else {
    out << "interface is nil, not " << wanted;
  }
  panicWith(ErrorKind::Assertion, out.text(), site);
}
