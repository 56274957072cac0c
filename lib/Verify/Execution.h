//===- Execution.h - Running programs to see what they do -----------------===//

#ifndef FGG_LIB_VERIFY_EXECUTION_H
#define FGG_LIB_VERIFY_EXECUTION_H

#include "lib/Target/Registry.h"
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
  const Backend *backend;
  target::Options options;
  unsigned timeoutSeconds;
  /// Where an open module's packages are.
  const target::Workspace *workspace = nullptr;
};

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
/// nothing if there is no toolchain, or it does not accept them. `languageFlag`
/// is for `go build`, or empty.
std::optional<Behaviour> executeAsGo(ArrayRef<llvm::MemoryBufferRef> files,
                                     StringRef folder, StringRef languageFlag,
                                     const ExecutionOptions &execution);

} // namespace mlir::fgg

#endif // FGG_LIB_VERIFY_EXECUTION_H
