//===- InlinePolicy.h - Which calls LLVM inlines --------------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_INLINEPOLICY_H
#define FGG_LIB_TARGET_NATIVE_INLINEPOLICY_H

#include "llvm/IR/PassManager.h"

namespace mlir::fgg::native {

/// Notes which calls are in loops. It comes before inlining.
struct MarkLoopCallsPass : llvm::PassInfoMixin<MarkLoopCallsPass> {
  llvm::PreservedAnalyses run(llvm::Function &function,
                              llvm::FunctionAnalysisManager &analyses);
};

/// A call costs little beside a loop. Inlining one that is called only once
/// would heap all code into `main`, which no threads can share.
struct KeepLoopsApartPass : llvm::PassInfoMixin<KeepLoopsApartPass> {
  llvm::PreservedAnalyses run(llvm::Function &function,
                              llvm::FunctionAnalysisManager &);
};

/// Makes the inliner follow this policy in `module`.
void adviseInliner(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_INLINEPOLICY_H
