//===- fgg-lsp-server.cpp - Serves editors of .mlir files -----------------===//

#include "dialects/Typing/Verifier.h"
#include "lib/Conversion/FGToLLVM/Passes.h"
#include "lib/Toolchain/Tool.h"
#include "mlir/Tools/mlir-lsp-server/MlirLspServerMain.h"

using namespace mlir;

int main(int argc, char **argv) {
  return fgg::runTool([&] {
    DialectRegistry registry;
    fgg::registerDialects(registry);
    fgg::registerConversionDialects(registry);
    return failed(MlirLspServerMain(argc, argv, registry));
  });
}
