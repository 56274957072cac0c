//===- GoRow.h - Go's own compiler as a contestant ------------------------===//

#ifndef FGG_LIB_COMPARE_GOROW_H
#define FGG_LIB_COMPARE_GOROW_H

#include "lib/Compare/Results.h"

namespace mlir::fgg::compare {

/// Builds the plan's source with `go build`. `archive` gets package main as it
/// was compiled.
FailureOr<JobResult> buildAsGo(const Plan &plan, const ScratchFolder &folder,
                               const std::string &executable,
                               std::string &archive);

/// Go has no IR to look at, so all counts come from its symbols.
CodeSize measureAsGo(StringRef executable, StringRef archive);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_GOROW_H
