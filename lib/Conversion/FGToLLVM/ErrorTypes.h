//===- ErrorTypes.h - The types of the errors that the runtime makes ------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_ERRORTYPES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_ERRORTYPES_H

#include "mlir/IR/BuiltinOps.h"
#include "runtime/Abi.h"

#include <array>

namespace mlir::fgg::native {

/// Indexed by `fggrt::ErrorKind`.
using ErrorTypes = std::array<Type, fggrt::errorKindCount>;

/// Adds those that `module` lacks. In an interface, each has the address of its
/// message as its data word.
ErrorTypes declareErrorTypes(ModuleOp module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_ERRORTYPES_H
