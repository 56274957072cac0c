//===- Compilation.h - A program on its way through LLVM ------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_COMPILATION_H
#define FGG_LIB_TARGET_NATIVE_COMPILATION_H

#include "lib/Target/Native/Native.h"
#include "lib/Target/Native/Parts.h"

namespace mlir::fgg::native {

/// What loads the code. Only the JIT may put it at any address.
enum class Loader : uint8_t { System, JIT };

/// The objects of a program in the LLVM dialect. One has a C `main`.
FailureOr<std::vector<Object>>
compileToObjects(ModuleOp source, const NativeOptions &options, Loader loader);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_COMPILATION_H
