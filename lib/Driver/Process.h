//===- Process.h - Other programs and their temporary files ---------------===//

#ifndef FGG_LIB_DRIVER_PROCESS_H
#define FGG_LIB_DRIVER_PROCESS_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/SmallString.h"

#include <array>
#include <csignal>
#include <string>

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

  /// Runs a program in the folder, without a shell, and returns its exit
  /// status. `settings` are `NAME=value` and override the environment.
  FailureOr<int> run(ArrayRef<std::string> command,
                     ArrayRef<std::string> settings) const;

private:
  static constexpr std::array kSignals = {SIGHUP, SIGINT, SIGPIPE, SIGTERM};

  SmallString<64> path;
  std::array<struct sigaction, kSignals.size()> previousActions;
};

/// Turns this process into the open executable `file`. Returns only on failure.
LogicalResult replaceProcess(int file, ArrayRef<std::string> args);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_PROCESS_H
