//===- Ops.h - Questions about ops that several passes ask ----------------===//

#ifndef FGG_LIB_SUPPORT_OPS_H
#define FGG_LIB_SUPPORT_OPS_H

#include "mlir/IR/Operation.h"

namespace mlir::fgg {

/// How many ops `op` has, itself included. The count stops just past `limit`.
unsigned countOps(Operation *op, unsigned limit = ~0U);

/// Whether an address is only loaded from, whole or by its fields.
bool isOnlyRead(Value address);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_OPS_H
