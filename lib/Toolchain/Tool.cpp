//===- Tool.cpp - What the command-line tools share -----------------------===//

#include "lib/Toolchain/Tool.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/PrettyStackTrace.h"
#include "llvm/Support/thread.h"

#include <csignal>

#include <malloc.h>

using namespace llvm;

/// Only the pages that a run touches cost memory.
static constexpr unsigned kStackBytes = 1U << 30;

#if LLVM_ADDRESS_SANITIZER_BUILD
/// MLIR and LLVM are not instrumented, so what their headers poison they never
/// unpoison. The driver leaves its IR for the exit to free, and LLVM installs a
/// signal stack of its own.
extern "C" const char *__asan_default_options() {
  return "allow_user_poisoning=0:detect_container_overflow=0:detect_leaks=0:"
         "detect_stack_use_after_return=0:use_sigaltstack=0";
}
#endif

void mlir::fgg::printVersion(raw_ostream &os) {
  os << "fgg " FGG_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
}

/// Moves the options that are registered so far to `--help-hidden`.
static void hideRegisteredOptions() {
  for (auto &[name, option] : cl::getRegisteredOptions())
    if (name != "help" && name != "help-hidden" && name != "version" &&
        option->getOptionHiddenFlag() == cl::NotHidden)
      option->setHiddenFlag(cl::Hidden);
}

int mlir::fgg::runTool(function_ref<int()> body) {
  setBugReportMsg("internal error: this is a bug in fgg. Please report it with "
                  "the input and the command line.\n");
  cl::SetVersionPrinter(printVersion);
  hideRegisteredOptions();

  int status = 0;
#ifdef M_TOP_PAD
  // The heap would otherwise grow a few pages at a time.
  mallopt(M_TOP_PAD, 16 << 20);
#endif
  runOnDeepStack([&] { status = body(); });
  return status;
}

void mlir::fgg::runOnDeepStack(function_ref<void()> body) {
  // Signals should interrupt the thread that works, and not this one.
  sigset_t all, previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  thread(std::optional(kStackBytes), [&] {
    pthread_sigmask(SIG_SETMASK, &previous, nullptr);
    body();
  }).join();
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
}
