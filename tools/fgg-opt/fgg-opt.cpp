//===- fgg-opt.cpp - Runs passes on fg and fgg IR -------------------------===//

#include "lib/Driver/Registration.h"
#include "lib/Support/Tool.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"

using namespace mlir;

int main(int argc, char **argv) {
  return fgg::runTool([&] {
    DialectRegistry registry;
    fgg::registerAllDialects(registry);
    fgg::registerAllPasses();
    return asMainReturnCode(
        MlirOptMain(argc, argv, "Runs passes on fg and fgg IR\n", registry));
  });
}
