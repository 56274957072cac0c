//===- Joining.h - One unit of several packages ---------------------------===//
//
// A whole program that uses Go's library is one *joined* unit with all of its
// own packages, linked with the library's units. To a strategy it is an open
// module, whose external packages are the library's.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_UNITS_JOINING_H
#define FGG_LIB_UNITS_JOINING_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

namespace mlir::fgg {

struct LinkedPackage {
  /// The path is `main` for the program's own package.
  StringRef path, name;
  /// The bytecode of its unit. Empty unless it is to be joined.
  StringRef unit;
};

std::string writeUnit(ModuleOp unit);

/// `packages` are in the order of initialisation, and no other one imports any
/// of those that are joined. Null after an error.
OwningOpRef<ModuleOp> joinUnits(ArrayRef<LinkedPackage> packages,
                                MLIRContext *context);

/// Makes an open module of a joined unit.
void presentAsOpen(ModuleOp unit, ArrayRef<LinkedPackage> packages);

/// The way back, once a strategy has removed the module's own generics.
void restoreUnit(ModuleOp module);

} // namespace mlir::fgg

#endif // FGG_LIB_UNITS_JOINING_H
