//===- Check.cpp - fgg check ----------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"

int mlir::fgg::checkCommand(CommandLine &commandLine) {
  InputFlags input;
  input.printResult.setHiddenFlag(llvm::cl::Hidden);
  commandLine.parse();
  return toExitStatus(Compilation().load(input));
}
