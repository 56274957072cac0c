//===- Initializers.h - The order of globals' initializers ----------------===//

#ifndef FGG_LIB_SUPPORT_INITIALIZERS_H
#define FGG_LIB_SUPPORT_INITIALIZERS_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg {

/// The global whose value `op` reads, or null.
StringAttr getLoadedGlobal(Operation *op);

/// `globals`, each after those of them whose values its initializer reads.
SmallVector<fg::GlobalOp> sortByReads(ArrayRef<fg::GlobalOp> globals);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_INITIALIZERS_H
