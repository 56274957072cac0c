//===- Ranges.h - Loops over values of unknown type -------------*- C++ -*-===//
//
// An entry cannot have a loop's body, which may leave the function. So a
// sequence is indexed, and a map is asked for one pair at a time:
//
//   for i, x := range s {...}  =>  for i := range len(s) { x := s[i]; ... }
//   for k, x := range m {...}  =>  next := cursor(m)
//                                  for { k, x, ok := next(); ... }
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_RANGES_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_RANGES_H

#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

/// Rewrites a source `range` so that only ops without regions see its input.
void expandRange(fg::RangeOp range, const Program &program);

/// Whether `op` is the one with which that starts on a map.
bool isMapCursor(Operation *op);

/// What it does: makes a function that gives the next key and element of `map`,
/// and whether there was one. `type` is the source type of that function.
Value emitMapCursor(Emitter &emitter, Value map, fg::FuncType type);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_RANGES_H
