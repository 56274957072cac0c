//===- DictPolicy.h - One body for each function ----------------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_DICT_DICTPOLICY_H
#define FGG_LIB_STRATEGIES_DICT_DICTPOLICY_H

#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

std::unique_ptr<Policy> createDictPolicy(const StrategyOptions &options);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICT_DICTPOLICY_H
