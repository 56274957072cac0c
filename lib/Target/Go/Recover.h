//===- Recover.h - Making `recover` work in printed Go --------------------===//

#ifndef FGG_LIB_TARGET_GO_RECOVER_H
#define FGG_LIB_TARGET_GO_RECOVER_H

#include "dialects/FG/FGOps.h"
#include "lib/Target/Go/Inventory.h"

namespace mlir::fgg::go {

/// Rewrites `module` so that each `recover` sees in Go what it sees in the IR.
/// Afterwards `fg.forwards` marks only calls that Go's own syntax can express.
void adaptRecover(ModuleOp module, Language language);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_RECOVER_H
