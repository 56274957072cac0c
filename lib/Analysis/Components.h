//===- Components.h - Strongly connected components of flow nodes ---------===//

#ifndef FGG_LIB_ANALYSIS_COMPONENTS_H
#define FGG_LIB_ANALYSIS_COMPONENTS_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

using Arc = std::pair<const FlowNode *, const FlowNode *>;

/// Numbers the ends of `arcs` so that two have one number exactly when they lie
/// on a cycle, and no arc leads to a greater number.
DenseMap<const FlowNode *, unsigned> findComponents(ArrayRef<Arc> arcs);

/// Those of `edges` that grow and lie on a cycle of them.
SmallVector<const FlowEdge *>
findGrowingEdges(SmallVector<const FlowEdge *> edges);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_COMPONENTS_H
