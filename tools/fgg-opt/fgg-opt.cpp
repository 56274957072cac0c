//===- fgg-opt.cpp - Runs passes on fg and fgg IR -------------------------===//

#include "dialects/Typing/Verifier.h"
#include "lib/Support/Tool.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "mlir/Transforms/Passes.h"
#ifdef HAVE_FGGStrategies
#include "lib/Strategies/Registry.h"
#endif
#ifdef HAVE_FGGConversion
#include "lib/Conversion/Passes.h"
#endif

using namespace mlir;

int main(int argc, char **argv) {
  return fgg::runTool([&] {
    DialectRegistry registry;
    fgg::registerDialects(registry);
#ifdef HAVE_FGGStrategies
    fgg::registerStrategyPasses();
#endif
#ifdef HAVE_FGGConversion
    fgg::registerConversionPasses();
    fgg::registerConversionDialects(registry);
#endif
    registerCanonicalizer();
    registerCSE();
    registerSymbolDCE();
    return asMainReturnCode(
        MlirOptMain(argc, argv, "Runs passes on fg and fgg IR\n", registry));
  });
}
