//===- OpenFlow.h - The flow of types when others can call in -------------===//
//
// Code outside an open module may call any method of a type, so each instance
// brings all of them. That has no end for a method such as
//
//   func (l List[T]) Pairs() List[Pair[T, T]]
//
// But no other package can put this signature in an interface. Such a method is
// made only where the module calls it.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_OPENFLOW_H
#define FGG_LIB_ANALYSIS_OPENFLOW_H

#include "lib/Analysis/TypeFlow.h"

namespace mlir::fgg {

/// The flow for a policy that erases nothing. In an open module it has a cycle
/// only if leaving such methods out cannot remove it.
std::unique_ptr<TypeFlow> analyzeExactFlow(const Program &program);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_OPENFLOW_H
