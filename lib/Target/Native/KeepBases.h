//===- KeepBases.h - Keeping objects in the collector's sight -------------===//

#ifndef FGG_LIB_TARGET_NATIVE_KEEPBASES_H
#define FGG_LIB_TARGET_NATIVE_KEEPBASES_H

#include "llvm/IR/LegacyPassManager.h"

namespace mlir::fgg::native {

/// Holds a target's passes for generating code. After the last that rewrites
/// LLVM IR, it adds one that keeps the base of each derived address alive
/// wherever the collector may run.
class CollectorSafePasses : public llvm::legacy::PassManager {
public:
  void add(llvm::Pass *pass) override;

  /// Whether the target has come to that point.
  bool isSafe() const { return keepsBases; }

private:
  bool keepsBases = false;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_KEEPBASES_H
