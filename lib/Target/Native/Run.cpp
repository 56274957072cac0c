//===- Run.cpp - Running a program in this process ------------------------===//

#include "lib/Target/Native/Compilation.h"
#include "runtime/Abi.h"
#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/Debugging/ELFDebugObjectPlugin.h"
#include "llvm/ExecutionEngine/Orc/EPCDynamicLibrarySearchGenerator.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"

#include <dlfcn.h>
#include <ucontext.h>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
namespace orc = llvm::orc;

#if LLVM_ADDRESS_SANITIZER_BUILD
// A program runs on stacks that ASan knows nothing of, so these go past its
// own.
template <typename... Args>
[[clang::no_sanitize("address")]] static int callLibc(const char *name,
                                                      Args... args) {
  return reinterpret_cast<int (*)(Args...)>(dlsym(RTLD_NEXT, name))(args...);
}

extern "C" [[clang::no_sanitize("address")]] int
swapcontext(ucontext_t *from, const ucontext_t *to) noexcept {
  return callLibc("swapcontext", from, to);
}

extern "C" [[clang::no_sanitize("address")]] void _longjmp(jmp_buf target,
                                                           int value) noexcept {
  callLibc("_longjmp", target, value);
  __builtin_trap();
}
#endif

/// The runtime is part of the compiler, so the JIT has nothing of it to load.
static orc::SymbolMap getRuntimeSymbols(orc::ExecutionSession &session) {
  orc::SymbolMap symbols;
#define FGG_RUNTIME(Result, name, params, effect)                              \
  symbols[session.intern("fgg" #name)] = orc::ExecutorSymbolDef::fromPtr(      \
      &fggrt::fgg##name, llvm::JITSymbolFlags::Exported);
#include "runtime/Functions.def"
  return symbols;
}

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
