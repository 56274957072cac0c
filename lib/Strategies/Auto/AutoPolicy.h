//===- AutoPolicy.h - Copies as far as a budget goes ------------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H
#define FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H

#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

/// The budget of a whole program spares functions of fewer ops, and this many
/// instances of each. Sharing those would save too little.
inline constexpr uint64_t kMinSharedSize = 20, kMinCopies = 16;

std::unique_ptr<Policy> createAutoPolicy(const StrategyOptions &options);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H
