//===- Compilation.cpp - One program on its way through the stages --------===//

#include "lib/Driver/Compilation.h"

#include "dialects/FG/FGOps.h"

#include "lib/Driver/Command.h"
#include "lib/Driver/Registration.h"
#include "lib/Frontend/Frontend.h"
#include "lib/Support/Generics.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "llvm/Support/BuryPointer.h"

using namespace mlir;
using namespace mlir::fgg;

Compilation::Compilation()
    : context(MLIRContext::Threading::DISABLED),
      diagnostics(sources, &context) {
  DialectRegistry registry;
  registerAllDialects(registry);
  context.appendDialectRegistry(registry);
  applyDefaultTimingManagerCLOptions(timingManager);
  timing = timingManager.getRootScope();
}

// Freeing a large module op by op would only delay the exit.
Compilation::~Compilation() { llvm::BuryPointer(module.release()); }

LogicalResult Compilation::timed(StringRef name,
                                 function_ref<LogicalResult()> step) {
  TimingScope scope = timing.nest(name);
  return step();
}

void Compilation::finishTiming() {
  timing.stop();
  timingManager.print();
  timingManager.setEnabled(false);
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

/// Whether a file holds IR. Where its name does not tell, its first word does.
static bool isIR(llvm::MemoryBufferRef file) {
  StringRef name = file.getBufferIdentifier();
  if (name.ends_with(".mlir") || isBytecode(file))
    return true;
  StringRef text = file.getBuffer().ltrim();
  while (text.starts_with("//"))
    text = text.split('\n').second.ltrim();
  return llvm::any_of(
             ArrayRef<StringRef>{"module", "fg.", "fgg.", "llvm.", "\"", "#",
                                 "!"},
             [&](StringRef start) { return text.starts_with(start); }) &&
         !name.ends_with(".go") && !name.ends_with(".fgg") &&
         !name.ends_with(".fg");
}

LogicalResult Compilation::readFiles(ArrayRef<std::string> files) {
  if (files.empty())
    return reportError("no input file");
  for (const std::string &path : files) {
    auto file = llvm::MemoryBuffer::getFileOrSTDIN(path);
    if (!file)
      return reportError("cannot read '" + path +
                         "': " + file.getError().message());
    if (isIR(**file)) {
      if (files.size() > 1)
        return reportError("'" + path +
                           "' holds IR, so it must be the only input");
      isFromSource = false;
    }
    sources.AddNewSourceBuffer(std::move(*file), SMLoc());
  }
  return success();
}

LogicalResult Compilation::load(const InputFlags &flags) {
  if (failed(readFiles(flags.files)))
    return failure();
  if (!isFromSource && flags.printResult)
    return reportError("--print-result needs source; give it to the command "
                       "that made this IR");
  TimingScope scope = timing.nest("Read");
  module = isFromSource ? importSource(sources, &context,
                                       {.printResult = flags.printResult})
                        : parseSourceFile<ModuleOp>(sources, &context);
  return success(module && (!isFromSource || succeeded(verify(*module))));
}

LogicalResult Compilation::requireMain() {
  bool isLowered = llvm::any_of(*module->getBody(), [](Operation &op) {
    return op.getName().getDialectNamespace() == "llvm";
  });
  if (isLowered || module->lookupSymbol<fg::FuncOp>("main"))
    return success();
  StringRef file =
      sources.getMemoryBuffer(sources.getMainFileID())->getBufferIdentifier();
  return emitError(FileLineColLoc::get(&context, file, 1, 1),
                   "the program has no function main");
}

//===----------------------------------------------------------------------===//
// Lowering
//===----------------------------------------------------------------------===//

LogicalResult
Compilation::runPasses(function_ref<LogicalResult(PassManager &)> addPasses) {
  auto passes =
      PassManager::on<ModuleOp>(&context, PassManager::Nesting::Implicit);
  if (failed(applyPassManagerCLOptions(passes)) || failed(addPasses(passes)))
    return failure();
  passes.enableTiming(timing);
  return passes.run(*module);
}

LogicalResult fgg::addPipeline(StringRef text, PassManager &passes) {
  registerAllPasses();
  text = text.trim();
  if (text.ends_with(")") && text.consume_front("builtin.module("))
    text = text.drop_back();
  std::string message;
  llvm::raw_string_ostream os(message);
  if (failed(parsePassPipeline(text, passes, os)))
    return reportError("bad --pass-pipeline: " + StringRef(message).rtrim());
  return success();
}

LogicalResult Compilation::runStrategy(const LoweringFlags &flags) {
  if (flags.passPipeline.getNumOccurrences()) {
    if (flags.strategy.getNumOccurrences())
      return reportError("give --strategy or --pass-pipeline, not both");
    return runPasses([&](PassManager &passes) {
      return addPipeline(flags.passPipeline, passes);
    });
  }
  if (!isFromSource && !findGenericOp(*module))
    return success();
  const Strategy &strategy = *flags.strategy.getValue();
  LogicalResult result = runPasses([&](PassManager &passes) {
    strategy.buildPipeline(passes, flags.getStrategyOptions());
    return success();
  });
  if (failed(result) || strategy.plugin.empty())
    return result;
  return requireNoGenerics(*module, strategy.name);
}

LogicalResult Compilation::removeGenerics(const LoweringFlags &flags) {
  return success(succeeded(runStrategy(flags)) &&
                 succeeded(requireNoGenerics(*module)));
}

LogicalResult Compilation::lowerToLLVM(const LoweringFlags &flags) {
  return runPasses([&](PassManager &passes) {
    passes.enableVerifier(flags.verifyEach);
    buildNativePipeline(passes, flags.getNativeOptions());
    return success();
  });
}
