//===- Passes.h - The conversion of fg to the LLVM dialect ----------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_PASSES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

#define GEN_PASS_DECL
#include "lib/Conversion/FGToLLVM/Passes.h.inc"

/// Makes the passes above known to pipelines and to `fgg-opt`.
void registerConversionPasses();

/// Registers the LLVM dialect, so that the passes' output can be read back.
void registerConversionDialects(DialectRegistry &registry);

} // namespace mlir::fgg

#endif // FGG_LIB_CONVERSION_FGTOLLVM_PASSES_H
