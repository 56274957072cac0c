//===- Compilation.cpp - One program on its way through the stages --------===//

#include "lib/Driver/Compilation.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Counting/Counter.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/Registration.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/ProgramSurvey.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Plugin/Loader.h"
#include "lib/Support/Locations.h"
#include "lib/Toolchain/Output.h"

#include "lib/Support/Generics.h"

#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "mlir/Pass/PassInstrumentation.h"

#include "dialects/Typing/Linkage.h"
#include "lib/Conversion/DictToFG/Passes.h"
#include "llvm/Support/BuryPointer.h"

using namespace mlir;
using namespace mlir::fgg;

Compilation::Compilation()
    : context(MLIRContext::Threading::DISABLED), diagnostics(sources, &context),
      relocation(&context,
                 [this](Diagnostic &each) { return moveToOwnCode(each); }),
      reproducer([this](MLIRContext *other) {
        if (makeModule)
          return makeModule(other);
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

/// The user can do nothing about a line of the library, or of a strategy's
/// support. Fails if the diagnostic stays as it is.
LogicalResult Compilation::moveToOwnCode(Diagnostic &diagnostic) {
  FileLineColLoc place = getFileLocation(diagnostic.getLocation());
  if (diagnostic.getSeverity() != DiagnosticSeverity::Error || !module ||
      !place || !isBuiltInPlace(place))
    return failure();
  auto use = findUseInOwnCode(*module, place);
  Location nowhere = UnknownLoc::get(&context);
  if (!use && diagnostic.getLocation() != module->getLoc())
    return failure();
  InFlightDiagnostic moved =
      emitError(use ? use->first : nowhere, diagnostic.str());
  if (use)
    moved.attachNote(nowhere)
        << "that is in " << SymbolTable::getSymbolName(use->second).getValue()
        << ", which comes with fgg and is needed here";
  for (const Diagnostic &note : diagnostic.getNotes())
    moved.attachNote(note.getLocation()) << note.str();
  return success();
}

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

Library fgg::chooseLibrary(const InputFlags &input,
                           const LoweringFlags &lowering,
                           const Backend &backend) {
  if (!backend.takesOpenModules() || input.printResult)
    return Library::BuiltIn;
  // Counts are to be of the same code on every backend.
  return lowering.strategy.getValue()->keepsLayouts && !lowering.counter &&
                 !lowering.passPipeline.getNumOccurrences()
             ? Library::PreferGo
             : Library::PreferBuiltIn;
}

LogicalResult fgg::requireOneRoot(const Inputs &inputs) {
  size_t count = inputs.getRoots().size();
  return count == 1 ? success()
                    : reportError("this needs one package, and " +
                                  Twine(count) + " are named");
}

OwningOpRef<ModuleOp> Compilation::read(llvm::SourceMgr &files,
                                        MLIRContext *into) {
  return isFromSource ? importSource(files, into, importOptions)
                      : parseSourceFile<ModuleOp>(files, into);
}

static PackageFiles describeFiles(const frontend::ListedPackage &package,
                                  const frontend::Listing &listing) {
  const frontend::Listing::Entry &entry = listing.getEntry(package.path);
  return {.path = package.path,
          .folder = package.folder,
          .modulePath = entry.modulePath,
          .moduleFolder = entry.moduleFolder,
          .otherFiles = entry.otherFiles,
          .ignoredFiles = entry.ignoredFiles,
          .isStandard = package.isStandard,
          .isExternal = package.isExternal,
          .isInMainModule = entry.isInMainModule};
}

LogicalResult Compilation::listPackages(Inputs &from,
                                        ArrayRef<std::string> roots, Way way) {
  TimingScope scope = timing.nest("List");
  auto refuse = [&](llvm::Error error) {
    return emitError(UnknownLoc::get(&context),
                     llvm::toString(std::move(error)));
  };
  llvm::Expected<const frontend::Listing &> listing = from.list();
  if (!listing)
    return refuse(listing.takeError());
  workspace.roots = from.areFiles() ? listing->getRoots() : roots;
  std::vector<frontend::ListedPackage> listed =
      from.getPurpose() == Inputs::Purpose::Tests
          ? listing->getTests(workspace.roots.front())
          : listing->getProgram(workspace.roots);
  if (way == Way::Closed) {
    if (listing->getEntry(workspace.roots.front()).package.isStandard)
      return refuse(llvm::createStringError(
          "package " + workspace.roots.front() +
          " is Go's own; --backend=" + getOpenBackend().name + " has it"));
    for (frontend::ListedPackage &package : listed) {
      package.isExternal = package.isStandard;
      package.isGiven = package.path == workspace.roots.front();
    }
  }
  packages = std::make_unique<frontend::PackageGraph>(std::move(listed));
  importOptions.packages = packages.get();
  if (way == Way::Open && from.getPurpose() != Inputs::Purpose::Tests)
    for (const frontend::ListedPackage &package : packages->getPackages())
      workspace.packages.push_back(describeFiles(package, *listing));
  if (way == Way::Open || from.areFiles())
    return success();

  llvm::Expected<frontend::Files> files = packages->read(*packages->getGiven());
  if (!files)
    return refuse(files.takeError());
  if (files->empty())
    return refuse(llvm::createStringError("package " + workspace.roots.front() +
                                          " has only tests"));
  listedFiles = std::move(*files);
  inputs = llvm::map_to_vector(
      listedFiles, [](const auto &file) { return file->getMemBufferRef(); });
  return success();
}

LogicalResult Compilation::read(Inputs &from, ArrayRef<std::string> roots,
                                Way way, bool verifies) {
  sources = llvm::SourceMgr();
  workspace = {.goFlags = from.getGoFlags(), .sources = getPluginPaths()};
  inputs.assign(from.getFiles());
  isFromSource = !from.isIR();
  importOptions = {.printResult = from.printsResult(),
                   .folder = from.getFolder().str(),
                   .isOpen = way == Way::Open};
  if (way != Way::Unlisted && failed(listPackages(from, roots, way)))
    return failure();
  workspace.go = from.getGo();
  for (llvm::MemoryBufferRef input : inputs)
    sources.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBuffer(input),
                               SMLoc());

  TimingScope scope = timing.nest("Read");
  module = read(sources, &context);
  if (!module)
    return failure();
  SmallVector<llvm::MemoryBufferRef> files = getImportedFiles();
  llvm::append_range(files, inputs);
  for (llvm::MemoryBufferRef file : files)
    workspace.sources.push_back(file.getBufferIdentifier().str());
  isBroken = isFromSource && verifies && failed(verify(*module));
  if (isBroken)
    return reportInternalError("the front end has made ill-typed IR");

  // The front end has located what it could.
  if (way != Way::Unlisted)
    for (const frontend::ListedPackage &package : packages->getPackages())
      if (!package.error.empty() && (way == Way::Open || !package.isStandard))
        return emitError(
            UnknownLoc::get(&context),
            (package.errorPlace.empty() ? "" : package.errorPlace + ": ") +
                package.error);
  return success();
}

LogicalResult Compilation::load(Inputs &from, ArrayRef<std::string> roots,
                                Library library,
                                function_ref<LogicalResult()> prepare,
                                Offer offer) {
  // Only files can be read without the go command, which is faster.
  SmallVector<Way> ways;
  bool needsList = !from.areFiles() || (from.hasTags() && from.canList());
  if (!needsList && library != Library::Go)
    ways.push_back(Way::Unlisted);
  bool mayNeedList = needsList || (library == Library::BuiltIn &&
                                   frontend::Module::around(from.getFolder()));
  if (from.canList() && mayNeedList && roots.size() == 1 &&
      library != Library::Go)
    ways.push_back(Way::Closed);
  if (from.canList() && library != Library::BuiltIn)
    ways.insert(library == Library::PreferBuiltIn ? ways.end() : ways.begin(),
                Way::Open);

  // Of the ways that fail, the user hears of the last that has read the
  // program, or else of the one that knows the most.
  std::vector<Diagnostic> shown;
  std::pair<bool, int> best = {false, -1};
  LogicalResult result = failure();
  for (size_t tried = 0; tried < ways.size(); ++tried) {
    Way way = ways[tried];
    std::vector<Diagnostic> held;
    std::optional<ScopedDiagnosticHandler> hold;
    if (ways.size() > 1 || offer)
      hold.emplace(&context, [&](Diagnostic &diagnostic) {
        held.push_back(std::move(diagnostic));
      });
    // On the way to Go, the strategy's output is checked, and Go checks it
    // again.
    bool verifies =
        !(way == Way::Open && library == Library::PreferGo && prepare);
    bool isRead = succeeded(read(from, roots, way, verifies));
    if (isRead && offer && offer(*module, {}))
      return failure();
    // Boxed layouts have fewer limits in a whole program, so for them an open
    // module is the last resort.
    bool wantsExact =
        isRead && prepare && way == Way::Open && !tried && ways.size() > 1;
    if (wantsExact)
      (*module)->setAttr(linkage::exactLayouts, UnitAttr::get(&context));
    result = success(isRead && (!prepare || succeeded(prepare())));
    if (wantsExact) {
      (*module)->removeAttr(linkage::exactLayouts);
      ways.push_back(way);
    }
    std::pair<bool, int> rank = {isRead, isRead ? 0
                                         : way == Way::Unlisted ||
                                                 importOptions.packages ||
                                                 !from.areFiles()
                                             ? static_cast<int>(way)
                                             : -1};
    if (succeeded(result) || isBroken || rank >= best) {
      best = rank;
      shown = std::move(held);
    }
    if (succeeded(result) || isBroken || (isRead && way != Way::Open))
      break;
  }
  if (!best.first && !isBroken && offer && offer(nullptr, shown))
    return failure();
  for (Diagnostic &diagnostic : shown)
    context.getDiagEngine().emit(std::move(diagnostic));
  return result;
}

LogicalResult Compilation::load(const InputFlags &flags, Library library) {
  if (flags.files.empty())
    return reportError("no input file");
  return success(
      succeeded(ownInputs.open(flags, library == Library::BuiltIn
                                          ? Inputs::Purpose::Closed
                                          : Inputs::Purpose::Open)) &&
      succeeded(requireOneRoot(ownInputs)) &&
      succeeded(load(ownInputs, ownInputs.getRoots(), library)));
}

LogicalResult Compilation::load(Reproducer::Reader make) {
  TimingScope scope = timing.nest("Read");
  makeModule = std::move(make);
  module = makeModule(&context);
  return success(bool(module));
}

SmallVector<llvm::MemoryBufferRef> Compilation::getImportedFiles() const {
  SmallVector<llvm::MemoryBufferRef> files;
  for (unsigned id = inputs.size() + 1; id <= sources.getNumBuffers(); ++id)
    if (llvm::MemoryBufferRef file = *sources.getMemoryBuffer(id);
        !file.getBufferIdentifier().starts_with(frontend::kStandardFolder))
      files.push_back(file);
  return files;
}

void Compilation::printPackages() const {
  std::optional<frontend::PackageGraph> surveyed;
  if (!getPackages() && isFromSource) {
    std::optional<frontend::Module> around =
        frontend::Module::around(importOptions.folder);
    surveyed.emplace(
        frontend::surveyProgram(inputs, around ? &*around : nullptr));
  }
  if (const frontend::PackageGraph *graph =
          surveyed ? &*surveyed : getPackages())
    for (const frontend::ListedPackage &package : graph->getPackages())
      if (!package.isExternal)
        llvm::errs() << package.path + "\n";
}

LogicalResult Compilation::checkOutput(StringRef path) const {
  return checkOutputPath(path, workspace.sources);
}

LogicalResult Compilation::requireMain() {
  bool isLowered = !module->getBody()->empty() &&
                   llvm::all_of(*module->getBody(),
                                [](Operation &op) { return !isGoOp(&op); });
  if (isLowered || hasMain(*module))
    return success();
  // Go finds the function in a package that it compiles itself.
  const frontend::ListedPackage *root =
      getPackages() ? packages->lookup(workspace.roots.front()) : nullptr;
  if (root && root->isExternal)
    return root->name == "main"
               ? success()
               : emitError(UnknownLoc::get(&context),
                           "package " + root->path + " is not a program");
  StringRef file = inputs.empty() ? root->files.front()
                                  : inputs.front().getBufferIdentifier();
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
  OutputCheck(std::string &culprit, bool checksStages)
      : culprit(culprit), checksStages(checksStages) {}

  void runBeforePass(Pass *, Operation *op) override {
    depth += isa<ModuleOp>(op) ? 1 : 0;
  }

  void runAfterPass(Pass *pass, Operation *op) override {
    bool isStage = isa<ModuleOp>(op) && --depth;
    if ((isStage && !checksStages) || succeeded(verify(op)))
      return;
    culprit =
        pass->getArgument().empty() ? pass->getName() : pass->getArgument();
    signalPassFailure(pass);
  }

  std::string &culprit;
  /// If not, those of a strategy are checked together, to save time.
  bool checksStages;
  unsigned depth = 0;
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
    passes.addInstrumentation(
        std::make_unique<OutputCheck>(culprit, checksStages));
  if (failed(applyPassManagerCLOptions(passes)) || failed(addPasses(passes)))
    return failure();
  if (passes.empty())
    return success();
  passes.enableTiming(timing);
  reproducer.record(passes);
  LogicalResult result = passes.run(*module);
  if (culprit.empty())
    return result;
  isBroken = true;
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
  std::optional<Descent> descent;
  if (flags.explain && (flags.passPipeline.getNumOccurrences() ||
                        !flags.strategy.getValue()->explainsItself))
    descent.emplace(*module);
  if (failed(runStrategyPasses(flags)))
    return failure();
  if (descent) {
    descent->trace(*module);
    descent->explain();
  }
  return success();
}

LogicalResult Compilation::runStrategyPasses(const LoweringFlags &flags) {
  checksStages = flags.verifyEach;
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
  if (flags.counter)
    flags.counter->noteSource(*module);
  if (failed(runStrategy(flags)) || failed(finishStrategy(flags)))
    return failure();
  if (!flags.counter)
    return success();
  flags.counter->instrument(*module);
  return succeeded(verify(*module))
             ? success()
             : reportInternalError("--count has made ill-typed IR");
}

LogicalResult Compilation::finishStrategy(const LoweringFlags &flags) {
  if (failed(requireNoGenerics(*module)))
    return failure();
  // The strategies that come with fgg have done this.
  bool mayStopEarly = !isFromSource || flags.passPipeline.getNumOccurrences() ||
                      !flags.strategy.getValue()->plugin.empty();
  if (!mayStopEarly || !usesDictDialect(*module))
    return success();
  return runPasses([](PassManager &passes) {
    passes.addPass(createConvertDictToFGPass());
    return success();
  });
}

LogicalResult Compilation::lowerFor(const Backend &backend,
                                    const LoweringFlags &flags) {
  return runPasses(
      [&](PassManager &passes) {
        backend.buildPipeline(passes, flags.getBackendOptions());
        return success();
      },
      flags.verifyEach || !backend.plugin.empty());
}
