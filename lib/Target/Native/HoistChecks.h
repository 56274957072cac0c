//===- HoistChecks.h - Making a loop's checks before it -------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_HOISTCHECKS_H
#define FGG_LIB_TARGET_NATIVE_HOISTCHECKS_H

#include "llvm/IR/PassManager.h"

namespace mlir::fgg::native {

/// Gives a tight loop a copy without its bounds and nil checks, which runs when
/// a test beforehand shows that none can fail.
struct HoistChecksPass : llvm::PassInfoMixin<HoistChecksPass> {
  llvm::PreservedAnalyses run(llvm::Function &function,
                              llvm::FunctionAnalysisManager &analyses);
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_HOISTCHECKS_H
