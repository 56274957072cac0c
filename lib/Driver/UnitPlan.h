//===- UnitPlan.h - Whether to compile packages apart, and which ----------===//

#ifndef FGG_LIB_DRIVER_UNITPLAN_H
#define FGG_LIB_DRIVER_UNITPLAN_H

#include "lib/Driver/Inputs.h"

namespace mlir::fgg {

/// The packages of one program or library, with those of Go's library.
struct UnitPlan {
  /// In the order of initialisation, so each comes after its imports.
  frontend::PackageGraph packages;
  /// The files of the root, if the command line names them.
  ArrayRef<llvm::MemoryBufferRef> givenFiles = {};
  bool printsResult = false;
  /// All of the user's that are read from the disk.
  std::vector<std::string> sources = {};

  llvm::Expected<frontend::Files>
  read(const frontend::ListedPackage &package) const;
};

/// Why the program cannot be linked with the units of Go's library, or nothing.
std::string findObstacleToUnits(const Inputs &inputs, const Backend &backend);

/// Why its own packages cannot be compiled apart, or nothing.
std::string whyWhole(const LoweringFlags &flags);

inline bool wantsWhole(const LoweringFlags &flags) {
  return flags.link == Linking::Whole || !whyWhole(flags).empty();
}

/// Fails, and says why, if the flags ask for `--link=separate` and also for
/// something that needs the whole program.
LogicalResult checkLinking(const Inputs &inputs, const LoweringFlags &flags,
                           const Backend &backend);

/// `root` and the other packages that it leads to, apart from Go's.
llvm::Expected<std::vector<frontend::ListedPackage>>
listOwnPackages(Inputs &inputs, const std::string &root);

/// Whether compiling them whole would take longer than Go takes after an edit.
bool isLarge(ArrayRef<frontend::ListedPackage> packages);

/// Adds Go's packages to those of `listOwnPackages`.
llvm::Expected<UnitPlan> planUnits(Inputs &inputs,
                                   std::vector<frontend::ListedPackage> own,
                                   const LoweringFlags &flags);

/// The program that tests `root`. Nothing if that has no test files.
llvm::Expected<std::optional<UnitPlan>> planTests(Inputs &inputs,
                                                  const std::string &root);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_UNITPLAN_H
