//===- Compilation.cpp - A program on its way through LLVM ----------------===//

#include "lib/Target/Native/Compilation.h"

#include "lib/Conversion/Passes.h"
#include "lib/Runtime/Abi.h"
#include "lib/Transforms/Passes.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

static std::unique_ptr<llvm::TargetMachine>
createMachine(const NativeOptions &options, Loader loader, Location loc) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  llvm::Triple triple(llvm::sys::getProcessTriple());
  std::string error;
  const llvm::Target *target =
      llvm::TargetRegistry::lookupTarget(triple, error);
  if (!target) {
    emitError(loc) << error;
    return nullptr;
  }

  StringRef cpu = options.cpu;
  llvm::SubtargetFeatures features;
  if (cpu == "native") {
    cpu = llvm::sys::getHostCPUName();
    for (const auto &feature : llvm::sys::getHostCPUFeatures())
      features.AddFeature(feature.getKey(), feature.getValue());
  } else if (cpu.empty()) {
    cpu = triple.isX86() ? "x86-64" : "generic";
  } else {
    auto describe = [&](StringRef name) {
      return std::unique_ptr<llvm::MCSubtargetInfo>(
          target->createMCSubtargetInfo(triple, name, ""));
    };
    if (!describe("")->isCPUStringValid(cpu) ||
        (triple.isX86() && !describe(cpu)->checkFeatures("+64bit"))) {
      emitError(loc) << "unknown 64-bit processor '" << cpu << "'";
      return nullptr;
    }
  }

  llvm::TargetOptions targetOptions;
  targetOptions.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  return std::unique_ptr<llvm::TargetMachine>(target->createTargetMachine(
      triple, cpu, features.getString(), targetOptions,
      loader == Loader::JIT ? llvm::Reloc::PIC_ : llvm::Reloc::Static,
      llvm::CodeModel::Small,
      llvm::CodeGenOpt::getLevel(int(options.optLevel))
          .value_or(llvm::CodeGenOptLevel::Aggressive)));
}

Compilation::Compilation() : context(std::make_unique<llvm::LLVMContext>()) {}

Compilation::~Compilation() = default;

std::unique_ptr<Compilation> Compilation::create(ModuleOp source,
                                                 const NativeOptions &options,
                                                 Loader loader) {
  std::unique_ptr<Compilation> result(new Compilation);
  result->machine =
      createMachine(options, loader, UnknownLoc::get(source.getContext()));
  if (!result->machine)
    return nullptr;

  registerBuiltinDialectTranslation(*source.getContext());
  registerLLVMDialectTranslation(*source.getContext());
  result->module = translateModuleToLLVMIR(source, *result->context, "main");
  if (!result->module)
    return nullptr;
  llvm::Module &module = *result->module;
  if (!module.getFunction(fggrt::entrySymbol) ||
      !module.getNamedGlobal(fggrt::errorTypeSymbol)) {
    emitError(source.getLoc()) << "the module was not converted from fg";
    return nullptr;
  }
  module.setTargetTriple(result->machine->getTargetTriple());
  module.setDataLayout(result->machine->createDataLayout());

  if (options.optLevel > 0)
    optimize(module, *result->machine, options.optLevel);
  connectToRuntime(module, options.optLevel > 0);
  return result;
}

SmallString<0> Compilation::generate(llvm::CodeGenFileType type) {
  SmallString<0> bytes;
  llvm::raw_svector_ostream os(bytes);
  llvm::legacy::PassManager passes;
  if (machine->addPassesToEmitFile(passes, os, nullptr, type))
    llvm::reportFatalInternalError("the target cannot generate code");
  passes.run(*module);
  return bytes;
}

void fgg::buildNativePipeline(OpPassManager &pipeline,
                              const NativeOptions &options) {
  if (options.optLevel > 0)
    buildOptimizationPipeline(pipeline);
  pipeline.addPass(createConvertFGToLLVMPass());
}

LogicalResult fgg::printLLVMIR(ModuleOp module, const NativeOptions &options,
                               raw_ostream &os) {
  auto compilation = Compilation::create(module, options);
  if (compilation)
    os << compilation->getModule();
  return success(compilation != nullptr);
}

LogicalResult fgg::printAssembly(ModuleOp module, const NativeOptions &options,
                                 raw_ostream &os) {
  auto compilation = Compilation::create(module, options);
  if (compilation)
    os << compilation->generate(llvm::CodeGenFileType::AssemblyFile);
  return success(compilation != nullptr);
}
