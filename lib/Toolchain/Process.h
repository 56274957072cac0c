//===- Process.h - Other programs and their temporary files ---------------===//

#ifndef FGG_LIB_TOOLCHAIN_PROCESS_H
#define FGG_LIB_TOOLCHAIN_PROCESS_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/SmallString.h"

#include <array>
#include <csignal>
#include <string>
#include <vector>

namespace mlir::fgg {

/// A temporary folder. While it exists, a signal that would end this process is
/// passed on to the running child, and takes effect once the folder is gone.
class ScratchFolder {
public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder &) = delete;
  ScratchFolder &operator=(const ScratchFolder &) = delete;
  ~ScratchFolder();

  LogicalResult create();

  /// Whether a signal is waiting for the folder to go.
  static bool isInterrupted();

  std::string getPath(StringRef name) const {
    return (path + "/" + name).str();
  }

  struct Launch {
    /// `NAME=value`. They override the environment.
    std::vector<std::string> settings = {};
    /// Where it runs, if not in this folder.
    std::string folder = {};
    /// The files that take its two streams, if the user is not to see them.
    std::string output = {}, errors = {};
  };

  /// Runs a program, without a shell, and returns its exit status.
  FailureOr<int> run(ArrayRef<std::string> command, const Launch &launch) const;

private:
  static constexpr std::array kSignals = {SIGHUP, SIGINT, SIGPIPE, SIGTERM};

  SmallString<64> path;
  std::array<struct sigaction, kSignals.size()> previousActions;
};

/// A path in the folder for temporary files, for `mkdtemp` or `mkstemps`.
/// LLVM's functions would take each `%` in that folder's path for a random
/// digit.
std::string getTemporaryTemplate(StringRef prefix);

/// Turns this process into the open executable `file`. Returns only on failure.
LogicalResult replaceProcess(int file, ArrayRef<std::string> args);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_PROCESS_H
