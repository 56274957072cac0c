//===- RuntimeGlue.h - What is added to code after optimisation -----------===//

#ifndef FGG_LIB_TARGET_NATIVE_RUNTIMEGLUE_H
#define FGG_LIB_TARGET_NATIVE_RUNTIMEGLUE_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

/// Adds the C `main`, which gives the runtime the variables that it must scan.
/// No pass may add or remove one afterwards.
/// Unless it is to be linked, the loader has to find the records of its code.
void addMain(llvm::Module &module, bool isLinked);

/// Before a unit is optimised: tells the linker what to keep, and what once.
void prepareUnit(llvm::Module &module);
/// Afterwards, in the place of `addMain`. The linker gathers the roots.
void finishUnit(llvm::Module &module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_RUNTIMEGLUE_H
