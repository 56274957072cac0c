//===- Ops.h - Questions about ops that several passes ask ----------------===//

#ifndef FGG_LIB_SUPPORT_OPS_H
#define FGG_LIB_SUPPORT_OPS_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg {

/// How many ops `op` has, itself included. The count stops just past `limit`.
unsigned countOps(Operation *op, unsigned limit = ~0U);

/// The function or closure whose own body has `op`.
Operation *getEnclosingFunction(Operation *op);

/// Whether `op` calls a function, a method or a value, generic or not.
bool isAnyCall(Operation *op);

/// Whether `op` is marked `defer`.
bool isDeferred(Operation *op);

/// Whether `lookup` is the read of `m[k] += x`, which Go makes with the store.
bool isReadOfUpdate(fg::MapLookupOp lookup);

/// Whether an address is only loaded from, whole or by its fields.
bool isOnlyRead(Value address);

/// Tells `--count` and `--explain` that values of a declared type are a
/// strategy's dictionaries.
void markAsDictionary(Operation *type);
bool isDictionaryType(Operation *type);

/// Copies the discardable attributes that are not the dialects' own.
void copyUserAttributes(Operation *from, Operation *to);
bool hasUserAttributes(Operation *op);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_OPS_H
