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

/// Estimates for the generic declarations, each named by the node of its first
/// parameter, with users before what they use. A cycle counts as if it were
/// taken once.
using InstanceCounts = llvm::MapVector<const FlowNode *, uint64_t>;
InstanceCounts estimateInstances(const TypeFlow &flow);

/// An estimate is cheap, but may be far too large. This lists the instances of
/// each declaration, unless it or a user has more than `limit`.
InstanceCounts refineInstanceCounts(const TypeFlow &flow,
                                    InstanceCounts estimates, uint64_t limit);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_INSTANCECOUNTS_H
