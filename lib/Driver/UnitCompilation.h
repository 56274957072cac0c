//===- UnitCompilation.h - One package on its way through the stages ------===//

#ifndef FGG_LIB_DRIVER_UNITCOMPILATION_H
#define FGG_LIB_DRIVER_UNITCOMPILATION_H

#include "lib/Driver/UnitPlan.h"
#include "lib/Units/Importer.h"
#include "mlir/Support/Timing.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

/// The steps come in this order. One that fails has told the context why.
class UnitCompilation {
public:
  UnitCompilation(MLIRContext &context, UnitPlan &plan,
                  const frontend::ListedPackage &package,
                  const LoweringFlags &flags, Importer::Finder findInterface,
                  TimingScope timing);

  /// Checks `files`, and gives the bytes of the package's interface.
  FailureOr<std::string> read(frontend::Files files);
  /// Runs the strategy.
  LogicalResult copyInstances();
  LogicalResult lowerFor(const Backend &backend);

  target::Job getJob() const { return {*module, flags.getBackendOptions()}; }
  FailureOr<std::string> compile(const Backend &backend);

private:
  LogicalResult check(StringRef step);

  MLIRContext &context;
  UnitPlan &plan;
  const frontend::ListedPackage &package;
  const LoweringFlags &flags;
  TimingScope timing;
  Importer importer;
  llvm::SourceMgr sources;
  OwningOpRef<ModuleOp> module;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_UNITCOMPILATION_H
