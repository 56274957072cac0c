//===- Contest.h - Building and running each contestant -------------------===//

#ifndef FGG_LIB_COMPARE_CONTEST_H
#define FGG_LIB_COMPARE_CONTEST_H

#include "lib/Compare/Results.h"

namespace mlir::fgg::compare {

/// The hidden option of `fgg compare` that makes it run one strategy, and print
/// its `Inspection`.
inline constexpr StringLiteral kInspectOption = "internal-inspect";

/// The hidden option of `fgg build` that keeps it to the built-in packages, so
/// that every backend compiles the same program.
inline constexpr StringLiteral kClosedOption = "internal-closed";

/// What goes wrong with a contestant is a result. This fails only if nothing
/// can be measured, or the user interrupts.
FailureOr<Results> runContest(const Plan &plan, const ScratchFolder &folder);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_CONTEST_H
