//===- Exports.h - Making a unit's interface ------------------------------===//

#ifndef FGG_LIB_UNITS_EXPORTS_H
#define FGG_LIB_UNITS_EXPORTS_H

#include "mlir/IR/BuiltinOps.h"

#include <string>

namespace mlir::fgg {

struct FuncDecl;

/// Whether it is a method on a predeclared type. `function` may be null.
bool isExtension(const FuncDecl *function);

/// Marks what the exported names of `unit` lead to, and gives the bytes of its
/// `PackageInterface`. That also has the bodies that are generic or small, and
/// what analyses know of the others, if `sharesBodies`. If not, no edit to a
/// body changes it.
std::string exportInterface(ModuleOp unit, StringRef packageName,
                            bool sharesBodies, bool isStandard);

} // namespace mlir::fgg

#endif // FGG_LIB_UNITS_EXPORTS_H
