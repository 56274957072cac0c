//===- UnitPlan.h - Whether to compile packages apart, and which ----------===//

#ifndef FGG_LIB_DRIVER_UNITPLAN_H
#define FGG_LIB_DRIVER_UNITPLAN_H

#include "lib/Driver/Inputs.h"

namespace mlir::fgg {

/// The packages of one program or library, with the built-in ones.
struct UnitPlan {
  /// In the order of initialisation, so each comes after its imports.
  frontend::PackageGraph packages;
  std::string root;
  /// The files of the root, if the command line names them.
  ArrayRef<llvm::MemoryBufferRef> givenFiles;
  bool printsResult;
  /// All that are read from the disk.
  std::vector<std::string> sources;
};

/// Fails, and says why, if the flags ask for `--link=separate` and also for
/// something that needs the whole program.
LogicalResult checkLinking(const Inputs &inputs, const LoweringFlags &flags,
                           const Backend &backend);

/// Nothing if `root` is to be compiled whole, or if its packages have a fault,
/// which reading it whole will report.
std::optional<UnitPlan> planUnits(Inputs &inputs, const std::string &root,
                                  const LoweringFlags &flags,
                                  const Backend &backend);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_UNITPLAN_H
