//===- UnitCompilation.h - One package on its way through the stages ------===//

#ifndef FGG_LIB_DRIVER_UNITCOMPILATION_H
#define FGG_LIB_DRIVER_UNITCOMPILATION_H

#include "lib/Driver/UnitPlan.h"
#include "lib/Frontend/Packages/EmbeddedFiles.h"
#include "lib/Units/Importer.h"
#include "mlir/Support/Timing.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

/// The flags that a unit's code depends on.
struct UnitSettings {
  const Strategy &strategy;
  StrategyOptions strategyOptions = {};
  target::Options backendOptions = {.verifies = false};
  /// Whether MLIR's options for printing and timing passes count.
  bool isWatched = false;
  /// Whether the unit is only read, to be joined with others.
  bool isJoined = false;
};

/// Lets `strategy` copy into `unit` what it wants of the stored bodies.
void copyInstances(const Strategy &strategy, const StrategyOptions &options,
                   ModuleOp unit, Importer &importer);

/// The steps come in this order. One that fails has told the context why.
class UnitCompilation {
public:
  UnitCompilation(MLIRContext &context, UnitPlan &plan,
                  const frontend::ListedPackage &package,
                  const UnitSettings &settings, Importer::Finder findInterface,
                  TimingScope timing);

  /// Checks `files`, and gives the bytes of the package's interface.
  FailureOr<std::string> read(frontend::Files files,
                              const frontend::EmbeddedFiles &embedded);
  /// Runs the strategy.
  LogicalResult copyInstances();
  LogicalResult lowerFor(const Backend &backend);

  target::Job getJob() const { return {*module, settings.backendOptions}; }
  FailureOr<std::string> compile(const Backend &backend);

private:
  LogicalResult check(StringRef step);

  MLIRContext &context;
  UnitPlan &plan;
  const frontend::ListedPackage &package;
  const UnitSettings &settings;
  TimingScope timing;
  Importer importer;
  llvm::SourceMgr sources;
  OwningOpRef<ModuleOp> module;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_UNITCOMPILATION_H
