//===- Verifier.h - The type checker of fg and fgg IR ---------------------===//

#ifndef FGG_DIALECTS_TYPING_VERIFIER_H
#define FGG_DIALECTS_TYPING_VERIFIER_H

#include "mlir/IR/DialectRegistry.h"

namespace mlir::fgg {

/// Registers fg and fgg, and makes MLIR's verifier type-check their modules.
void registerDialects(DialectRegistry &registry);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_VERIFIER_H
