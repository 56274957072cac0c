//===- Twins.h - Merging functions that nothing can tell apart ------------===//

#ifndef FGG_LIB_TARGET_NATIVE_TWINS_H
#define FGG_LIB_TARGET_NATIVE_TWINS_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

/// Keeps one of the private functions that have the same code and would show
/// the same in a trace. Instances for types of one layout mostly do, and so do
/// the entries of their dictionaries.
void mergeTwins(llvm::Module &module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_TWINS_H
