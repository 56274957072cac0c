//===- Passes.h - Every pass that a pipeline may name ---------------------===//

#ifndef FGG_LIB_DRIVER_PASSES_H
#define FGG_LIB_DRIVER_PASSES_H

namespace mlir::fgg {

/// Registers this project's passes and a few of upstream's.
void registerAllPasses();

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_PASSES_H
