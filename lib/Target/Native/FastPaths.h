//===- FastPaths.h - The usual cases of the runtime, in line --------------===//

#ifndef FGG_LIB_TARGET_NATIVE_FASTPATHS_H
#define FGG_LIB_TARGET_NATIVE_FASTPATHS_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

/// Makes optimised functions take small objects from their thread's runs, and
/// link their frames for `defer`, without a call.
void inlineFastPaths(llvm::Module &module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_FASTPATHS_H
