//===- Compilation.h - A program on its way through LLVM ------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_COMPILATION_H
#define FGG_LIB_TARGET_NATIVE_COMPILATION_H

#include "lib/Target/Native/Native.h"
#include "llvm/Support/CodeGen.h"

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
} // namespace llvm

namespace mlir::fgg::native {

/// What loads the code. Only the JIT may put it at any address.
enum class Loader : uint8_t { System, JIT };

/// An optimised LLVM module with a C `main`, and the machine that it is for.
class Compilation {
public:
  /// Null after reporting an error.
  static std::unique_ptr<Compilation> create(ModuleOp source,
                                             const NativeOptions &options,
                                             Loader loader = Loader::System);
  ~Compilation();

  const llvm::Module &getModule() const { return *module; }
  /// Generates assembly or an object. Call it once.
  SmallString<0> generate(llvm::CodeGenFileType type);

private:
  Compilation();

  std::unique_ptr<llvm::LLVMContext> context;
  std::unique_ptr<llvm::TargetMachine> machine;
  std::unique_ptr<llvm::Module> module;
};

/// Runs LLVM's passes, for a level from 1 to 3.
void optimize(llvm::Module &module, llvm::TargetMachine &machine,
              unsigned level);

/// Adapts optimised code to the collector, and adds the `main` that starts the
/// runtime. See RuntimeGlue.cpp.
void connectToRuntime(llvm::Module &module, bool isOptimized);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_COMPILATION_H
