//===- Registration.cpp - Every dialect and pass that the tools know ------===//

#include "lib/Driver/Registration.h"

#include "dialects/Typing/Verifier.h"
#include "lib/Analysis/Print/Passes.h"
#include "lib/Conversion/DictToFG/Passes.h"
#include "lib/Conversion/FGGToDict/Passes.h"
#include "lib/Conversion/FGToLLVM/Passes.h"
#include "lib/Plugin/Loader.h"
#include "lib/Strategies/Registry.h"
#include "lib/Transforms/Dict/Passes.h"
#include "lib/Transforms/Inlining.h"
#include "lib/Transforms/Passes.h"
#include "mlir/Conversion/ReconcileUnrealizedCasts/ReconcileUnrealizedCasts.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Transforms/Passes.h"

void mlir::fgg::registerAllDialects(DialectRegistry &registry) {
  registerDialects(registry);
  registerInlinerInterfaces(registry);
  registerConversionDialects(registry);
  registry.insert<arith::ArithDialect, func::FuncDialect>();
  registerPluginDialects(registry);
}

void mlir::fgg::registerAllPasses() {
  registerPrintingPasses();
  registerStrategyPasses();
  registerPass([] { return createConvertFGGToDictPass(); });
  registerDictPasses();
  registerPass([] { return createConvertDictToFGPass(); });
  registerOptimizationPasses();
  registerConversionPasses();
  registerCanonicalizer();
  registerCSE();
  registerInliner();
  registerPrintIRPass();
  registerPrintOpStats();
  registerSCCP();
  registerStripDebugInfo();
  registerSymbolDCE();
  registerViewOpGraph();
  registerPass([] { return createReconcileUnrealizedCastsPass(); });
}
