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

struct JobResult : ProcessResult {
  std::string output, errors;
};

/// The hidden option of `fgg compare` that makes it the launcher.
inline constexpr StringLiteral kLaunchOption = "internal-launch";

/// Unlike its path, this still names fgg after a rebuild has replaced it.
inline constexpr StringLiteral kOwnExecutable = "/proc/self/exe";

/// Fails only if the job could not be started, or the user interrupted it.
/// The job's output is captured, and its input is empty unless it names one.
FailureOr<JobResult> runJob(const ScratchFolder &folder, const Command &job,
                            unsigned timeoutSeconds);

/// The launcher's side of `runJob`.
LogicalResult launch(ArrayRef<std::string> words);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_LAUNCHER_H
