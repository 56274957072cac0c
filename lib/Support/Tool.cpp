//===- Tool.cpp - What the command-line tools share -----------------------===//

#include "lib/Support/Tool.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/PrettyStackTrace.h"
#include "llvm/Support/thread.h"

using namespace llvm;

/// Only the pages that a run touches cost memory.
static constexpr unsigned kStackBytes = 1U << 30;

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
  thread(std::optional(kStackBytes), [&] { status = body(); }).join();
  return status;
}
