//===- Registration.cpp - Every dialect and pass that the tools know ------===//

#include "lib/Driver/Registration.h"

#include "dialects/Typing/Verifier.h"
#include "lib/Analysis/Print/Passes.h"
#include "lib/Conversion/FGToLLVM/Passes.h"
#include "lib/Strategies/Registry.h"
#include "lib/Transforms/Passes.h"
#include "mlir/Transforms/Passes.h"

void mlir::fgg::registerAllDialects(DialectRegistry &registry) {
  registerDialects(registry);
  registerConversionDialects(registry);
}

void mlir::fgg::registerAllPasses() {
  registerPrintingPasses();
  registerStrategyPasses();
  registerOptimizationPasses();
  registerConversionPasses();
  registerCanonicalizer();
  registerCSE();
  registerSymbolDCE();
}
