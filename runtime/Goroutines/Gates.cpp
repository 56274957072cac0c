//===- Gates.cpp - Where compiled code lets the world stop ----------------===//
//
// Compiled code calls most of the runtime through a gate. If the thread needs
// attention, the gate pushes the caller's registers and calls `attend` first.
// The gate of a function that may wait pushes them in any case.
//
// So a collection finds each goroutine at a call that the compiler has
// described, with its registers in a known place and no frame of the runtime on
// top, where a stale word could hide.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <cstddef>
#include <sys/syscall.h>
#include <unistd.h>

using namespace fggrt;

// The assembly knows the offsets.
static_assert(offsetof(ThreadState, needsAttention) == 8 &&
              offsetof(ThreadState, running) == 16 &&
              offsetof(Goroutine, top) == 0 && sizeof(SavedRegisters) == 128);

extern "C" {
[[gnu::used, gnu::visibility("hidden")]] void fggAttend() { attend(); }

[[gnu::used, gnu::visibility("hidden")]] void fggCall(void (*function)(void *),
                                                      void *argument) {
  function(argument);
}
}

void fggrt::setThreadState(ThreadState &state) {
  state.self = &state;
#ifdef __x86_64__
  constexpr int setGS = 0x1001;
  if (syscall(SYS_arch_prctl, setGS, &state) == 0)
    return;
#endif
  fatal("the system gives threads no register for their state");
}

#ifdef __x86_64__
#define FGG_GATE_None(name)
#define FGG_GATE_Polls(name) "gate " #name ", fgg" #name "\n"
#define FGG_GATE_Waits(name)                                                   \
  "gate " #name ", fggSaveFor" #name "\n"                                      \
  "saving fggSaveFor" #name ", fgg" #name "\n"
#define FGG_RUNTIME(Result, name, params, effect, gate) FGG_GATE_##gate(name)

asm(R"(
.macro function name
  .pushsection .text.\name, "ax", @progbits
  .globl \name
  .type \name, @function
  .p2align 4
\name:
.endm

.macro finish name
  .size \name, . - \name
  .popsection
.endm

.macro save
  push %rbp
  mov %rsp, %rbp
  .irp each, rbx, r12, r13, r14, r15, rdi, rsi, rdx, rcx, r8, r9, rax, r10, r11
  push %\each
  .endr
  mov %gs:16, %rax
  mov %rsp, (%rax)
.endm

.macro gate name, target
  function fggGateTo\name
  cmpb $0, %gs:8
  je \target
  lea \target(%rip), %r11
  jmp fggAttendFirst
  finish fggGateTo\name
.endm

.macro saving name, target
  function \name
  save
  call \target
  leave
  ret
  finish \name
.endm

  function fggAttendFirst
  save
  sub $16, %rsp
  movq %xmm0, (%rsp)
  movq %xmm1, 8(%rsp)
  call fggAttend
  movq (%rsp), %xmm0
  movq 8(%rsp), %xmm1
  add $16, %rsp
  .irp each, r11, r10, rax, r9, r8, rcx, rdx, rsi, rdi
  pop %\each
  .endr
  leave
  jmp *%r11
  finish fggAttendFirst

  function fggSafepoint
  lea 1f(%rip), %r11
  jmp fggAttendFirst
1:ret
  finish fggSafepoint

  saving fggGateToCall, fggCall
)"
#include "runtime/AllFunctions.def"
);
#else
// The compiler makes no native code for other processors.
#define FGG_RUNTIME(Result, name, params, effect, gate)                        \
  extern "C" void fggGateTo##name() { __builtin_trap(); }
#include "runtime/AllFunctions.def"
extern "C" void fggSafepoint() { __builtin_trap(); }
void fggrt::fggGateToCall(void (*)(void *), void *) { __builtin_trap(); }
#endif
