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
      {"dict", "one body a declaration, with dictionaries",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createDictPass({options.typeReps}));
       }},
      {"erasure", "one body a declaration, with `any` for type parameters",
       [](OpPassManager &passes, const StrategyOptions &) {
         passes.addPass(createErasurePass());
       }},
      {"mono", "a copy for each reachable instance",
       [](OpPassManager &passes, const StrategyOptions &) {
         passes.addPass(createMonoPass());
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

const Strategy &fgg::getDefaultStrategy() { return *lookupStrategy("dict"); }

void fgg::registerStrategyPasses() { registerGeneratedPasses(); }
