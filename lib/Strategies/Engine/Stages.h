//===- Stages.h - A strategy as a pipeline of stages ------------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_STAGES_H
#define FGG_LIB_STRATEGIES_ENGINE_STAGES_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/Pass/PassManager.h"

namespace mlir::fgg {

/// Adds the stages from dict to fg, unless `module` has no dictionary.
void addDictStages(OpPassManager &stages, ModuleOp module, bool closedWorld);

/// Lets a pass run stages where MLIR's instrumentation sees them.
template <typename PassBase>
class StagedPass : public PassBase {
public:
  using PassBase::PassBase;

protected:
  LogicalResult runStage(std::unique_ptr<Pass> stage) {
    OpPassManager stages(ModuleOp::getOperationName());
    stages.addPass(std::move(stage));
    return this->runPipeline(stages, this->getOperation());
  }

  LogicalResult runDictStages(bool closedWorld) {
    OpPassManager stages(ModuleOp::getOperationName());
    addDictStages(stages, this->getOperation(), closedWorld);
    return this->runPipeline(stages, this->getOperation());
  }
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_STAGES_H
