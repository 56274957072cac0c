//===- Optimize.h - The passes on LLVM IR ---------------------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_OPTIMIZE_H
#define FGG_LIB_TARGET_NATIVE_OPTIMIZE_H

namespace llvm {
class Function;
class Module;
class TargetMachine;
} // namespace llvm

namespace mlir::fgg::native {

/// The passes that need all of a program, for a level from 0 to 3.
void optimizeProgram(llvm::Module &module, llvm::TargetMachine &machine,
                     unsigned level);

/// Those that follow, which see one function at a time.
void optimizeFunctions(llvm::Module &module, llvm::TargetMachine &machine,
                       unsigned level);

/// Whether a function branches so much that only -O0 compiles it in linear
/// time.
bool isGiant(const llvm::Function &function);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_OPTIMIZE_H
