//===- GrowthBudget.h - How much code an optimisation may add -------------===//

#ifndef FGG_LIB_TRANSFORMS_GROWTHBUDGET_H
#define FGG_LIB_TRANSFORMS_GROWTHBUDGET_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg {

/// Bounds the code that copying functions adds. The first copy of each is free,
/// as it mostly takes the place of the original.
class GrowthBudget {
public:
  explicit GrowthBudget(unsigned ops) : remaining(ops) {}

  /// Takes the cost of a copy from the budget, if that has room for it.
  bool spend(Operation *function, unsigned size) {
    if (isa<fg::FuncOp>(function) && copied.insert(function).second)
      return true;
    if (size > remaining)
      return false;
    remaining -= size;
    return true;
  }

private:
  unsigned remaining;
  DenseSet<Operation *> copied;
};

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_GROWTHBUDGET_H
