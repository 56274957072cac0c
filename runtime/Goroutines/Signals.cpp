//===- Signals.cpp - What each signal does, as in a Go program ------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Traces.h"

#include <csignal>
#include <ucontext.h>

using namespace fggrt;

namespace {

struct Dumping {
  int signal;
  const char *heading;
};

/// These print the goroutines, and end the program with status 2.
constexpr Dumping dumpingSignals[] = {
    {SIGQUIT, "SIGQUIT: quit"},
    {SIGILL, "SIGILL: illegal instruction"},
    {SIGTRAP, "SIGTRAP: trace trap"},
    {SIGABRT, "SIGABRT: abort"},
    {SIGBUS, "SIGBUS: bus error"},
    {SIGFPE, "SIGFPE: floating-point exception"},
    {SIGSEGV, "SIGSEGV: segmentation violation"},
    {SIGSTKFLT, "SIGSTKFLT: stack fault"},
    {SIGSYS, "SIGSYS: bad system call"}};

/// With the last, a write past the limit on a file's size gives an error.
constexpr int ignoredSignals[] = {SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM, SIGPROF,
                                  SIGIO,   SIGPWR,  SIGXCPU, SIGXFSZ};

[[noreturn]] void onMemoryFault(const siginfo_t &info,
                                [[maybe_unused]] const ucontext_t &context) {
#ifdef __x86_64__
  const greg_t *registers = context.uc_mcontext.gregs;
  if (Goroutine *running = findOverflowed(info.si_addr))
    reportOverflow(*running, registers[REG_RSP], registers[REG_RBP]);
#endif
  crash("fatal error: unexpected memory fault\n");
}

void onDumpingSignal(int signal, siginfo_t *info, void *context) {
  // To return from a fault would only repeat it.
  bool isFault = info->si_code > 0 && signal != SIGQUIT;
  if (isFault && (signal == SIGSEGV || signal == SIGBUS))
    onMemoryFault(*info, *static_cast<ucontext_t *>(context));
  for (auto [known, heading] : dumpingSignals) {
    if (known != signal)
      continue;
    if (isFault)
      crash((Buffer() << heading << '\n').text());
    requestDump(heading);
  }
}

void onTermination(int signal) {
  salvageOutput();
  std::signal(signal, SIG_DFL);
  raise(signal);
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigaction(signal, &action, nullptr);
}

} // namespace

void fggrt::installSignalHandlers() {
  struct sigaction action = {};
  action.sa_sigaction = onDumpingSignal;
  action.sa_flags = SA_SIGINFO | SA_RESTART | SA_ONSTACK;
  for (Dumping each : dumpingSignals)
    sigaction(each.signal, &action, nullptr);

  for (int signal : {SIGHUP, SIGINT, SIGTERM}) {
    // `nohup` and a shell's background jobs rely on this.
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN || signal == SIGTERM)
      handle(signal, onTermination);
  }
  // Unlike SIG_IGN, a handler is not passed on to other programs.
  for (int signal : ignoredSignals)
    handle(signal, [](int) {});
  for (int signal = SIGRTMIN; signal <= SIGRTMAX; ++signal)
    handle(signal, [](int) {});
  // It ends the program only if it comes of a write; see Output.cpp.
  handle(SIGPIPE, [](int) {});
}

void fggrt::useSignalStack(std::span<char> memory) {
  stack_t alternate = {.ss_sp = memory.data(), .ss_size = memory.size()};
  sigaltstack(&alternate, nullptr);
}
