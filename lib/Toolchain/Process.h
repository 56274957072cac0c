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

/// A program to start, without a shell.
struct Command {
  /// The executable's path, and its arguments.
  std::vector<std::string> words;
  /// What the program is told that it is called, if not by its path.
  std::string name = {};
  /// `NAME=value`. They override the environment.
  std::vector<std::string> settings = {};
  /// Where it runs, if not in the scratch folder.
  std::string folder = {};
  /// The files that stand for its streams, where those are not the user's.
  std::string input = {}, output = {}, errors = {};
  /// Whether its errors go where its output does.
  bool joinsErrors = false;

  struct Limits {
    /// 0 is none.
    unsigned seconds;
    uint64_t fileBytes;
  };
  /// Past these it is stopped, with all that it has started.
  std::optional<Limits> limits = {};
};

/// What a process took, with the processes that it waited for.
struct Usage {
  double seconds = 0;
  double cpuSeconds = 0;
  uint64_t peakBytes = 0;
};

/// How a process ended.
struct Ending {
  enum class Kind : uint8_t { Exited, Signalled, TimedOut };
  Kind kind = Kind::Exited;
  /// The exit status, or the signal. Too much output counts as SIGXFSZ.
  int code = 0;

  bool hasExited() const { return kind == Kind::Exited; }
  bool isSuccess() const { return hasExited() && code == 0; }
  bool operator==(const Ending &) const = default;
};

struct ProcessResult {
  Ending ending;
  Usage usage;
};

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

  /// Runs a program to its end. Fails if it cannot start, or the user
  /// interrupts.
  FailureOr<ProcessResult> launch(const Command &command) const;

  /// The same for a tool, which has to exit. Gives its status.
  FailureOr<int> run(const Command &command) const;

private:
  static constexpr std::array kSignals = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT,
                                          SIGTERM};

  SmallString<64> path;
  std::array<struct sigaction, kSignals.size()> previousActions;
};

/// A path in the folder for temporary files, for `mkdtemp` or `mkstemps`.
/// LLVM's functions would take each `%` in that folder's path for a random
/// digit.
std::string getTemporaryTemplate(StringRef prefix);

/// Turns this process into `executable`, the bytes of a binary or a script.
/// `args` start with its name. Returns only on failure.
LogicalResult replaceProcess(StringRef executable, ArrayRef<std::string> args);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_PROCESS_H
