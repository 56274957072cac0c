//===- Escapes.h - Which allocations may be on the stack ------------------===//
//
// Scopes are numbered by depth: the heap, a function's results, its body, and
// one more for each loop or closure inside that. For each value the analysis
// finds the outermost scope that may hold it, and the same for what is one, two
// or more dereferences behind it. An allocation escapes if a scope outside its
// own holds its address.
//
//   func f() *int {
//     x, y := 1, 2
//     p, q := &x, &y
//     *q = get(p)    // get only reads through p, so x stays
//     return q       // y escapes
//   }
//
// These facts flow backwards, from uses to definitions. A parameter's facts are
// the summary that a call applies to its argument, if its callees are known.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_ESCAPES_H
#define FGG_LIB_ANALYSIS_ESCAPES_H

#include "lib/Analysis/Calls.h"
#include "lib/Analysis/Targets.h"

namespace mlir::fgg {

/// The ops whose memory is dead by the time that they run again or their
/// function returns.
DenseSet<Operation *> findLocalAllocations(const Program &program,
                                           const CallTargets &targets);

/// Leaves the facts of its parameters on each function that a unit exports, for
/// the units that do not have its body.
void summarizeEscapes(const Program &program);

/// Whether those facts say that it is done with the address in a parameter when
/// it returns.
bool borrows(const FuncDecl &function, size_t param);

/// The values from outside `op` that it or its regions use, without those that
/// are cheaper to compute again.
SmallVector<Value> getCaptures(Operation *op);

/// Whether `op` has no operands and always gives the same value.
bool isRematerializable(Operation *op);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_ESCAPES_H
