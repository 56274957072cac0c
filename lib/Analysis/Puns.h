//===- Puns.h - The types whose memory is also seen at another type -------===//
//
// Only a conversion through `unsafe.Pointer` lets two types share memory, so
// only the types at its ends lose their alias information:
//
//   (*uint64)(unsafe.Pointer(&x))    uint64, and the type of x
//   (*node)(atomic.LoadPointer(p))   the fields of node
//
// In the first form the two views may differ all the way down, so what they
// point to counts as well.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_PUNS_H
#define FGG_LIB_ANALYSIS_PUNS_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"
#include "llvm/ADT/SetVector.h"

namespace mlir::fgg {

struct Puns {
  /// It includes those that a unit has from its imports.
  Puns(ModuleOp module, const Program &program);

  /// Underlying types, none of them an array. A struct stands for its fields.
  SetVector<Type> types;
  /// The numbers among them that importers may get a second view of.
  SetVector<fg::BasicKind> numbers;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_PUNS_H
