//===- NativeBackend.cpp - The backend `native` ---------------------------===//

#include "lib/Target/Native/NativeBackend.h"

#include "lib/Target/Native/Native.h"
#include "lib/Toolchain/Executable.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/Triple.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::target;

namespace {
struct NativeBackend : Backend {
  NativeBackend() : Backend("native", "machine code, from LLVM") {}

  void buildPipeline(OpPassManager &passes,
                     const Options &options) const override {
    buildNativePipeline(passes, options);
  }

  std::vector<Stage> getStages() const override {
    return {{"llvm", "Optimised LLVM IR", Stage::After::Passes,
             [](const Job &job, raw_ostream &os) {
               return printLLVMIR(job.module, job.options, os);
             }},
            {"asm", "Assembly for this machine", Stage::After::Passes,
             [](const Job &job, raw_ostream &os) {
               return printAssembly(job.module, job.options, os);
             }}};
  }

  FailureOr<std::string> build(const Job &job) const override {
    return linkExecutable(job.module, job.options);
  }

  FailureOr<int> run(const Job &job, ArrayRef<std::string> args,
                     function_ref<void()> beforeStart) const override {
    beforeStart();
    return runNative(job.module, job.options, args);
  }

  std::optional<uint64_t>
  countInstructions(StringRef executable,
                    function_ref<bool(StringRef)> isLibrary) const override {
    // All that is compiled from IR has a dot in its name, and is not local to
    // the runtime.
    auto isOwn = [&](const ExecutableSymbol &symbol) {
      StringRef name = symbol.name.split('.').second;
      return (symbol.file == "main" ||
              (symbol.file.empty() && !name.empty())) &&
             !name.starts_with("runtime.Error.") && !isLibrary(name);
    };
    return llvm::transformOptional(
        measureExecutable(executable, isOwn),
        [](MachineCode code) { return code.instructions; });
  }

  bool hasOptLevels() const override { return true; }

  /// The runtime passes arguments between erased and other code by hand.
  bool takesUnits() const override {
    return llvm::Triple(llvm::sys::getProcessTriple()).getArch() ==
           llvm::Triple::x86_64;
  }

  std::string describeMachine(const Options &options) const override {
    return describeProcessor(options);
  }

  FailureOr<std::string> compileUnit(const Job &job) const override {
    return compileNativeUnit(job.module, job.options);
  }

  FailureOr<std::string> link(ArrayRef<StringRef> units) const override {
    return linkUnits(units);
  }
};
} // namespace

std::unique_ptr<Backend> fgg::createNativeBackend() {
  return std::make_unique<NativeBackend>();
}
