//===- Witnesses.h - Types that a package cannot name ---------------------===//
//
// A program may hold values of a type that an external package does not export.
// Go then infers the type from a *witness*, something exported that has it:
//
//   var order = binary.BigEndian   =>   var order = zeroLike(&binary.BigEndian)
//                                       func zeroLike[T any](*T) (zero T)
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_PACKAGES_WITNESSES_H
#define FGG_LIB_TARGET_GO_PACKAGES_WITNESSES_H

#include "lib/Target/Go/Packages/PackageNames.h"
#include "lib/Target/Go/Types.h"

namespace mlir::fgg::go {

/// An expression for the zero value of `type`, or nothing if there is no
/// witness. The function that it calls is added to `declarations`.
std::string inferZero(Type type, PackageNames &names, TypePrinter &types,
                      std::string &declarations);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PACKAGES_WITNESSES_H
