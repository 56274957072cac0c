//===- GoToolchain.h - Building and running with Go's compiler ------------===//

#ifndef FGG_LIB_DRIVER_GOTOOLCHAIN_H
#define FGG_LIB_DRIVER_GOTOOLCHAIN_H

#include "mlir/IR/BuiltinOps.h"

#include <string>

namespace mlir::fgg {

/// Writes a program without generics as a module that `go build` builds. It
/// replaces only files that it has written itself.
LogicalResult writeGoModule(ModuleOp module, StringRef folder,
                            bool lineDirectives);

/// Compiles a program without generics to an executable at `path`.
LogicalResult buildWithGo(ModuleOp module, StringRef path);

/// Compiles the program, calls `beforeStart`, and replaces this process by the
/// program, so that its exit status and its signals are the caller's. Returns
/// only on failure. `args` is `os.Args`.
LogicalResult execWithGo(ModuleOp module, ArrayRef<std::string> args,
                         function_ref<void()> beforeStart);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_GOTOOLCHAIN_H
