//===- Passes.cpp - Optimisations on dict ---------------------------------===//

#include "lib/Transforms/Dict/Passes.h"

#include "mlir/Pass/PassManager.h"

namespace mlir::fgg {
#define GEN_PASS_REGISTRATION
#include "lib/Transforms/Dict/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;

void fgg::buildDictOptimizationPipeline(OpPassManager &pipeline,
                                        bool closedWorld) {
  pipeline.addPass(createDictFoldPass({closedWorld}));
  if (closedWorld)
    pipeline.addPass(createDictDevirtualizePass());
  pipeline.addPass(createDictHoistPass());
  pipeline.addPass(createDictPrunePass());
}

void fgg::registerDictPasses() { registerDictTransformPasses(); }
