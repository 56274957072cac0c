//===- FastPaths.h - The usual cases of the runtime, in line --------------===//

#ifndef FGG_LIB_TARGET_NATIVE_FASTPATHS_H
#define FGG_LIB_TARGET_NATIVE_FASTPATHS_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

/// Spares optimised functions a call to allocate a small object, to link a
/// frame for `defer`, or to copy or compare no bytes.
void inlineFastPaths(llvm::Module &module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_FASTPATHS_H
