//===- KeepBases.h - Keeping objects in the collector's sight -------------===//

#ifndef FGG_LIB_TARGET_NATIVE_KEEPBASES_H
#define FGG_LIB_TARGET_NATIVE_KEEPBASES_H

namespace llvm {
class Pass;
} // namespace llvm

namespace mlir::fgg::native {

/// It has to come after every pass that changes the IR.
llvm::Pass *createKeepBasesPass();

/// Keeps the uses that it adds in their places. It follows instruction
/// selection.
llvm::Pass *createPinFakeUsesPass();

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_KEEPBASES_H
