//===- KnownArguments.h - Type parameters that never vary -----------------===//
//
// One body can know the argument of a type parameter in two cases. It is the
// *sole* type that ever arrives, or it is *implied* by the other arguments:
//
//   func Sum[S ~[]E, E Number, R any](items S, start R) R
//   Sum([]int{}, 0.0); Sum([]int8{}, 1.0)        R is float64, and S is []E
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_KNOWNARGUMENTS_H
#define FGG_LIB_ANALYSIS_KNOWNARGUMENTS_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

class KnownArguments {
public:
  explicit KnownArguments(const TypeFlow &flow);

  /// Whether several types arrive, or one that is too large to be written out.
  bool varies(const FlowNode &param) const { return varying.contains(&param); }

  /// For a parameter that varies, what it is in terms of the others of its
  /// function, or null. No other parameter that varies is passed for it.
  Type getImplied(const FlowNode &param) const {
    return implied.lookup(&param);
  }

private:
  void findSole(const TypeFlow &flow);
  void findImplied(const TypeFlow &flow);

  DenseSet<const FlowNode *> varying;
  DenseMap<const FlowNode *, Type> implied;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_KNOWNARGUMENTS_H
