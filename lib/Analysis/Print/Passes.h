//===- Passes.h - Passes that print an analysis ---------------------------===//

#ifndef FGG_LIB_ANALYSIS_PRINT_PASSES_H
#define FGG_LIB_ANALYSIS_PRINT_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

#define GEN_PASS_DECL
#include "lib/Analysis/Print/Passes.h.inc"

#define GEN_PASS_REGISTRATION
#include "lib/Analysis/Print/Passes.h.inc"

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_PRINT_PASSES_H
