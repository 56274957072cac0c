//===- Compilation.cpp - A program on its way through LLVM ----------------===//

#include "lib/Target/Native/Compilation.h"

#include "dialects/Typing/Units.h"
#include "lib/Conversion/FGToLLVM/Passes.h"
#include "lib/Target/Native/CodeGeneration.h"
#include "lib/Target/Native/FastPaths.h"
#include "lib/Target/Native/FrameRecords.h"
#include "lib/Target/Native/Optimize.h"
#include "lib/Target/Native/RuntimeGlue.h"
#include "lib/Target/Native/Safepoints.h"
#include "lib/Toolchain/Records.h"
#include "lib/Transforms/Passes.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "runtime/Abi.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"

#include <mutex>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

static llvm::SubtargetFeatures getHostFeatures() {
  llvm::SubtargetFeatures features;
  for (const auto &feature : llvm::sys::getHostCPUFeatures())
    features.AddFeature(feature.getKey(), feature.getValue());
  return features;
}

std::string fgg::describeProcessor(const NativeOptions &options) {
  if (options.cpu != "native")
    return options.cpu;
  return llvm::sys::getHostCPUName().str() + getHostFeatures().getString();
}

static std::unique_ptr<llvm::TargetMachine>
createMachine(const NativeOptions &options, Loader loader, Location loc) {
  static std::once_flag once;
  std::call_once(once, [] {
    llvm::InitializeNativeTarget();
    llvm::InitializeNativeTargetAsmPrinter();
    // A few comparisons are predicted better than one indirect jump. LLVM has
    // no other way to say so.
    llvm::cl::getRegisteredOptions()
        .lookup("min-jump-table-entries")
        ->addOccurrence(0, "", "8");
  });
  llvm::Triple triple(llvm::sys::getProcessTriple());
  if (triple.getArch() != llvm::Triple::x86_64) {
    emitError(loc) << "native code is for x86-64 only; use --backend=go";
    return nullptr;
  }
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
    features = getHostFeatures();
  } else if (cpu.empty()) {
    cpu = "x86-64";
  } else {
    auto describe = [&](StringRef name) {
      return std::unique_ptr<llvm::MCSubtargetInfo>(
          target->createMCSubtargetInfo(triple, name, ""));
    };
    if (!describe("")->isCPUStringValid(cpu) ||
        !describe(cpu)->checkFeatures("+64bit")) {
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

static std::unique_ptr<llvm::TargetMachine>
copyMachine(const llvm::TargetMachine &machine) {
  return std::unique_ptr<llvm::TargetMachine>(
      machine.getTarget().createTargetMachine(
          machine.getTargetTriple(), machine.getTargetCPU(),
          machine.getTargetFeatureString(), machine.Options,
          machine.getRelocationModel(), machine.getCodeModel(),
          machine.getOptLevel()));
}

/// Translates a program and runs the passes that need all of it. Then hands it
/// to `use`, with the machine that it is for.
static LogicalResult
translate(ModuleOp source, const NativeOptions &options, Loader loader,
          function_ref<void(llvm::Module &, llvm::TargetMachine &)> use) {
  std::unique_ptr<llvm::TargetMachine> machine =
      createMachine(options, loader, UnknownLoc::get(source.getContext()));
  if (!machine)
    return failure();

  registerBuiltinDialectTranslation(*source.getContext());
  registerLLVMDialectTranslation(*source.getContext());
  llvm::LLVMContext context;
  context.setDiscardValueNames(true);
  std::unique_ptr<llvm::Module> module =
      translateModuleToLLVMIR(source, context, "main",
                              /*disableVerification=*/!options.verifies);
  if (!module)
    return failure();
  if (!isUnit(source) && (!module->getFunction(fggrt::entrySymbol) ||
                          !module->getNamedGlobal(fggrt::programSymbol)))
    return emitError(source.getLoc()) << "the module was not converted from fg";
  module->setTargetTriple(machine->getTargetTriple());
  module->setDataLayout(machine->createDataLayout());
  // This spares each `memmove` a jump through a stub.
  if (loader == Loader::System)
    module->setRtLibUseGOT();

  if (isUnit(source)) {
    // The linker drops what no unit uses.
    machine->Options.FunctionSections = machine->Options.DataSections = true;
    prepareUnit(*module);
  }
  keepCallsApart(*module);
  optimizeProgram(*module, *machine, options.optLevel);
  planPolls(*module, isUnit(source));
  if (isUnit(source))
    finishUnit(*module);
  else
    addMain(*module, /*isLinked=*/loader == Loader::System);
  use(*module, *machine);
  return success();
}

static void finishFunctions(llvm::Module &module, llvm::TargetMachine &machine,
                            const NativeOptions &options) {
  optimizeFunctions(module, machine, options.optLevel);
  insertPolls(module);
  if (options.optLevel > 0)
    inlineFastPaths(module);
}

FailureOr<std::vector<Object>>
native::compileToObjects(ModuleOp source, const NativeOptions &options,
                         Loader loader) {
  std::vector<Object> objects;
  auto compile = [&](llvm::Module &module, llvm::TargetMachine &shared) {
    auto unit = source->getAttrOfType<StringAttr>(linkage::unit);
    objects = compileInParts(
        module,
        {.areClose = loader == Loader::System,
         .unit = unit ? unit.getValue() : ""},
        [&](llvm::Module &part) {
          std::unique_ptr<llvm::TargetMachine> machine = copyMachine(shared);
          if (llvm::all_of(part, [](const llvm::Function &function) {
                return function.isDeclaration() || isGiant(function);
              }))
            machine->setOptLevel(llvm::CodeGenOptLevel::None);
          finishFunctions(part, *machine, options);
          return generateCode(part, *machine,
                              llvm::CodeGenFileType::ObjectFile);
        });
  };
  if (failed(translate(source, options, loader, compile)))
    return failure();
  return objects;
}

FailureOr<std::string> fgg::compileNativeUnit(ModuleOp unit,
                                              const NativeOptions &options) {
  auto objects = compileToObjects(unit, options, Loader::System);
  if (failed(objects))
    return failure();
  return joinRecord(llvm::to_vector_of<StringRef>(*objects));
}

void fgg::buildNativePipeline(OpPassManager &pipeline,
                              const NativeOptions &options) {
  if (options.optLevel > 0)
    buildOptimizationPipeline(pipeline);
  pipeline.addPass(createConvertFGToLLVMPass({options.debugInfo}));
}

LogicalResult fgg::printLLVMIR(ModuleOp source, const NativeOptions &options,
                               raw_ostream &os) {
  return translate(source, options, Loader::System,
                   [&](llvm::Module &module, llvm::TargetMachine &machine) {
                     finishFunctions(module, machine, options);
                     os << module;
                   });
}

LogicalResult fgg::printAssembly(ModuleOp source, const NativeOptions &options,
                                 raw_ostream &os) {
  return translate(source, options, Loader::System,
                   [&](llvm::Module &module, llvm::TargetMachine &machine) {
                     finishFunctions(module, machine, options);
                     os << generateCode(module, machine,
                                        llvm::CodeGenFileType::AssemblyFile);
                   });
}
