//===- Start.cpp - A program's stack, signals, arguments and exit ---------===//

#include "lib/Runtime/Runtime.h"

#include <csignal>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

using namespace fggrt;

namespace {

constexpr size_t maxStackSize = size_t(1) << 30;
constexpr size_t guardSize = size_t(1) << 20;

struct {
  std::span<char *> args;
  void (*entry)();
  FreeLists *freeLists;
  std::span<const Root> roots;
  /// The guard, and then the stack.
  std::span<char> stack;
  ucontext_t host;
  int64_t status;
} process;

[[noreturn]] void crash(Text message) {
  writeOutput(standardError, message);
  flushOutput();
  _exit(panicStatus);
}

void onMemoryFault(int, siginfo_t *info, void *) {
  if (uintptr_t(info->si_addr) - uintptr_t(process.stack.data()) < guardSize)
    crash("runtime: goroutine stack exceeds 1000000000-byte limit\n"
          "fatal error: stack overflow\n");
  crash("fatal error: unexpected memory fault\n");
}

void onTermination(int signal) {
  flushOutput();
  raise(signal);
}

void installSignalHandlers() {
  static char handlerStack[1 << 16];
  stack_t alternate = {.ss_sp = handlerStack, .ss_size = sizeof(handlerStack)};
  sigaltstack(&alternate, nullptr);

  struct sigaction action = {};
  action.sa_sigaction = onMemoryFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &action, nullptr);

  action.sa_handler = onTermination;
  action.sa_flags = SA_RESETHAND | SA_ONSTACK;
  for (int signal : {SIGHUP, SIGINT, SIGTERM}) {
    struct sigaction inherited;
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN)
      sigaction(signal, &action, nullptr);
  }
  // Like Go's programs, end quietly when the reader of the output has gone.
  signal(SIGPIPE, SIG_DFL);
}

/// Only the pages that a program touches cost memory. Under a limit on address
/// space, a smaller stack has to do.
std::span<char> reserveStack() {
  for (size_t size = maxStackSize; size > guardSize; size /= 2) {
    void *start =
        mmap(nullptr, guardSize + size, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (start != MAP_FAILED && mprotect(start, guardSize, PROT_NONE) == 0)
      return {static_cast<char *>(start), guardSize + size};
  }
  crash("fatal error: out of memory\n");
}

void runProgram() {
  initHeap(process.stack.data() + process.stack.size(), process.freeLists,
           process.roots);
  process.entry();
  fggExit(0);
}

} // namespace

int64_t fggrt::fggStart(int64_t argc, char **argv, void (*entry)(),
                        const ProgramInfo *program, FreeLists *freeLists,
                        const Root *roots, int64_t rootCount) {
  process.args = {argv, size_t(argc)};
  process.entry = entry;
  process.freeLists = freeLists;
  process.roots = {roots, size_t(rootCount)};
  process.stack = reserveStack();
  setProgramInfo(program);
  installSignalHandlers();

  ucontext_t context;
  getcontext(&context);
  context.uc_stack = {.ss_sp = process.stack.data() + guardSize,
                      .ss_size = process.stack.size() - guardSize};
  context.uc_link = nullptr;
  makecontext(&context, runProgram, 0);
  swapcontext(&process.host, &context);
  return process.status;
}

void fggrt::fggExit(int64_t status) {
  flushOutput();
  process.status = status;
  setcontext(&process.host);
}

Span fggrt::fggArgs() {
  auto *strings = static_cast<String *>(
      fggAllocate(process.args.size() * sizeof(String), true));
  for (size_t i = 0; i < process.args.size(); ++i)
    strings[i] = copyString(process.args[i]);
  return {reinterpret_cast<char *>(strings), int64_t(process.args.size())};
}
