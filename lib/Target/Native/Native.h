//===- Native.h - The steps to native code --------------------------------===//
//
// Run `buildNativePipeline`'s passes on a module in the fg dialect, then hand
// it to one of the other functions. They report faults as MLIR diagnostics.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_NATIVE_H
#define FGG_LIB_TARGET_NATIVE_NATIVE_H

#include "lib/Target/Backend.h"

namespace mlir::fgg {

using NativeOptions = target::Options;

/// Adds the passes that take fg to the LLVM dialect.
void buildNativePipeline(OpPassManager &pipeline, const NativeOptions &options);

/// Prints the optimised LLVM IR.
LogicalResult printLLVMIR(ModuleOp module, const NativeOptions &options,
                          raw_ostream &os);

LogicalResult printAssembly(ModuleOp module, const NativeOptions &options,
                            raw_ostream &os);

/// Compiles and runs the program in this process, and returns its exit status.
/// `args` is `os.Args`, the program's name included. Call it once a process.
FailureOr<int> runNative(ModuleOp module, const NativeOptions &options,
                         ArrayRef<std::string> args);

/// The bytes of an executable.
FailureOr<std::string> linkExecutable(ModuleOp module,
                                      const NativeOptions &options);

/// The processor that code for `options` needs, with its features.
std::string describeProcessor(const NativeOptions &options);

/// The objects of a unit, as one record.
FailureOr<std::string> compileNativeUnit(ModuleOp unit,
                                         const NativeOptions &options);
FailureOr<std::string> linkUnits(ArrayRef<StringRef> units);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_NATIVE_NATIVE_H
