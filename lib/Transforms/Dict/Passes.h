//===- Passes.h - Optimisations on dict -------------------------*- C++ -*-===//

#ifndef FGG_LIB_TRANSFORMS_DICT_PASSES_H
#define FGG_LIB_TRANSFORMS_DICT_PASSES_H

#include "dialects/Dict/DictOps.h"
#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

#define GEN_PASS_DECL
#include "lib/Transforms/Dict/Passes.h.inc"

/// Adds them all. Without `closedWorld`, none relies on which instances exist.
void buildDictOptimizationPipeline(OpPassManager &pipeline,
                                   bool closedWorld = true);

void registerDictPasses();

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_DICT_PASSES_H
