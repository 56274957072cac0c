//===- Conventions.h - More registers for arguments -----------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_CONVENTIONS_H
#define FGG_LIB_TARGET_NATIVE_CONVENTIONS_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

/// To be called after inlining, on the whole module.
void widenConventions(llvm::Module &module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_CONVENTIONS_H
