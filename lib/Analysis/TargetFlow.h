//===- TargetFlow.h - Finding what each dynamic call can reach ------------===//
//
// Closures, functions and dynamic types flow through a graph, whose nodes are
// the values of function and interface types and the places that hold them:
//
//   heap := Heap{less: byDistance}      byDistance -> the field Heap.less
//   h.less(a, b)                        Heap.less -> the callee
//
// A variable, a global or a field is a place of its own if no pointer to it is
// kept. All other memory of one type is one place. The arguments and results of
// dynamic calls pass through one node for each signature or method, so the
// graph is fixed before anything flows, and is as large as the program.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_TARGETFLOW_H
#define FGG_LIB_ANALYSIS_TARGETFLOW_H

#include "lib/Analysis/Targets.h"

namespace mlir::fgg {

/// For each call, all that it can reach if that is known.
using DynamicCalls =
    llvm::MapVector<Operation *, std::optional<SmallVector<Target>>>;

/// Of a whole program without generics. It is empty if the program sees values
/// at other types than they were made with. A unit is taken for a whole
/// program, so the result is then only a guess.
DynamicCalls findDynamicTargets(ModuleOp module, const Program &program);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_TARGETFLOW_H
