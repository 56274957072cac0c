//===- AutoPolicy.h - Copies as far as a budget goes ------------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H
#define FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H

#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

std::unique_ptr<Policy> createAutoPolicy(const StrategyOptions &options);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_AUTO_AUTOPOLICY_H
