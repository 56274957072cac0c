//===- Passes.h - The strategies' passes ----------------------------------===//

#ifndef FGG_LIB_STRATEGIES_PASSES_H
#define FGG_LIB_STRATEGIES_PASSES_H

#include "dialects/FG/FGOps.h"
#include "lib/Strategies/Options.h"
#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

#define GEN_PASS_DECL
#include "lib/Strategies/Passes.h.inc"

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_PASSES_H
