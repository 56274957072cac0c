//===- Generics.h - Whether a program is ready for a backend --------------===//

#ifndef FGG_LIB_SUPPORT_GENERICS_H
#define FGG_LIB_SUPPORT_GENERICS_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg {

/// The first op that is of the fgg dialect or mentions one of its types, or
/// null. The generics of external packages, and those that are kept for
/// importers, are Go's to compile and do not count.
Operation *findGenericOp(ModuleOp module);

/// Reports such an op.
/// The error blames `strategy`, if that is given.
LogicalResult requireNoGenerics(ModuleOp module, StringRef strategy = {});

/// The same for `what`, which also needs the whole program.
LogicalResult requirePlainProgram(ModuleOp module, const Twine &what);

/// Reports the first op or type of another dialect, which `what` cannot take.
LogicalResult requireGoOnly(ModuleOp module, const Twine &what);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_GENERICS_H
