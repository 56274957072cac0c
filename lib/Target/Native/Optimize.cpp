//===- Optimize.cpp - The passes on LLVM IR -------------------------------===//

#include "lib/Target/Native/Compilation.h"
#include "lib/Target/Native/HoistChecks.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"

using namespace llvm;
using namespace mlir::fgg;

void native::optimize(Module &module, TargetMachine &machine, unsigned level) {
  PipelineTuningOptions tuning;
  tuning.LoopVectorization = tuning.SLPVectorization = level >= 2;
  tuning.CallGraphProfile = false;
  PassBuilder builder(&machine, tuning);
  if (level >= 2)
    builder.registerVectorizerStartEPCallback(
        [](FunctionPassManager &passes, OptimizationLevel) {
          passes.addPass(HoistChecksPass());
          passes.addPass(SimplifyCFGPass());
        });

  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;
  builder.registerLoopAnalyses(loops);
  builder.registerFunctionAnalyses(functions);
  builder.registerCGSCCAnalyses(components);
  builder.registerModuleAnalyses(modules);
  builder.crossRegisterProxies(loops, functions, components, modules);

  ModulePassManager passes;
  if (const char *text = getenv("FGG_PASSES"))
    cantFail(builder.parsePassPipeline(passes, text));
  else
  passes = builder
      .buildPerModuleDefaultPipeline(level == 1   ? OptimizationLevel::O1
                                     : level == 2 ? OptimizationLevel::O2
                                                  : OptimizationLevel::O3);
  passes.run(module, modules);
}
