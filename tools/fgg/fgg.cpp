//===- fgg.cpp - The compiler ---------------------------------------------===//

#include "lib/Driver/Driver.h"
#include "lib/Toolchain/Tool.h"

int main(int argc, char **argv) {
  return mlir::fgg::runTool([&] { return mlir::fgg::runDriver(argc, argv); });
}
