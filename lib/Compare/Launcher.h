//===- Launcher.h - Measuring one process ---------------------------------===//
//
// Linux counts the memory that a process had before `exec` towards its peak. So
// a job is not started from the comparison, which grows, but from a fresh copy
// of fgg that does nothing else: the launcher.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_COMPARE_LAUNCHER_H
#define FGG_LIB_COMPARE_LAUNCHER_H

#include "lib/Toolchain/Process.h"

#include <vector>

namespace mlir::fgg::compare {

/// What a process took, with the processes that it waited for.
struct Usage {
  double seconds = 0;
  double cpuSeconds = 0;
  uint64_t peakBytes = 0;

  /// Adds a process that ran after this one.
  void append(const Usage &next);
};

/// How a process ended.
struct Ending {
  enum class Kind : uint8_t { Exited, Signalled, TimedOut };
  Kind kind = Kind::Exited;
  /// The exit status, or the signal.
  int code = 0;

  bool hasExited() const { return kind == Kind::Exited; }
  bool isSuccess() const { return hasExited() && code == 0; }
  bool operator==(const Ending &) const = default;
};

struct Job {
  std::string executable;
  /// With the program's name.
  std::vector<std::string> args;
  /// As `NAME=value`.
  std::vector<std::string> settings;
  std::string directory = ".";
  std::string inputPath = "/dev/null";
  unsigned timeoutSeconds;
};

struct JobResult {
  Ending ending;
  Usage usage;
  std::string output, errors;
};

/// The hidden option of `fgg compare` that makes it the launcher.
inline constexpr StringLiteral kLaunchOption = "internal-launch";

/// Unlike its path, this still names fgg after a rebuild has replaced it.
inline constexpr StringLiteral kOwnExecutable = "/proc/self/exe";

/// Fails only if the job could not be started, or the user interrupted it.
FailureOr<JobResult> runJob(const ScratchFolder &folder, const Job &job);

/// The launcher's side of `runJob`.
LogicalResult launch(ArrayRef<std::string> words);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_LAUNCHER_H
