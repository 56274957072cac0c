//===- PolicyPass.h - A pass that runs the engine -------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_POLICYPASS_H
#define FGG_LIB_STRATEGIES_ENGINE_POLICYPASS_H

#include "lib/Strategies/Engine/Policy.h"
#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

using PolicyFactory = std::function<std::unique_ptr<Policy>()>;

/// A pass that removes generics as a new policy says. Timings and printed
/// pipelines call it `name`.
std::unique_ptr<Pass> createPolicyPass(StringRef name, PolicyFactory create);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_POLICYPASS_H
