//===- Errors.h - Errors that have no place in the source -----------------===//

#ifndef FGG_LIB_TOOLCHAIN_ERRORS_H
#define FGG_LIB_TOOLCHAIN_ERRORS_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

namespace mlir::fgg {

LogicalResult reportError(const Twine &message);

/// Succeeds if there is no error.
LogicalResult reportIfError(llvm::Error error);

/// For what can only be a bug in fgg or in a plugin.
LogicalResult reportInternalError(const Twine &message);

void reportWarning(const Twine &message);

inline int toExitStatus(LogicalResult result) { return failed(result) ? 1 : 0; }

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_ERRORS_H
