//===- CycleCuts.h - The least erasure that leaves finitely many copies ---===//

#ifndef FGG_LIB_STRATEGIES_AUTO_CYCLECUTS_H
#define FGG_LIB_STRATEGIES_AUTO_CYCLECUTS_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

/// The type arguments that close a growing cycle.
class CycleCuts {
public:
  CycleCuts() = default;
  explicit CycleCuts(const TypeFlow &flow);

  bool erases(const FlowNode &param, Type head) const;
  bool isOnCycle(Operation *declaration) const {
    return onCycle.contains(declaration);
  }

private:
  /// A null head stands for all pointers.
  DenseSet<std::pair<const FlowNode *, Type>> heads;
  DenseSet<Operation *> onCycle;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_AUTO_CYCLECUTS_H
