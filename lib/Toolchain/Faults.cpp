//===- Faults.cpp - One clear line when the outside world fails -----------===//

#include "lib/Toolchain/Faults.h"

#include "lib/Toolchain/Errors.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <unistd.h>

using namespace mlir;

/// Removes half-written files, and prints `line`. A handler may call it.
static void giveUp(StringRef line) {
  llvm::sys::RunInterruptHandlers();
  [[maybe_unused]] ssize_t ignored =
      write(STDERR_FILENO, line.data(), line.size());
}

/// The shell should see the signal, so that a loop around fgg stops too.
static void onInterrupt(int signal) {
  giveUp("fgg: error: interrupted\n");
  std::signal(signal, SIG_DFL);
  raise(signal);
}

static void onClosedPipe(int) {
  giveUp("fgg: error: cannot write the output: Broken pipe\n");
  _exit(1);
}

fgg::SignalHandlers::SignalHandlers(int &argc, char **&argv) {
  // LLVM's handlers would also replace what `nohup` has chosen.
  SmallVector<std::pair<int, sighandler_t>> interrupts;
  for (int signal : {SIGHUP, SIGINT, SIGTERM})
    interrupts.emplace_back(signal, std::signal(signal, SIG_DFL) == SIG_IGN
                                        ? SIG_IGN
                                        : onInterrupt);
  crashReports.emplace(argc, argv, /*InstallPipeSignalExitHandler=*/false);
  for (auto [signal, handler] : interrupts)
    std::signal(signal, handler);
  std::signal(SIGPIPE, onClosedPipe);
  // Unlike an ignored signal, a handled one is not passed on to children.
  std::signal(SIGXFSZ, [](int) {});
}

int fgg::finishOutput(int status) {
  llvm::outs().flush();
  std::error_code error = llvm::outs().error();
  llvm::outs().clear_error();
  if (!error)
    return status;
  return toExitStatus(
      reportError("cannot write to standard output: " + error.message()));
}
