//===- Registry.h - The strategies, by name -------------------------------===//

#ifndef FGG_LIB_STRATEGIES_REGISTRY_H
#define FGG_LIB_STRATEGIES_REGISTRY_H

#include "lib/Strategies/Options.h"
#include "mlir/Pass/PassManager.h"

#include <functional>

namespace mlir::fgg {

/// A way to remove generics: a pipeline that leaves no fgg op or type.
struct Strategy {
  std::string name;
  /// One line, for `--help`.
  std::string summary;
  std::function<void(OpPassManager &, const StrategyOptions &)> buildPipeline;
};

ArrayRef<Strategy> getStrategies();

/// Null when there is no such strategy.
const Strategy *lookupStrategy(StringRef name);

const Strategy &getDefaultStrategy();

/// Makes the strategies' passes known to pipelines and to `fgg-opt`.
void registerStrategyPasses();

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_REGISTRY_H
