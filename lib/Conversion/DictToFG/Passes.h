//===- Passes.h - From dict to fg -------------------------------*- C++ -*-===//

#ifndef FGG_LIB_CONVERSION_DICTTOFG_PASSES_H
#define FGG_LIB_CONVERSION_DICTTOFG_PASSES_H

#include "dialects/Dict/DictOps.h"
#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

#define GEN_PASS_DECL
#include "lib/Conversion/DictToFG/Passes.h.inc"

/// Whether any op or type of the dict dialect is in `module`.
bool usesDictDialect(ModuleOp module);

} // namespace mlir::fgg

#endif // FGG_LIB_CONVERSION_DICTTOFG_PASSES_H
