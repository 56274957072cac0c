//===- Registry.cpp - The strategies, by name -----------------------------===//

#include "lib/Strategies/Registry.h"

#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_REGISTRATION
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

ArrayRef<Strategy> fgg::getStrategies() {
  static const Strategy strategies[] = {
      {"auto", "mono where that is finite and small, and dict elsewhere",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createAutoPass(
             {options.sizeBudget, options.explain, options.typeReps}));
       }},
      {"dict", "one body a declaration, with dictionaries",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(
             createDictPass({options.typeReps, options.closedWorld}));
       }},
      {"dict-paper", "the paper's formal translation, for its calculus",
       [](OpPassManager &passes, const StrategyOptions &) {
         passes.addPass(createDictPaperPass());
       }},
      {"erasure", "one body a declaration, with `any` for type parameters",
       [](OpPassManager &passes, const StrategyOptions &) {
         passes.addPass(createErasurePass());
       }},
      {"hybrid", "one body a shape, with static dictionaries, as in Go 1.18",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(
             createHybridPass({options.instanceLimit, options.shapes}));
       }},
      {"mono", "a copy for each reachable instance",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createMonoPass({options.instanceLimit}));
       }},
      {"stencil", "a copy of every method of every instance, as in go2go",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createStencilPass({options.instanceLimit}));
       }},
  };
  return strategies;
}

const Strategy *fgg::lookupStrategy(StringRef name) {
  for (const Strategy &strategy : getStrategies())
    if (strategy.name == name)
      return &strategy;
  return nullptr;
}

const Strategy &fgg::getDefaultStrategy() { return *lookupStrategy("auto"); }

void fgg::registerStrategyPasses() { registerGeneratedPasses(); }
