//===- Check.cpp - fgg check ----------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"

int mlir::fgg::checkCommand(CommandLine &commandLine) {
  InputFlags input;
  input.printResult.setHiddenFlag(llvm::cl::Hidden);
  commandLine.parse();

  Inputs inputs;
  if (failed(inputs.open(input, Inputs::Purpose::Open)))
    return 1;
  if (inputs.getRoots().empty())
    return 0;
  return toExitStatus(Compilation().load(
      inputs, inputs.getRoots(),
      inputs.areFiles() ? Library::PreferBuiltIn : Library::PreferGo));
}
