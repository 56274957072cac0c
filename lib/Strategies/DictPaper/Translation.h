//===- Translation.h - The formal dictionary-passing translation ----------===//
//
// Section 4 of "Generic Go to Go" (Ellis, Zhu, Yoshida and Song, OOPSLA 2022).
// Every value becomes an `any`. Each type parameter becomes a dictionary, which
// holds a struct for each method of the bound, and a type-rep for assertions:
//
//   func (f Gt[T]) Apply(x T) bool {     func (f Gt) Apply(x any) any {
//     return f.val.Gt(x)             =>    return f.dict_0.Gt.Apply(f.val, x)
//   }                                    }
//
// docs/theorems.md lists where this differs from the rules as printed.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICTPAPER_TRANSLATION_H
#define FGG_LIB_STRATEGIES_DICTPAPER_TRANSLATION_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg::paper {

/// Replaces a program by its translation, or reports why it has none.
LogicalResult translate(ModuleOp module);

} // namespace mlir::fgg::paper

#endif // FGG_LIB_STRATEGIES_DICTPAPER_TRANSLATION_H
