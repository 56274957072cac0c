//===- Registration.h - Every dialect and pass that the tools know --------===//

#ifndef FGG_LIB_DRIVER_REGISTRATION_H
#define FGG_LIB_DRIVER_REGISTRATION_H

#include "mlir/IR/DialectRegistry.h"

namespace mlir::fgg {

/// Registers the dialects of every stage.
void registerAllDialects(DialectRegistry &registry);

/// Registers this project's passes and a few of upstream's.
void registerAllPasses();

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_REGISTRATION_H
