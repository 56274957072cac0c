//===- Interfaces.h - MLIR's interfaces for functions and calls -----------===//

#ifndef FGG_DIALECTS_TYPING_INTERFACES_H
#define FGG_DIALECTS_TYPING_INTERFACES_H

#include "mlir/IR/DialectRegistry.h"

namespace mlir::fgg {

/// `registerDialects` calls it.
void registerCallInterfaces(DialectRegistry &registry);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_INTERFACES_H
