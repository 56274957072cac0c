//===- Marshal.cpp - Calls between erased code and any other --------------===//
//
// A function value or a method takes its arguments in registers, whoever made
// it. Erased code has them in memory. A *plan*, worked out once for each type
// of function, says where each scalar goes, and two pieces of assembly do the
// rest:
//
//   erased caller --fggCallWithRegisters--> ordinary code
//   ordinary caller --fggEnterErased--> erased code
//
// The convention is the one that LLVM gives `Layouts::getSignature` on x86-64.
//
//===----------------------------------------------------------------------===//

#include "runtime/Units.h"

#include <alloca.h>
#include <cstddef>

using namespace fggrt;

namespace {

/// Places for arguments are numbered: these registers, and then the stack.
constexpr uint32_t wordRegisters = 6, floatRegisters = 8,
                   registerCount = wordRegisters + floatRegisters;
/// Results that do not fit these go into memory, all of them. The last two
/// floats are on the x87 stack.
constexpr uint32_t resultWords = 3, resultFloats = 2, resultsOnX87 = 2;

/// The assembly knows the offsets.
struct Registers {
  uint64_t places[registerCount];
  long double x87[resultsOnX87];
  uint64_t x87Count;
};
static_assert(offsetof(Registers, x87) == 112 && sizeof(Registers) == 160 &&
              offsetof(Method, erased) == 24);

struct Move {
  /// Which argument or result, and which bytes of it.
  uint32_t value, offset;
  /// Zero if the place has the address of the whole.
  uint32_t size;
  /// For a result in memory, its offset there.
  uint32_t place;
  Kind kind;
};

struct Plan {
  std::span<Move> arguments, results;
  /// Where each value that is not passed by address can be put together.
  std::span<uint32_t> offsets;
  uint32_t bufferSize, stackWords, x87Count;
  /// Unless it is zero, the first argument is the address of the results.
  uint32_t resultSize;

  uint32_t getContextPlace() const { return resultSize != 0; }
};

void append(std::span<Move> &moves, Move move) {
  moves = {moves.data(), moves.size() + 1};
  moves.back() = move;
}

void placeResults(Plan &plan) {
  uint32_t words = 0, floats = 0;
  for (Move &move : plan.results)
    move.place = move.kind == Kind::Float ? wordRegisters + floats++ : words++;
  if (words <= resultWords && floats <= resultFloats + resultsOnX87) {
    plan.x87Count = floats > resultFloats ? floats - resultFloats : 0;
    return;
  }
  for (Move &move : plan.results) {
    move.place = alignUp(plan.resultSize, move.size);
    plan.resultSize = move.place + move.size;
  }
}

void placeArguments(Plan &plan) {
  uint32_t words = plan.getContextPlace() + 1, floats = 0;
  for (Move &move : plan.arguments) {
    bool isFloat = move.kind == Kind::Float;
    if (isFloat ? floats == floatRegisters : words == wordRegisters)
      move.place = registerCount + plan.stackWords++;
    else
      move.place = isFloat ? wordRegisters + floats++ : words++;
  }
}

[[gnu::noinline]] Plan *makePlan(const LinkedType &signature) {
  complete(&signature.info);
  size_t count = signature.components.length;
  auto *components = reinterpret_cast<TypeArgs>(signature.components.data);
  auto *plan = allocateForGood<Plan>();
  plan->arguments = {allocateForGood<Move>(count * maxScalars), 0};
  plan->results = {allocateForGood<Move>(count * maxScalars), 0};
  plan->offsets = {allocateForGood<uint32_t>(count), count};
  for (uint32_t index = 0; index < count; ++index) {
    const LinkedType &type = *complete(components[index]);
    if (type.scalarCount == passedInMemory) {
      append(plan->arguments, {.value = index, .kind = Kind::Uint});
      continue;
    }
    plan->offsets[index] = plan->bufferSize;
    plan->bufferSize += alignUp(type.info.size, sizeof(void *));
    forEachScalar(&type.info, 0, [&](uint32_t at, uint32_t size, Kind kind) {
      append(index < signature.paramCount ? plan->arguments : plan->results,
             {.value = index, .offset = at, .size = size, .kind = kind});
    });
  }
  placeResults(*plan);
  placeArguments(*plan);
  return plan;
}

const Plan &getPlan(LinkedType *signature) {
  return getDetails(*signature, makePlan);
}

uint64_t loadBits(const Move &move, const char *address) {
  switch (move.size) {
  case 1:
    return read<uint8_t>(address);
  case 2:
    return read<uint16_t>(address);
  case 4:
    return read<uint32_t>(address);
  default:
    return read<uint64_t>(address);
  }
}

void storeBits(const Move &move, char *address, uint64_t bits) {
  if (move.size == 8)
    std::memcpy(address, &bits, 8);
  else if (move.size == 4)
    std::memcpy(address, &bits, 4);
  else if (move.size == 2)
    std::memcpy(address, &bits, 2);
  else // The rest of a boolean's register may be anything.
    *address = char(move.kind == Kind::Bool ? bits & 1 : bits);
}

/// The x87 register that has a result, or null.
long double *findOnX87(Registers &registers, const Move &move) {
  constexpr uint32_t first = wordRegisters + resultFloats;
  return move.place >= first ? &registers.x87[move.place - first] : nullptr;
}

} // namespace

extern "C" {
void fggCallWithRegisters(const void *code, Registers *registers,
                          const uint64_t *stack, uint64_t stackWords);
/// For a closure that is the first argument, and for one that is the second.
void fggEnterClosure();
void fggEnterClosureAfterResults();

[[gnu::used, gnu::visibility("hidden")]] void
fggRunErased(ErasedCallee *callee, Registers *registers,
             const uint64_t *stack) {
  if (!loadPublished(callee->dictionary))
    prepare(*reinterpret_cast<ErasedMethod *>(callee));
  const Plan &plan = getPlan(callee->signature);
  auto *buffer = static_cast<char *>(alloca(plan.bufferSize));
  auto **values =
      static_cast<char **>(alloca(plan.offsets.size() * sizeof(char *)));
  for (size_t index = 0; index < plan.offsets.size(); ++index)
    values[index] = buffer + plan.offsets[index];
  for (const Move &move : plan.arguments) {
    uint64_t bits = move.place < registerCount
                        ? registers->places[move.place]
                        : stack[move.place - registerCount];
    if (move.size)
      storeBits(move, values[move.value] + move.offset, bits);
    else
      values[move.value] = reinterpret_cast<char *>(bits);
  }

  fggForwardPanic(callee->code, reinterpret_cast<void *>(callee->uniform));
  callee->uniform(callee->dictionary,
                  read<void *>(&registers->places[plan.getContextPlace()]),
                  values);

  registers->x87Count = plan.x87Count;
  for (const Move &move : plan.results) {
    const char *address = values[move.value] + move.offset;
    if (plan.resultSize)
      std::memcpy(read<char *>(registers->places) + move.place, address,
                  move.size);
    else if (long double *x87 = findOnX87(*registers, move))
      *x87 = move.size == sizeof(float) ? read<float>(address)
                                        : read<double>(address);
    else
      registers->places[move.place] = loadBits(move, address);
  }
}
}

#ifdef __x86_64__
asm(R"(
  .pushsection .text.fggMarshal, "ax", @progbits
  .globl fggCallWithRegisters, fggEnterMethod
  .globl fggEnterClosure, fggEnterClosureAfterResults

fggCallWithRegisters:
  push %rbp
  mov %rsp, %rbp
  push %rbx
  push %rbx
  mov %rdi, %r11
  mov %rsi, %rbx
  test $1, %cl
  jz 2f
  push %rbx
  jmp 2f
1:push -8(%rdx, %rcx, 8)
  dec %rcx
2:test %rcx, %rcx
  jnz 1b
  .irp n, 0, 1, 2, 3, 4, 5, 6, 7
  movq 48 + 8 * \n(%rbx), %xmm\n
  .endr
  mov (%rbx), %rdi
  mov 8(%rbx), %rsi
  mov 16(%rbx), %rdx
  mov 24(%rbx), %rcx
  mov 32(%rbx), %r8
  mov 40(%rbx), %r9
  call *%r11
  mov %rax, (%rbx)
  mov %rdx, 8(%rbx)
  mov %rcx, 16(%rbx)
  movq %xmm0, 48(%rbx)
  movq %xmm1, 56(%rbx)
  cmpq $1, 144(%rbx)
  jb 3f
  fstpt 112(%rbx)
  je 3f
  fstpt 128(%rbx)
3:mov -8(%rbp), %rbx
  leave
  ret

fggEnterMethod:
  mov 24(%r10), %r10
  jmp fggEnterErased
fggEnterClosureAfterResults:
  mov %rsi, %r10
  jmp fggEnterErased
fggEnterClosure:
  mov %rdi, %r10
fggEnterErased:
  push %rbp
  mov %rsp, %rbp
  sub $160, %rsp
  mov %rdi, (%rsp)
  mov %rsi, 8(%rsp)
  mov %rdx, 16(%rsp)
  mov %rcx, 24(%rsp)
  mov %r8, 32(%rsp)
  mov %r9, 40(%rsp)
  .irp n, 0, 1, 2, 3, 4, 5, 6, 7
  movq %xmm\n, 48 + 8 * \n(%rsp)
  .endr
  mov %r10, %rdi
  mov %rsp, %rsi
  lea 16(%rbp), %rdx
  call fggRunErased
  mov (%rsp), %rax
  mov 8(%rsp), %rdx
  mov 16(%rsp), %rcx
  movq 48(%rsp), %xmm0
  movq 56(%rsp), %xmm1
  cmpq $1, 144(%rsp)
  jb 2f
  je 1f
  fldt 128(%rsp)
1:fldt 112(%rsp)
2:leave
  ret
  .popsection
)");
#else
// The compiler makes no units for other processors.
void fggCallWithRegisters(const void *, Registers *, const uint64_t *,
                          uint64_t) {
  __builtin_trap();
}
void fggEnterClosure() { __builtin_trap(); }
void fggEnterClosureAfterResults() { __builtin_trap(); }
void fggrt::fggEnterMethod() { __builtin_trap(); }
#endif

static void callOrdinary(const void *code, const Plan &plan, void *context,
                         char **values) {
  Registers registers;
  registers.x87Count = plan.x87Count;
  auto *stack =
      static_cast<uint64_t *>(alloca(plan.stackWords * sizeof(uint64_t)));
  auto *results = static_cast<char *>(alloca(plan.resultSize + sizeof(void *)));
  registers.places[0] = uintptr_t(results);
  registers.places[plan.getContextPlace()] = uintptr_t(context);
  for (const Move &move : plan.arguments)
    (move.place < registerCount ? registers.places[move.place]
                                : stack[move.place - registerCount]) =
        move.size ? loadBits(move, values[move.value] + move.offset)
                  : uintptr_t(values[move.value]);

  fggCallWithRegisters(code, &registers, stack, plan.stackWords);

  for (const Move &move : plan.results) {
    char *address = values[move.value] + move.offset;
    if (plan.resultSize) {
      storeBits(move, address, loadBits(move, results + move.place));
    } else if (const long double *x87 = findOnX87(registers, move); !x87) {
      storeBits(move, address, registers.places[move.place]);
    } else if (move.size == sizeof(float)) {
      *reinterpret_cast<float *>(address) = float(*x87);
    } else {
      *reinterpret_cast<double *>(address) = double(*x87);
    }
  }
}

static void callErased(const ErasedCallee &callee, void *context,
                       char **values) {
  fggForwardPanic(callee.code, reinterpret_cast<void *>(callee.uniform));
  callee.uniform(callee.dictionary, context, values);
}

void fggrt::fggFinishClosure(ErasedCallee *closure, LinkedType *signature) {
  closure->signature = signature;
  closure->code = reinterpret_cast<const void *>(
      getPlan(signature).resultSize ? fggEnterClosureAfterResults
                                    : fggEnterClosure);
}

void fggrt::fggCallClosure(LinkedType *signature, ErasedCallee *closure,
                           char **values) {
  if (closure->code == fggEnterClosure ||
      closure->code == fggEnterClosureAfterResults)
    return callErased(*closure, closure, values);
  callOrdinary(closure->code, getPlan(signature), closure, values);
}

void fggrt::fggCallMethod(LinkedType *signature, const Method *method,
                          void *data, char **values) {
  if (!method->erased)
    return callOrdinary(method->code, getPlan(signature), data, values);
  if (!loadPublished(method->erased->callee.dictionary))
    prepare(*method->erased);
  callErased(method->erased->callee, data, values);
}
