//===- RuntimeTypes.h - Types that are not listed in advance ----*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_RUNTIMETYPES_H
#define FGG_LIB_STRATEGIES_ENGINE_RUNTIMETYPES_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

/// Divides the types of a program with a growing cycle into finitely many that
/// are *static*, and the rest. Static are those that the program spells out,
/// and those made of static types by a constructor that grows on no cycle.
class StaticTypes {
public:
  StaticTypes(ModuleOp module, const TypeFlow &flow);

  bool contains(Type type) const;
  bool isOnGrowingCycle(const FlowNode &node) const {
    return cycleNodes.contains(&node);
  }

private:
  void findCycles(const TypeFlow &flow);
  void addWritten(ModuleOp module, const Program &program);

  DenseSet<const FlowNode *> cycleNodes;
  DenseSet<Type> growingHeads;
  bool pointersGrow = false;
  mutable DenseMap<Type, bool> answers;
};

/// The declarations whose instances, though finite, are too many to list: more
/// than a polynomial in the size of the program.
DenseSet<Operation *> findUnlistedDeclarations(const TypeFlow &flow);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_RUNTIMETYPES_H
