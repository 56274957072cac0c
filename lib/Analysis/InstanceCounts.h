//===- InstanceCounts.h - How many instances, without listing them --------===//
//
// A declaration has at most as many instances as its users have between them,
// and at most as many as there are ways to pick an argument for each parameter.
// Either bound alone can be far too large, so the estimate is the smaller:
//
//   func f[A, B any]() { g[A, B, Red](); g[A, B, Blue]() }    g: 2 x those of f
//   func g[A, B, C any]() { h[A](); h[B]() }                  h: A's and B's
//   types
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_INSTANCECOUNTS_H
#define FGG_LIB_ANALYSIS_INSTANCECOUNTS_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

/// Goes through the generic declarations, users first, and gives `decide` the
/// node of each one's first parameter and an estimate of its instances.
/// `decide` returns how many copies the declaration is to have, which its own
/// uses then multiply. A cycle counts as if it were taken once.
void estimateInstances(
    const TypeFlow &flow,
    function_ref<uint64_t(const FlowNode &first, uint64_t estimate)> decide);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_INSTANCECOUNTS_H
