//===- CodeGeneration.h - From optimised IR to machine code ---------------===//

#ifndef FGG_LIB_TARGET_NATIVE_CODEGENERATION_H
#define FGG_LIB_TARGET_NATIVE_CODEGENERATION_H

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/CodeGen.h"

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace mlir::fgg::native {

/// Runs the target's passes, with those that the collector and stack traces
/// rely on among them.
llvm::SmallString<0> generateCode(llvm::Module &module,
                                  llvm::TargetMachine &machine,
                                  llvm::CodeGenFileType type);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_CODEGENERATION_H
