//===- Growth.h - Type parameters with infinitely many instances ----------===//
//
// A parameter has infinitely many arguments when a cycle of the flow graph
// leads to it and that cycle has an edge that grows:
//
//   func (b Box[T]) Nest() any { return Box[Box[T]]{b}.Nest() }
//
// No depth limit is involved, and code that cannot run is not in the graph.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_GROWTH_H
#define FGG_LIB_ANALYSIS_GROWTH_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

/// The declaration of `node`, as in `Box[T].Nest`. `args` replace the last of
/// its parameters.
std::string describe(const Program &program, const FlowNode &node,
                     ArrayRef<Type> args = {});

class Growth {
public:
  /// If `isCopied` is given, only the edges that it accepts make instances.
  explicit Growth(const TypeFlow &flow,
                  std::function<bool(const FlowEdge &)> isCopied = {});

  /// A shortest cycle that starts with a growing edge. Empty when the program
  /// has finitely many instances.
  SmallVector<const FlowEdge *> findCycle() const;

  /// Reports the cycle as an error that starts with `refusal`, such as "cannot
  /// monomorphise", and has a note for each step.
  InFlightDiagnostic reportCycle(StringRef refusal) const;

  bool hasCycle() const { return !growingEdges.empty(); }

private:
  /// Which edges say where a dynamically called method's instances come from.
  enum class View : uint8_t { Signatures, Receivers };

  bool follows(const FlowEdge &edge, View view) const;
  DenseSet<const FlowNode *> reachFrom(SmallVector<const FlowNode *> pending,
                                       View view) const;
  SmallVector<const FlowEdge *> getEdges(View view) const;

  const TypeFlow &flow;
  std::function<bool(const FlowEdge &)> isCopied;
  DenseSet<const FlowNode *> unbounded;
  /// Those that lie on a cycle.
  SmallVector<const FlowEdge *> growingEdges;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_GROWTH_H
