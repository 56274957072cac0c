//===- Emit.cpp - fgg emit ------------------------------------------------===//

#include "lib/Driver/BuildChoice.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;
using target::Stage;
namespace cl = llvm::cl;

namespace {

struct OfferedStage : Stage {
  /// Null for the IR, which every backend has.
  const Backend *backend;
};

/// The IR, and then what the backends print.
std::vector<OfferedStage> getAllStages() {
  auto print = [](const target::Job &job, raw_ostream &os) {
    job.module->print(os, OpPrintingFlags().assumeVerified());
    return success();
  };
  std::vector<OfferedStage> stages = {
      {{"mlir", "The IR, generic unless a strategy or a backend is named",
        Stage::After::Reading, print, /*takesOpenModules=*/true},
       nullptr}};
  for (const Backend *backend : getBackends())
    for (Stage &stage : backend->getStages())
      stages.push_back({std::move(stage), backend});
  return stages;
}

struct StageParser : NameParser<OfferedStage> {
  explicit StageParser(cl::Option &option)
      : NameParser(option, "stage", "stages") {}
};

struct EmitFlags {
  EmitFlags();

  /// The stage that `--to` and `--backend` name together.
  FailureOr<OfferedStage> findStage() const;

  const std::vector<OfferedStage> stages = getAllStages();
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  /// Of several stages with one name, it is the first.
  cl::opt<const OfferedStage *, false, StageParser> to{
      "to", cl::desc("The stage to print")};
  cl::opt<std::string> output{
      "o", cl::value_desc("file"), cl::init("-"),
      cl::desc("Write here in place of standard output; a folder gets Go as a "
               "module")};
};

} // namespace

EmitFlags::EmitFlags() {
  backend.setDescription("Whose stage to print; by default its first");
  llvm::StringSet<> names;
  for (const OfferedStage &stage : stages)
    if (names.insert(stage.name).second)
      to.getParser().addLiteralOption(stage.name, &stage, stage.summary);
}

FailureOr<OfferedStage> EmitFlags::findStage() const {
  const OfferedStage *named = to.getNumOccurrences() ? to.getValue() : nullptr;
  if (!backend.getNumOccurrences()) {
    if (!named)
      return reportError("name a stage with --to, or a backend with --backend");
    return *named;
  }
  if (named && !named->backend) {
    OfferedStage lowered = *named;
    lowered.after = Stage::After::Passes;
    lowered.takesOpenModules = backend->takesOpenModules();
    lowered.backend = backend.getValue();
    return lowered;
  }
  for (const OfferedStage &stage : stages)
    if (stage.backend == backend.getValue() &&
        (!named || stage.name == named->name))
      return stage;
  return reportError("the " + backend->name + " backend has no stage" +
                     (named ? " '" + named->name + "'" : ""));
}

static LogicalResult lowerTo(const OfferedStage &stage,
                             Compilation &compilation,
                             const LoweringFlags &flags) {
  if (stage.prepare)
    stage.prepare(compilation.getModule());
  switch (stage.after) {
  case Stage::After::Reading:
    return flags.isExplicit() ? compilation.runStrategy(flags) : success();
  case Stage::After::Strategy:
    return compilation.removeGenerics(flags);
  case Stage::After::Passes:
    return success(succeeded(compilation.requireMain()) &&
                   succeeded(compilation.removeGenerics(flags)) &&
                   succeeded(compilation.lowerFor(*stage.backend, flags)));
  }
  llvm_unreachable("unknown stage");
}

/// A path that is not there yet is taken for what the input is, unless its end
/// tells.
static bool namesFolder(StringRef output, StringRef input) {
  namespace fs = llvm::sys::fs;
  if (output == "-" || fs::exists(output))
    return output != "-" && fs::is_directory(output);
  return output.ends_with("/") ||
         (fs::is_directory(input) && !output.ends_with(".go"));
}

/// One program that needs nothing of Go's is printed as one file.
static Library chooseLibraryFor(const Stage &stage, const InputFlags &flags,
                                const Inputs &inputs, bool isFolder) {
  if (!stage.takesOpenModules || flags.printResult)
    return Library::BuiltIn;
  ArrayRef<std::string> roots = inputs.getRoots();
  bool isTree = llvm::any_of(
      flags.files, [](StringRef word) { return word.contains("..."); });
  return !inputs.areFiles() && (isTree || roots.size() > 1 ||
                                (isFolder && !inputs.isProgram(roots.front())))
             ? Library::Go
             : Library::PreferBuiltIn;
}

/// Prints the unit of the root package, whose imports it compiles.
static LogicalResult emitUnit(const EmitFlags &flags, const OfferedStage &stage,
                              Inputs &inputs) {
  const Backend &backend = stage.backend ? *stage.backend : *flags.backend;
  std::string text;
  auto print = [&](UnitCompilation &unit) {
    bool isLowered = stage.after == Stage::After::Passes;
    llvm::raw_string_ostream os(text);
    return success(((!isLowered && !flags.lowering.isExplicit()) ||
                    succeeded(unit.copyInstances())) &&
                   (!isLowered || succeeded(unit.lowerFor(backend))) &&
                   succeeded(stage.print(unit.getJob(), os)));
  };
  auto write = [&](SeparateBuild &build) {
    return success(
        succeeded(checkOutputPath(flags.output, build.getPlan().sources)) &&
        succeeded(writeResult(flags.output, text, FileKind::Text)));
  };
  Compilation whole;
  return BuildChoice(inputs, inputs.getRoots().front(), flags.lowering, backend,
                     /*isVerbose=*/false, write, print)
      .load(whole, inputs.getRoots(), Library::BuiltIn, {})
      .value_or(failure());
}

static LogicalResult emit(const EmitFlags &flags) {
  FailureOr<OfferedStage> stage = flags.findStage();
  const InputFlags &input = flags.input;
  StringRef output = flags.output;
  Inputs inputs;
  if (failed(stage) || failed(checkOutputPath(output, input.files)) ||
      failed(inputs.open(input, stage->backend ? getPurpose(*stage->backend)
                                               : Inputs::Purpose::Open)))
    return failure();
  if (flags.lowering.link == Linking::Separate)
    return success(succeeded(requireOneRoot(inputs)) &&
                   succeeded(emitUnit(flags, *stage, inputs)));
  if ((!stage->takesOpenModules || inputs.getRoots().empty()) &&
      failed(requireOneRoot(inputs)))
    return failure();

  bool isFolder = stage->writeFolder &&
                  namesFolder(output, inputs.areFiles() && !input.files.empty()
                                          ? StringRef(input.files.front())
                                          : ".");
  Compilation compilation;
  if (failed(compilation.load(
          inputs, inputs.getRoots(),
          chooseLibraryFor(*stage, input, inputs, isFolder), [&] {
            return success(
                succeeded(compilation.checkOutput(output)) &&
                succeeded(lowerTo(*stage, compilation, flags.lowering)));
          })))
    return failure();

  target::Job job = compilation.getJob(flags.lowering);
  if (isFolder)
    return success(
        (compilation.isOpen() || succeeded(compilation.requireMain())) &&
        succeeded(stage->writeFolder(job, output)));
  return compilation.timed("Print", [&] {
    std::string text;
    llvm::raw_string_ostream os(text);
    return failed(stage->print(job, os))
               ? failure()
               : writeResult(output, text, FileKind::Text);
  });
}

int fgg::emitCommand(CommandLine &commandLine) {
  EmitFlags flags;
  commandLine.parse();
  flags.lowering.foreignOptions = commandLine.getForeignOptions();
  return toExitStatus(emit(flags));
}
