//===- Signals.cpp - What each signal does, as in a Go program ------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Library/Library.h"
#include "runtime/Traces.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <ucontext.h>
#include <unistd.h>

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

/// `nohup` and a shell's background jobs rely on these staying ignored.
constexpr int inheritedSignals[] = {SIGHUP, SIGINT};

/// Which go to package os/signal, through a pipe of one byte each.
std::atomic<bool> isDelivered[NSIG];
std::atomic<int> pendingCount;
int deliveries[2] = {-1, -1};
bool wasIgnored[NSIG];

void openDeliveries() {
  static Lock lock;
  Holding holding(lock);
  if (deliveries[0] < 0 && pipe2(deliveries, O_CLOEXEC | O_NONBLOCK) != 0)
    fatal("the system gives no pipe for signals");
}

void deliver(int signal) {
  int saved = errno;
  auto byte = uint8_t(signal);
  ++pendingCount;
  if (write(deliveries[1], &byte, 1) != 1)
    --pendingCount;
  errno = saved;
}

[[noreturn]] void onMemoryFault(const siginfo_t &info,
                                [[maybe_unused]] const ucontext_t &context) {
#ifdef __x86_64__
  const greg_t *registers = context.uc_mcontext.gregs;
  if (Goroutine *running = findOverflowed(info.si_addr))
    reportOverflow(*running, registers[REG_RSP], registers[REG_RBP]);
#endif
  crash("fatal error: unexpected memory fault\n");
}

const Dumping *findDumping(int signal) {
  const Dumping *found =
      std::ranges::find(dumpingSignals, signal, &Dumping::signal);
  return found == std::end(dumpingSignals) ? nullptr : found;
}

bool isTerminating(int signal) {
  return signal == SIGHUP || signal == SIGINT || signal == SIGTERM;
}

void dieOf(int signal) {
  salvageOutput();
  std::signal(signal, SIG_DFL);
  raise(signal);
}

void onSignal(int signal, siginfo_t *info, void *context) {
  const Dumping *dumping = findDumping(signal);
  // To return from a fault would only repeat it.
  bool isFault = dumping && info->si_code > 0 && signal != SIGQUIT;
  if (isFault && (signal == SIGSEGV || signal == SIGBUS))
    onMemoryFault(*info, *static_cast<ucontext_t *>(context));
  if (isFault)
    crash((Buffer() << dumping->heading << '\n').text());
  if (isDelivered[signal])
    deliver(signal);
  else if (dumping)
    requestDump(dumping->heading);
  else if (isTerminating(signal))
    dieOf(signal);
}

void handle(int signal) {
  struct sigaction action = {};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_RESTART | SA_ONSTACK;
  sigaction(signal, &action, nullptr);
}

/// Unlike SIG_IGN, a handler that does nothing is not passed on to other
/// programs. SIGPIPE ends this one only if it comes of a write to a standard
/// stream.
bool isUsuallyHandled(int signal) {
  return !wasIgnored[signal] && (findDumping(signal) || isTerminating(signal) ||
                                 signal == SIGPIPE || signal >= SIGRTMIN ||
                                 std::ranges::find(ignoredSignals, signal) !=
                                     std::end(ignoredSignals));
}

} // namespace

void fggrt::installSignalHandlers() {
  for (int signal : inheritedSignals)
    wasIgnored[signal] = fggIsSignalIgnored(signal);
  for (int signal = 1; signal < NSIG; ++signal)
    if (isUsuallyHandled(signal))
      handle(signal);
}

int64_t fggrt::fggIsSignalIgnored(int64_t signal) {
  struct sigaction action = {};
  sigaction(int(signal), nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

void fggrt::fggSetSignalAction(int64_t number, SignalAction action) {
  int signal = int(number);
  if (action == SignalAction::Deliver)
    openDeliveries();
  bool wasDelivered =
      isDelivered[signal].exchange(action == SignalAction::Deliver);
  // A fault has to be reported in any case.
  if (findDumping(signal) && signal != SIGQUIT && signal != SIGABRT)
    return;
  if (action == SignalAction::Deliver)
    handle(signal);
  else if (action == SignalAction::Ignore)
    std::signal(signal, SIG_IGN);
  else if (wasDelivered && !isUsuallyHandled(signal))
    std::signal(signal, wasIgnored[signal] ? SIG_IGN : SIG_DFL);
}

int64_t fggrt::fggAwaitSignal() {
  static bool hasTakenOne;
  openDeliveries();
  if (std::exchange(hasTakenOne, true))
    --pendingCount;
  uint8_t signal = 0;
  while (::read(deliveries[0], &signal, 1) != 1)
    awaitDescriptor(deliveries[0], /*isForWriting=*/false);
  return signal;
}

int64_t fggrt::fggHasPendingSignal() { return pendingCount > 0; }

void fggrt::fggDieOfBrokenPipe() {
  if (!isDelivered[SIGPIPE] && !fggIsSignalIgnored(SIGPIPE))
    dieOf(SIGPIPE);
}

void fggrt::useSignalStack(std::span<char> memory) {
  stack_t alternate = {.ss_sp = memory.data(), .ss_size = memory.size()};
  sigaltstack(&alternate, nullptr);
}
