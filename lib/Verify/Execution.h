//===- Execution.h - Running programs to see what they do -----------------===//

#ifndef FGG_LIB_VERIFY_EXECUTION_H
#define FGG_LIB_VERIFY_EXECUTION_H

#include "lib/Driver/Options.h"
#include "lib/Toolchain/GoCommand.h"
#include "llvm/Support/MemoryBufferRef.h"

namespace mlir::fgg {

/// What a run shows.
struct Behaviour {
  /// Nothing if the run was stopped, and negative if a signal ended it.
  std::optional<int> status;
  std::string output;
  /// Standard error, up to the first line of a panic.
  std::string errors = {};

  static constexpr int kPanicStatus = 2;

  /// As it follows "the source": `prints "1" and panics`.
  std::string describe() const;
};

struct ExecutionOptions {
  Backend backend;
  NativeOptions native;
  unsigned timeoutSeconds;
  /// How Go has found the packages of an open module.
  const GoCommand *go = nullptr;

  StringRef getBackendName() const {
    return backend == Backend::Go ? "go" : "native";
  }
};

/// Writes the executable of a module in the LLVM dialect.
LogicalResult buildNatively(ModuleOp module, const NativeOptions &options,
                            StringRef path);

/// Builds and runs a program without generics, which is used up.
FailureOr<Behaviour> execute(ModuleOp module, const ExecutionOptions &options);

/// The same for programs that either print one line without ending it, or panic
/// before they print. They are joined into one, since most of the cost of a
/// small program is in starting the compiler. Those after a crash or a timeout
/// count as stopped.
FailureOr<SmallVector<Behaviour>>
executeTogether(ArrayRef<ModuleOp> modules, const ExecutionOptions &options);

/// Runs source files as the Go toolchain builds them in `folder`, with the
/// settings of its module. Without files, it is the package there. Gives
/// nothing if there is no toolchain, or it does not accept them.
std::optional<Behaviour> executeAsGo(ArrayRef<llvm::MemoryBufferRef> files,
                                     StringRef folder,
                                     const ExecutionOptions &options);

/// Go takes files that are named one by one for its newest language. This is
/// the flag that gives them the loops of the module around `folder`, if they
/// differ.
std::optional<std::string> getLanguageFlag(StringRef folder);

} // namespace mlir::fgg

#endif // FGG_LIB_VERIFY_EXECUTION_H
