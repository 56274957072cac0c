//===- Outlining.h - Making a function of a closure -----------------------===//

#ifndef FGG_LIB_TRANSFORMS_OUTLINING_H
#define FGG_LIB_TRANSFORMS_OUTLINING_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg {

/// In each function of at most `maxSize` ops, makes functions of the closures
/// that capture nothing and are kept or returned. Each then stays one target,
/// however often the function around it is inlined.
void outlineKeptClosures(ModuleOp module, unsigned maxSize);

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_OUTLINING_H
