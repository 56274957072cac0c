//===- Compilation.cpp - One program on its way through the stages --------===//

#include "lib/Driver/Compilation.h"

#include "dialects/FG/FGOps.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/Output.h"
#include "lib/Driver/Registration.h"
#include "lib/Frontend/Check/StandardPackages.h"
#include "lib/Frontend/Module.h"
#include "lib/Frontend/Syntax/Encoding.h"
#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Support/Generics.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "mlir/Pass/PassInstrumentation.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace mlir::fgg;

Compilation::Compilation()
    : context(MLIRContext::Threading::DISABLED), diagnostics(sources, &context),
      reproducer([this](MLIRContext *other) {
        llvm::SourceMgr files;
        for (llvm::MemoryBufferRef input : inputs)
          files.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBuffer(input),
                                   SMLoc());
        return read(files, other);
      }) {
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

/// Stops early in source that is past the front end's limit, as a stream may
/// have no end.
static llvm::Expected<std::string> readBytes(const std::string &path) {
  namespace fs = llvm::sys::fs;
  llvm::Expected<fs::file_t> file =
      path == "-" ? fs::getStdinHandle() : fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  llvm::scope_exit close([&] {
    if (path != "-")
      std::ignore = fs::closeFile(*file);
  });
  std::string bytes;
  std::vector<char> chunk(1 << 16);
  while (bytes.size() <= frontend::limits::fileBytes || isIR({bytes, path})) {
    llvm::Expected<size_t> count = fs::readNativeFile(*file, chunk);
    if (!count)
      return count.takeError();
    if (*count == 0)
      break;
    bytes.append(chunk.data(), *count);
  }
  return bytes;
}

void Compilation::addInput(std::unique_ptr<llvm::MemoryBuffer> file) {
  inputs.push_back(*file);
  sources.AddNewSourceBuffer(std::move(file), SMLoc());
}

LogicalResult Compilation::readFolder(const std::string &folder) {
  auto files = frontend::Module::readPackage(folder);
  if (!files)
    return reportError(llvm::toString(files.takeError()));
  importOptions.folder = folder;
  for (std::unique_ptr<llvm::MemoryBuffer> &file : *files)
    addInput(std::move(file));
  return success();
}

LogicalResult Compilation::readFiles(ArrayRef<std::string> files) {
  if (files.empty())
    return reportError("no input file");
  if (files.size() == 1 && llvm::sys::fs::is_directory(files.front()))
    return readFolder(files.front());
  StringRef folder = llvm::sys::path::parent_path(files.front());
  importOptions.folder = folder.empty() ? "." : folder;
  for (const std::string &path : files) {
    llvm::Expected<std::string> bytes = readBytes(path);
    if (!bytes)
      return reportError("cannot read '" + path +
                         "': " + llvm::toString(bytes.takeError()));
    if (std::optional<std::string> text = frontend::normalizeEncoding(*bytes);
        text && !isBytecode({*bytes, path}))
      *bytes = std::move(*text);
    auto file = llvm::MemoryBuffer::getMemBufferCopy(
        *bytes, path == "-" ? "<stdin>" : StringRef(path));
    if (isIR(*file)) {
      if (files.size() > 1)
        return reportError("'" + path +
                           "' holds IR, so it must be the only input");
      isFromSource = false;
    }
    addInput(std::move(file));
  }
  return success();
}

OwningOpRef<ModuleOp> Compilation::read(llvm::SourceMgr &files,
                                        MLIRContext *into) {
  return isFromSource ? importSource(files, into, importOptions)
                      : parseSourceFile<ModuleOp>(files, into);
}

LogicalResult Compilation::load(const InputFlags &flags) {
  if (failed(readFiles(flags.files)))
    return failure();
  if (!isFromSource && flags.printResult)
    return reportError("--print-result needs source; give it to the command "
                       "that made this IR");
  TimingScope scope = timing.nest("Read");
  importOptions.printResult = flags.printResult;
  module = read(sources, &context);
  if (module && isFromSource && failed(verify(*module)))
    return reportInternalError("the front end has made ill-typed IR");
  return success(module.get() != nullptr);
}

SmallVector<llvm::MemoryBufferRef> Compilation::getImportedFiles() const {
  SmallVector<llvm::MemoryBufferRef> files;
  for (unsigned id = inputs.size() + 1; id <= sources.getNumBuffers(); ++id)
    if (llvm::MemoryBufferRef file = *sources.getMemoryBuffer(id);
        !file.getBufferIdentifier().starts_with(frontend::kStandardFolder))
      files.push_back(file);
  return files;
}

LogicalResult Compilation::checkOutput(StringRef path) const {
  SmallVector<llvm::MemoryBufferRef> files = getImportedFiles();
  llvm::append_range(files, inputs);
  return checkOutputPath(path, llvm::map_to_vector(files, [](auto file) {
                           return file.getBufferIdentifier().str();
                         }));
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

namespace {
/// Verifies in the pass manager's place, which does not tell ill-typed output
/// from a refusal.
struct OutputCheck : PassInstrumentation {
  explicit OutputCheck(std::string &culprit) : culprit(culprit) {}

  void runAfterPass(Pass *pass, Operation *op) override {
    if (succeeded(verify(op)))
      return;
    culprit =
        pass->getArgument().empty() ? pass->getName() : pass->getArgument();
    signalPassFailure(pass);
  }

  std::string &culprit;
};
} // namespace

LogicalResult
Compilation::runPasses(function_ref<LogicalResult(PassManager &)> addPasses,
                       bool verifies) {
  auto passes =
      PassManager::on<ModuleOp>(&context, PassManager::Nesting::Implicit);
  std::string culprit;
  passes.enableVerifier(false);
  if (verifies)
    passes.addInstrumentation(std::make_unique<OutputCheck>(culprit));
  if (failed(applyPassManagerCLOptions(passes)) || failed(addPasses(passes)))
    return failure();
  passes.enableTiming(timing);
  reproducer.record(passes);
  LogicalResult result = passes.run(*module);
  if (culprit.empty())
    return result;
  result =
      reportInternalError("the pass " + culprit + " has made ill-typed IR");
  reproducer.write();
  return result;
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
  return runPasses(
      [&](PassManager &passes) {
        buildNativePipeline(passes, flags.getNativeOptions());
        return success();
      },
      flags.verifyEach);
}
