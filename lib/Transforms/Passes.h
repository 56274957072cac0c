//===- Passes.h - Optimisations on fg -------------------------------------===//
//
// Each takes a whole program without generics.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TRANSFORMS_PASSES_H
#define FGG_LIB_TRANSFORMS_PASSES_H

#include "dialects/FG/FGOps.h"
#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

#define GEN_PASS_DECL
#include "lib/Transforms/Passes.h.inc"

/// Adds all of the passes, in the order in which they help each other.
void buildOptimizationPipeline(OpPassManager &pipeline);

/// Makes the passes, and `--fg-optimize` for all of them, known to pipelines.
void registerOptimizationPasses();

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_PASSES_H
