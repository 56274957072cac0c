//===- Registry.h - The strategies, by name -------------------------------===//

#ifndef FGG_LIB_STRATEGIES_REGISTRY_H
#define FGG_LIB_STRATEGIES_REGISTRY_H

#include "lib/Strategies/Options.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/Pass/PassManager.h"
#include "llvm/Support/Error.h"

#include <deque>
#include <functional>

namespace mlir::fgg {

/// Gives an imported function its stored body, if it has one. Returns the
/// declarations that this adds to the unit.
using BodyLoader = function_ref<SmallVector<Operation *>(Operation *)>;

/// A way to remove generics: a pipeline that leaves no fgg op or type.
struct Strategy {
  std::string name;
  /// One line, for `--help`.
  std::string summary;
  std::function<void(OpPassManager &, const StrategyOptions &)> buildPipeline;
  /// Whether its programs may print a type without its type arguments, which
  /// `fgg verify` then does not count as a difference.
  bool hidesTypeArgs = false;
  /// The file that it came from, unless it is built in.
  std::string plugin = {};

  /// Whether it leaves every value as other packages expect it, or else
  /// refuses.
  /// Such a strategy is given Go's own library where the backend has that.
  bool keepsLayouts = false;

  /// Why it cannot compile each package apart, or nothing if it can.
  std::string whyWhole = "its passes take the module for the whole program";
  /// What it copies into a package. If null, all calls go to erased bodies, and
  /// no package depends on the bodies of another.
  std::function<void(ModuleOp, const StrategyOptions &, BodyLoader)>
      copyIntoUnit = {};

  /// Whether its passes answer `--explain`. Otherwise the driver tells what
  /// each declaration has become.
  bool explainsItself = false;

  /// What pipelines and `fgg-opt` call it.
  std::string getPassName() const { return "fgg-" + name; }
};

/// The built-in ones, and then those that were added.
const std::deque<Strategy> &getStrategies();

/// Also makes the strategy known to pipelines, unless a pass has its pass name.
llvm::Error addStrategy(Strategy strategy);

/// Null when there is no such strategy.
const Strategy *lookupStrategy(StringRef name);

const Strategy &getDefaultStrategy();

/// Makes the strategies' passes known to pipelines and to `fgg-opt`.
void registerStrategyPasses();

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_REGISTRY_H
