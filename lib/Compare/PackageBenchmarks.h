//===- PackageBenchmarks.h - A contest on a package's own benchmarks ------===//

#ifndef FGG_LIB_COMPARE_PACKAGEBENCHMARKS_H
#define FGG_LIB_COMPARE_PACKAGEBENCHMARKS_H

#include "lib/Compare/Results.h"

namespace mlir::fgg::compare {

/// How often each benchmark's body runs for `--count`.
inline constexpr unsigned kCountedTurns = 100;

/// The flag of the go command that keeps a package out of its cache. `unique`
/// is a path that no other build has.
std::string getUncachedFlag(const Plan &plan, StringRef unique);

FailureOr<JobResult> buildTestsAsGo(const Plan &plan,
                                    const ScratchFolder &folder,
                                    const std::string &executable);

/// Those of the package, of its tests and of its dependencies, but for Go's
/// library.
std::optional<uint64_t> countOwnInstructions(const Plan &plan,
                                             StringRef executable);

/// The nanoseconds of each benchmark's turn, from what a test binary has
/// printed.
BenchmarkTimes readBenchmarkTimes(StringRef output);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_PACKAGEBENCHMARKS_H
