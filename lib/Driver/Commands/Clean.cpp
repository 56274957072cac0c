//===- Clean.cpp - fgg clean ----------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Toolchain/Cache.h"

int mlir::fgg::cleanCommand(CommandLine &commandLine) {
  commandLine.parse();
  return toExitStatus(BuildCache().clean());
}
