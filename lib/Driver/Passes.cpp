//===- Passes.cpp - Every pass that a pipeline may name -------------------===//

#include "lib/Driver/Passes.h"

#include "lib/Conversion/Passes.h"
#include "lib/Strategies/Registry.h"
#include "mlir/Transforms/Passes.h"

void mlir::fgg::registerAllPasses() {
  registerStrategyPasses();
  registerConversionPasses();
  registerCanonicalizer();
  registerCSE();
  registerSymbolDCE();
}
