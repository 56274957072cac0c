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

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Library/Library.h"
#include "runtime/Traces.h"

using namespace fggrt;

extern "C" [[noreturn]] void fggJumpToRecovery(const uint64_t *recovery);

#ifdef __x86_64__
asm(R"(
  .pushsection .text.fggRecovery, "ax", @progbits
  .globl fggMarkRecovery, fggJumpToRecovery

fggMarkRecovery:
  lea 8(%rsp), %rdx
  mov (%rsp), %rcx
  .irp each, rbx, rbp, r12, r13, r14, r15, rdx, rcx
  mov %\each, %rax
  not %rax
  mov %rax, (%rdi)
  add $8, %rdi
  .endr
  xor %eax, %eax
  ret

fggJumpToRecovery:
  .irp each, rbx, rbp, r12, r13, r14, r15, rdx, rcx
  mov (%rdi), %\each
  not %\each
  add $8, %rdi
  .endr
  mov %rdx, %rsp
  mov $1, %eax
  jmp *%rcx
  .popsection
)");
#else
// The compiler makes no native code for other processors.
int fggrt::fggMarkRecovery(uint64_t *) { __builtin_trap(); }
void fggJumpToRecovery(const uint64_t *) { __builtin_trap(); }
#endif

namespace {

const ProgramInfo *program;

PanicState &getState() { return getRunning()->panicState; }

/// Runs the latest deferred call of `frame`, for `panic` or for a return.
void runDeferred(Frame *frame, Panic *panic) {
  Deferred *call = frame->deferred;
  frame->deferred = call->next;
  PanicState &state = getState();
  state.offer = {call->callee, panic};
  call->run(call);
  state.offer = {};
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
  if (!type)
    return appendIndented(out, "nil");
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
  Panic *earlier = panic->earlier;
  while (earlier && earlier->isExit)
    earlier = earlier->earlier;
  if (earlier) {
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

[[noreturn]] void startPanic(Interface value) {
  Panic panic = {getState().panic, value};
  getState().panic = &panic;
  while (Frame *frame = getState().frame) {
    while (frame->deferred) {
      runDeferred(frame, &panic);
      if (!panic.recovered)
        continue;
      // Nothing recovers from an exit.
      for (const Panic *ended = &panic; ended != frame->panicAtEntry;
           ended = ended->earlier)
        if (ended->isExit)
          fggExitGoroutine();
      getState().panic = frame->panicAtEntry;
      fggLeaveFrame();
      fggJumpToRecovery(frame->recovery);
    }
    getState().frame = frame->caller;
  }
  Buffer report;
  appendPanics(report, &panic);
  reportPanic(report.text());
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

void fggrt::panicWith(ErrorKind kind, Text message) {
  startPanic(makeError(kind, message));
}

bool fggrt::callCatching(TextCall method, void *data, String &result,
                         Interface &panicValue) {
  struct Catcher : Deferred {
    Interface *value;
  };
  auto recover = [](Deferred *self) {
    *static_cast<Catcher *>(self)->value = fggRecover(getState().offer.panic);
  };
  Catcher catcher = {{nullptr, recover, nullptr}, &panicValue};
  Frame frame;
  fggEnterFrame(&frame);
  frame.deferred = &catcher;
  if (fggMarkRecovery(frame.recovery))
    return false;
  getState().offer = {};
  result = method(data);
  getState().frame = frame.caller;
  return true;
}

void fggrt::fggEnterFrame(Frame *frame) {
  frame->deferred = nullptr;
  PanicState &state = getState();
  frame->caller = std::exchange(state.frame, frame);
  frame->panicAtEntry = state.panic;
}

void fggrt::fggLeaveFrame() {
  Frame *frame = getState().frame;
  while (frame->deferred)
    runDeferred(frame, nullptr);
  getState().frame = frame->caller;
}

Panic *fggrt::fggClaimPanic(const void *function) {
  if (getState().offer.callee != function)
    return nullptr;
  getState().offer.callee = nullptr;
  return getState().offer.panic;
}

void fggrt::fggForwardPanic(const void *wrapper, const void *callee) {
  if (getState().offer.callee == wrapper)
    getState().offer.callee = callee;
}

Interface fggrt::fggRecover(Panic *panic) {
  if (!panic || panic->recovered)
    return {};
  panic->recovered = true;
  return panic->value;
}

void fggrt::fggDeferInCaller(Deferred *call) {
  call->next = getState().frame->deferred;
  getState().frame->deferred = call;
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
    if (!getState().offer.panic)
      fggRecover(static_cast<Recovery *>(self)->panic);
  };
  fggDeferInCaller(call);
}

static bool allowsNilPanics;

void fggrt::fggAllowNilPanics() { allowsNilPanics = true; }

void fggrt::fggPanic(const TypeInfo *type, void *data) {
  if (!type && !allowsNilPanics)
    panicWith(ErrorKind::NilPanic,
              "runtime error: panic called with nil argument");
  startPanic({type, data});
}

void fggrt::fggExitGoroutine() {
  Panic exit = {.earlier = getState().panic, .isExit = true};
  getState().panic = &exit;
  while (getState().frame)
    fggLeaveFrame();
  endGoroutine();
}

void fggrt::fggPanicMessage(const char *data, int64_t length) {
  panicWith(ErrorKind::Plain, view({data, length}));
}

void fggrt::fggPanicFault(Fault fault) {
  switch (fault) {
  case Fault::NilDereference:
    panicWith(
        ErrorKind::General,
        "runtime error: invalid memory address or nil pointer dereference");
  case Fault::DivisionByZero:
    panicWith(ErrorKind::General, "runtime error: integer divide by zero");
  case Fault::NegativeShift:
    panicWith(ErrorKind::General, "runtime error: negative shift amount");
  case Fault::SliceLength:
    panicWith(ErrorKind::General, "runtime error: makeslice: len out of range");
  case Fault::SliceCapacity:
    panicWith(ErrorKind::General, "runtime error: makeslice: cap out of range");
  case Fault::SliceGrowth:
    panicWith(ErrorKind::General, "runtime error: growslice: len out of range");
  case Fault::UnsafeSliceLength:
    panicWith(ErrorKind::General,
              "runtime error: unsafe.Slice: len out of range");
  case Fault::UnsafeSliceOfNil:
    panicWith(ErrorKind::General,
              "runtime error: unsafe.Slice: ptr is nil and len is not zero");
  case Fault::UnsafeStringLength:
    panicWith(ErrorKind::General,
              "runtime error: unsafe.String: len out of range");
  case Fault::UnsafeStringOfNil:
    panicWith(ErrorKind::General,
              "runtime error: unsafe.String: ptr is nil and len is not zero");
  case Fault::NilMap:
    panicWith(ErrorKind::Plain, "assignment to entry in nil map");
  case Fault::MapWrites:
    fatal("concurrent map writes");
  case Fault::MapReadAndWrite:
    fatal("concurrent map read and map write");
  case Fault::MapWalkAndWrite:
    fatal("concurrent map iteration and map write");
  case Fault::Unreachable:
    fatal("unreachable code was reached");
  }
}

void fggrt::fggPanicBounds(int64_t code, int64_t value, int64_t limit) {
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
    panicWith(ErrorKind::Bounds, out.text());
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
  panicWith(ErrorKind::Bounds, out.text());
}

void fggrt::fggPanicAssertion(const TypeInfo *from, const TypeInfo *actual,
                              const TypeInfo *wanted) {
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
  panicWith(ErrorKind::Assertion, out.text());
}
