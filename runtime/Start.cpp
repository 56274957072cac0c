//===- Start.cpp - A program's stack, signals, arguments and exit ---------===//

#include "runtime/Scheduler.h"
#include "runtime/Units.h"

#include <csignal>
#include <ucontext.h>
#include <unistd.h>

using namespace fggrt;

const LinkedProgram *fggrt::linkedProgram;

namespace {

constexpr size_t maxStackSize = size_t(1) << 30;

struct {
  std::span<char *> args;
  void (*entry)();
  FreeLists *freeLists;
  std::span<const Root> roots;
  ucontext_t host;
  int64_t status;
} process;

[[noreturn]] void crash(Text message) {
  writeOutput(standardError, message);
  flushOutput();
  _exit(panicStatus);
}

void onMemoryFault(int, siginfo_t *info, void *) {
  if (Stack stack = getRunningStack(); isInGuard(stack, info->si_addr)) {
    Buffer limit;
    limit << "runtime: goroutine stack exceeds " << int64_t(stack.size())
          << "-byte limit\n";
    writeOutput(standardError, limit.text());
    crash("fatal error: stack overflow\n");
  }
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
  // And get an error from a write past the limit on a file's size.
  signal(SIGXFSZ, SIG_IGN);
}

void runProgram() {
  initHeap(process.freeLists, process.roots);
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
  Stack stack = reserveStack(maxStackSize);
  if (stack.empty())
    crash("fatal error: out of memory\n");
  initScheduler(stack);
  setProgramInfo(program);
  installSignalHandlers();

  ucontext_t context;
  getcontext(&context);
  context.uc_stack = {.ss_sp = stack.data(), .ss_size = stack.size()};
  context.uc_link = nullptr;
  makecontext(&context, runProgram, 0);
  swapcontext(&process.host, &context);
  return process.status;
}

void fggrt::fggStartUnits(const LinkedProgram *program) {
  linkedProgram = program;
  std::span units(program->units, program->unitsEnd);
  for (const Unit &unit : units)
    for (const Extension &each :
         std::span(unit.extensions, unit.extensionCount))
      addMethods(each);
  for (const Unit &unit : units)
    unit.initialize();
}

void fggrt::fggExit(int64_t status) {
  process.status = finishOutput() || status ? status : 1;
  setcontext(&process.host);
}

static Span copyStrings(std::span<char *> texts) {
  auto *strings =
      static_cast<String *>(fggAllocate(texts.size() * sizeof(String), true));
  for (size_t i = 0; i < texts.size(); ++i)
    strings[i] = copyString(texts[i]);
  return {reinterpret_cast<char *>(strings), int64_t(texts.size())};
}

Span fggrt::fggArgs() { return copyStrings(process.args); }

Span fggrt::fggEnvironment() {
  size_t count = 0;
  while (environ[count])
    ++count;
  return copyStrings({environ, count});
}
