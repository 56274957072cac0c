//===- GoBuild.h - Building and running with Go's compiler ----------------===//

#ifndef FGG_LIB_TARGET_GO_BUILD_GOBUILD_H
#define FGG_LIB_TARGET_GO_BUILD_GOBUILD_H

#include "lib/Toolchain/GoCommand.h"
#include "lib/Toolchain/Overwriting.h"
#include "mlir/IR/BuiltinOps.h"

#include <string>

namespace mlir::fgg {

/// The path of a package whose files the command line names.
inline constexpr StringLiteral kGivenPackage = "command-line-arguments";

/// Fails if there is a file at `path` that fgg did not write.
LogicalResult requireGenerated(StringRef path);

/// Writes a closed program without generics as a module that `go build` builds.
/// It replaces only files that it has written itself.
LogicalResult writeGoModule(ModuleOp module, StringRef folder,
                            bool lineDirectives);

/// A program without generics, and how Go has found its packages.
struct GoProgram {
  ModuleOp module;
  /// Null for the user's settings as they are.
  const GoCommand *go = nullptr;
  /// What to build of an open module. By default, it is its last package.
  std::vector<std::string> packages = {};
};

/// Runs `go verb` on an open module, with its printed packages in place of
/// their source. `words` follow the packages, and `flags` precede them.
FailureOr<int> runGoOn(const GoProgram &program, StringRef verb,
                       ArrayRef<std::string> flags,
                       ArrayRef<std::string> words = {},
                       const ScratchFolder::Launch &launch = {});

/// Compiles a program to an executable at `path`.
LogicalResult buildWithGo(const GoProgram &program, StringRef path);

/// Compiles the program, calls `beforeStart`, and replaces this process by the
/// program, so that its exit status and its signals are the caller's. Returns
/// only on failure. `args` is `os.Args`.
LogicalResult execWithGo(const GoProgram &program, ArrayRef<std::string> args,
                         function_ref<void()> beforeStart);

/// Refuses a processor whose `int` is not the IR's.
llvm::Error checkProcessor(const GoCommand &go);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_BUILD_GOBUILD_H
