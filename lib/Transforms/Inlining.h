//===- Inlining.h - Putting a body in the place of its call ---------------===//

#ifndef FGG_LIB_TRANSFORMS_INLINING_H
#define FGG_LIB_TRANSFORMS_INLINING_H

#include "mlir/IR/PatternMatch.h"

namespace mlir::fgg {

/// Whether a function needs a frame of its own.
bool defersOrRecovers(Operation *function);

/// Makes a copy of the body of `function` fit to stand at `call`. Gives the
/// values that hold its results at its end.
SmallVector<Value> adaptBody(Block &body, Operation *function, Operation *call,
                             RewriterBase &rewriter);

/// Lets MLIR's own `--inline` do that.
void registerInlinerInterfaces(DialectRegistry &registry);

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_INLINING_H
