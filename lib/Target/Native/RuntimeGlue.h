//===- RuntimeGlue.h - What is added to code after optimisation -----------===//

#ifndef FGG_LIB_TARGET_NATIVE_RUNTIMEGLUE_H
#define FGG_LIB_TARGET_NATIVE_RUNTIMEGLUE_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

/// Adds the C `main`, which gives the runtime the variables that it must scan.
/// No pass may add or remove one afterwards.
void addMain(llvm::Module &module);

/// Before a unit is optimised: tells the linker what to keep, and what once.
void prepareUnit(llvm::Module &module);
/// Afterwards, in the place of `addMain`. The linker gathers the roots.
void finishUnit(llvm::Module &module);

/// Makes optimised functions take small objects from the free lists themselves.
void inlineAllocations(llvm::Module &module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_RUNTIMEGLUE_H
