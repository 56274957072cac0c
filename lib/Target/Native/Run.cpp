//===- Run.cpp - Running a program in this process ------------------------===//

#include "lib/Target/Native/Compilation.h"
#include "runtime/Abi.h"
#include "runtime/FrameAbi.h"
#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/Debugging/ELFDebugObjectPlugin.h"
#include "llvm/ExecutionEngine/Orc/EPCDynamicLibrarySearchGenerator.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
namespace orc = llvm::orc;

#define FGG_GATE_None(name)
#define FGG_GATE_Polls(name) FGG_GATE(name)
#define FGG_GATE_Waits(name) FGG_GATE(name)

extern "C" {
#define FGG_GATE(name) void fggGateTo##name();
#define FGG_RUNTIME(Result, name, params, effect, gate) FGG_GATE_##gate(name)
#include "runtime/Functions.def"
#undef FGG_GATE
void fggSafepoint();
}

/// The runtime is part of the compiler, so the JIT has nothing of it to load.
static orc::SymbolMap getRuntimeSymbols(orc::ExecutionSession &session) {
  orc::SymbolMap symbols;
  auto add = [&](StringRef name, auto *function) {
    symbols[session.intern(name)] = orc::ExecutorSymbolDef::fromPtr(
        function, llvm::JITSymbolFlags::Exported);
  };
#define FGG_GATE(name) add("fggGateTo" #name, &fggGateTo##name);
#define FGG_RUNTIME(Result, name, params, effect, gate)                        \
  add("fgg" #name, &fggrt::fgg##name);                                         \
  FGG_GATE_##gate(name)
#include "runtime/Functions.def"
  add(fggrt::safepointSymbol, &fggSafepoint);
  add(fggrt::markRecoverySymbol, &fggrt::fggMarkRecovery);
  return symbols;
}

namespace {
/// Tells the runtime where the records of each object's functions are.
struct RecordsPlugin : orc::ObjectLinkingLayer::Plugin {
  void modifyPassConfig(orc::MaterializationResponsibility &,
                        llvm::jitlink::LinkGraph &graph,
                        llvm::jitlink::PassConfiguration &passes) override {
    llvm::jitlink::Section *section =
        graph.findSectionByName(fggrt::codeSection);
    if (!section)
      return;
    for (llvm::jitlink::Block *block : section->blocks())
      graph.addAnonymousSymbol(*block, 0, block->getSize(),
                               /*IsCallable=*/false, /*IsLive=*/true);
    passes.PostFixupPasses.push_back([section](llvm::jitlink::LinkGraph &) {
      for (llvm::jitlink::Block *block : section->blocks())
        fggrt::addCodeRecords(block->getRange().Start.toPtr<const char *>(),
                              block->getRange().End.toPtr<const char *>());
      return llvm::Error::success();
    });
  }
  llvm::Error notifyFailed(orc::MaterializationResponsibility &) override {
    return llvm::Error::success();
  }
  llvm::Error notifyRemovingResources(orc::JITDylib &,
                                      orc::ResourceKey) override {
    return llvm::Error::success();
  }
  void notifyTransferringResources(orc::JITDylib &, orc::ResourceKey,
                                   orc::ResourceKey) override {}
};
} // namespace

static llvm::Error tellDebuggers(orc::ObjectLinkingLayer &linker) {
  llvm::Error error = llvm::Error::success();
  llvm::ErrorAsOutParameter out(error);
  linker.addPlugin(std::make_unique<orc::ELFDebugObjectPlugin>(
      linker.getExecutionSession(), /*RequireDebugSections=*/true,
      /*AutoRegisterCode=*/true, error));
  return error;
}

static llvm::Expected<int> linkAndRun(orc::ObjectLinkingLayer &linker,
                                      ArrayRef<Object> objects,
                                      ArrayRef<std::string> args) {
  orc::ExecutionSession &session = linker.getExecutionSession();
  orc::JITDylib &library = session.createBareJITDylib("main");
  auto libc =
      orc::EPCDynamicLibrarySearchGenerator::GetForTargetProcess(session);
  if (!libc)
    return libc.takeError();
  library.addGenerator(std::move(*libc));
  if (auto error =
          library.define(orc::absoluteSymbols(getRuntimeSymbols(session))))
    return error;
  for (StringRef object : objects)
    if (auto error = linker.add(library, llvm::MemoryBuffer::getMemBuffer(
                                             object, "program", false)))
      return error;
  auto main = session.lookup({&library}, "main");
  if (!main)
    return main.takeError();
  return session.getExecutorProcessControl().runAsMain(main->getAddress(),
                                                       args);
}

static llvm::Expected<int> run(ArrayRef<Object> objects,
                               ArrayRef<std::string> args, bool isDebugged) {
  auto process = orc::SelfExecutorProcessControl::Create(
      nullptr, std::make_unique<orc::InPlaceTaskDispatcher>());
  if (!process)
    return process.takeError();
  orc::ExecutionSession session(std::move(*process));
  orc::ObjectLinkingLayer linker(session);
  linker.addPlugin(std::make_unique<RecordsPlugin>());
  llvm::Error error =
      isDebugged ? tellDebuggers(linker) : llvm::Error::success();
  llvm::Expected<int> status =
      error ? std::move(error) : linkAndRun(linker, objects, args);
  llvm::consumeError(session.endSession());
  return status;
}

FailureOr<int> fgg::runNative(ModuleOp module, const NativeOptions &options,
                              ArrayRef<std::string> args) {
  NativeOptions forHost = options;
  if (forHost.cpu.empty())
    forHost.cpu = "native";
  auto objects = compileToObjects(module, forHost, Loader::JIT);
  if (failed(objects))
    return failure();
  llvm::Expected<int> status = run(*objects, args, options.debugInfo);
  if (!status)
    return emitError(UnknownLoc::get(module.getContext()))
           << "cannot run the program: " << llvm::toString(status.takeError());
  return *status;
}
