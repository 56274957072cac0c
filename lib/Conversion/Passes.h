//===- Passes.h - The conversion of fg to the LLVM dialect ----------------===//

#ifndef FGG_LIB_CONVERSION_PASSES_H
#define FGG_LIB_CONVERSION_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

/// `--convert-fg-to-llvm`: replaces a whole program in the fg dialect by the
/// part of it that `@main` can reach, in the LLVM dialect. A module that is in
/// that dialect already is left as it is.
std::unique_ptr<Pass> createConvertFGToLLVMPass();

/// Makes the passes above known to pipelines and to `fgg-opt`.
void registerConversionPasses();

/// Registers the LLVM dialect, so that the passes' output can be read back.
void registerConversionDialects(DialectRegistry &registry);

} // namespace mlir::fgg

#endif // FGG_LIB_CONVERSION_PASSES_H
