//===- Stages.cpp - A strategy as a pipeline of stages --------------------===//

#include "lib/Strategies/Engine/Stages.h"

#include "lib/Conversion/DictToFG/Passes.h"
#include "lib/Transforms/Dict/Passes.h"

using namespace mlir;

void fgg::addDictStages(OpPassManager &stages, ModuleOp module,
                        bool closedWorld) {
  if (module.getOps<dict::TypeOp>().empty())
    return;
  buildDictOptimizationPipeline(stages, closedWorld);
  stages.addPass(createConvertDictToFGPass());
}
