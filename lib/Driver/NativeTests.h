//===- NativeTests.h - Testing a package without the go command's help ----===//

#ifndef FGG_LIB_DRIVER_NATIVETESTS_H
#define FGG_LIB_DRIVER_NATIVETESTS_H

#include "lib/Driver/CountFlag.h"
#include "lib/Driver/Inputs.h"

namespace mlir::fgg {

/// The flags of `go test` that take a value.
ArrayRef<StringRef> getTestFlagsWithValues();

/// Builds the tests of `root` from units, and runs them as `go test` does.
/// Gives its status. It prints no verdict on the whole run.
FailureOr<int> testInUnits(Inputs &inputs, const std::string &root,
                           const LoweringFlags &flags, const Backend &backend,
                           const target::TestRun &run, CountFlag &count);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_NATIVETESTS_H
