//===- AutoPolicy.h - Copies as far as a budget goes ------------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H
#define FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H

#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

/// The budget of a whole program spares functions of fewer ops, and this many
/// instances of each, as sharing those would save too little. A function with
/// over four times as many is only sure of a quarter as many copies.
inline constexpr uint64_t kMinSharedSize = 20, kMinCopies = 16;

std::unique_ptr<Policy> createAutoPolicy(const StrategyOptions &options);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H
