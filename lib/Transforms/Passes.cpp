//===- Passes.cpp - Optimisations on fg -----------------------------------===//

#include "lib/Transforms/Passes.h"

#include "mlir/Pass/PassManager.h"

namespace mlir::fgg {
#define GEN_PASS_REGISTRATION
#include "lib/Transforms/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;

void fgg::buildOptimizationPipeline(OpPassManager &pipeline) {
  pipeline.addPass(createSimplifyPass());
  pipeline.addPass(createInlinePass());
  pipeline.addPass(createSpecializePass());
  pipeline.addPass(createDevirtualizePass());
}

void fgg::registerOptimizationPasses() {
  registerTransformPasses();
  PassPipelineRegistration<>(
      "fg-optimize", "Run every optimisation on fg, as native code does",
      buildOptimizationPipeline);
}
