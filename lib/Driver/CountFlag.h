//===- CountFlag.h - The option --count of run and test -------------------===//

#ifndef FGG_LIB_DRIVER_COUNTFLAG_H
#define FGG_LIB_DRIVER_COUNTFLAG_H

#include "lib/Counting/Counter.h"
#include "lib/Driver/Options.h"
#include "lib/Toolchain/Process.h"

namespace mlir::fgg {

class CountFlag {
public:
  CountFlag();

  bool isGiven() const { return file.getNumOccurrences(); }

  /// Makes what is compiled with `lowering` count, if the option is given.
  LogicalResult applyTo(LoweringFlags &lowering, ArrayRef<std::string> inputs);

  /// Calls `run`, which starts the program that has last been compiled, and
  /// adds what that counts.
  FailureOr<int> collect(function_ref<FailureOr<int>()> run);

  /// Writes the file, or else the report to standard error.
  LogicalResult report() const;

private:
  llvm::cl::opt<std::string> file;
  Counter counter;
  std::optional<Counts> counts;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_COUNTFLAG_H
