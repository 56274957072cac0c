//===- Compare.cpp - fgg compare ------------------------------------------===//

#include "lib/Compare/Contest.h"
#include "lib/Compare/Inspection.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Syntax/Lexer.h"
#include "lib/Frontend/Syntax/Spelling.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/FileSystem.h"

#include <cstdio>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;
namespace cl = llvm::cl;
namespace fs = llvm::sys::fs;

namespace {
struct CompareFlags {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;

  cl::list<const Strategy *, bool, StrategyParser> strategies{
      "strategies", cl::CommaSeparated, cl::value_desc("names"),
      cl::desc("The strategies to compare (default: all)")};
  cl::list<const Backend *, bool, BackendParser> backends{
      "backends", cl::CommaSeparated, cl::value_desc("names"),
      cl::desc("Build each strategy's output with each of these")};
  cl::opt<bool> withGo{
      "with-go", cl::init(true),
      cl::desc("Also give the source to Go's own compiler (default: true)")};
  cl::opt<std::string> goSource{
      "go-source", cl::value_desc("file"),
      cl::desc("Give Go's own compiler this version of the program")};
  cl::opt<Setting> setting{
      "setting", cl::desc("How to build and run"), cl::init(Setting::Default),
      cl::values(
          clEnumValN(Setting::Default, "default", "As programs are shipped"),
          clEnumValN(Setting::Paper, "paper",
                     "Without optimisation, collection and type-reps"))};
  cl::opt<unsigned> runs{
      "runs", cl::value_desc("count"), cl::init(1),
      cl::desc("Build and run each this many times (default: 1)")};
  cl::opt<unsigned> builds{
      "builds", cl::value_desc("count"),
      cl::desc("Build anew for only this many of the runs (default: all)")};
  cl::opt<unsigned> timeout{
      "timeout", cl::value_desc("seconds"), cl::init(60),
      cl::desc("Stop a run after this long; 0 never does (default: 60)")};
  cl::opt<unsigned> compileTimeout{
      "compile-timeout", cl::value_desc("seconds"), cl::init(300),
      cl::desc("Stop a compiler after this long (default: 300)")};
  cl::opt<bool> json{"json", cl::desc("Print every sample as JSON")};
  cl::opt<bool> html{
      "html",
      cl::desc("Print a page with charts, and any two listings side by side")};
  cl::opt<bool> count{
      "count",
      cl::desc(
          "Also count boxes, allocations and dynamic calls, in one more run")};
  cl::opt<bool> sizes{
      "sizes",
      cl::desc("Break the code's size down by declaration and instance")};
  cl::opt<std::string> benchmarks{
      "bench", cl::value_desc("pattern"),
      cl::desc("Run these benchmarks of a package, as go test -bench does")};
  cl::opt<std::string> output{
      "o", cl::value_desc("file"), cl::init("-"),
      cl::desc("Write here in place of standard output")};
  cl::opt<bool> launch{StringRef(kLaunchOption), cl::ReallyHidden};
  cl::opt<bool> inspects{StringRef(kInspectOption), cl::ReallyHidden};

  CompareFlags() { lowering.strategy.setHiddenFlag(cl::Hidden); }

  LogicalResult check() const;
  std::vector<Contestant> getContestants() const;
  std::vector<std::string> getCompilerArgs(ArrayRef<char *> words) const;
};
} // namespace

LogicalResult CompareFlags::check() const {
  if (json && html)
    return reportError("give --json or --html, not both");
  if (benchmarks.getNumOccurrences() &&
      (benchmarks.empty() || sizes || goSource.getNumOccurrences()))
    return reportError(
        "--bench needs a pattern, and takes neither --sizes nor --go-source");
  if (runs == 0)
    return reportError("--runs must be at least 1");
  if (builds.getNumOccurrences() && (builds == 0 || builds > runs))
    return reportError("--builds must be from 1 to the number of runs");
  if (setting == Setting::Paper && lowering.optLevel.getNumOccurrences() &&
      lowering.optLevel != LoweringFlags::O0)
    return reportError("--setting=paper builds at -O0");
  for (const std::string &path : input.files)
    if (bool isOther = false;
        path != "-" && !fs::is_other(path, isOther) && isOther)
      return reportError("'" + path +
                         "' can be read only once; give a file, or - for "
                         "standard input");
  if (goSource.getNumOccurrences()) {
    if (!withGo)
      return reportError("--go-source is for the row that --with-go=false "
                         "leaves out");
    if (failed(checkOutputPath(output, goSource.getValue())))
      return failure();
  }
  return checkOutputPath(output, input.files);
}

std::vector<Contestant> CompareFlags::getContestants() const {
  llvm::SetVector<const Strategy *> picked(strategies.begin(),
                                           strategies.end());
  if (lowering.strategy.getNumOccurrences())
    picked.insert(lowering.strategy.getValue());
  if (picked.empty())
    picked.insert_range(llvm::make_pointer_range(getStrategies()));

  auto targets =
      llvm::filter_to_vector(getBackends(), [&](const Backend *each) {
        return llvm::is_contained(backends, each) ||
               (each == backend.getValue() &&
                (backends.empty() || backend.getNumOccurrences()));
      });

  std::vector<Contestant> contestants;
  auto add = [&](const std::string &name, const std::string &flag) {
    for (const Backend *each : targets)
      contestants.push_back({name, each, {flag}});
  };
  for (const Strategy *strategy : picked)
    add(strategy->name, "--strategy=" + strategy->name);
  if (lowering.passPipeline.getNumOccurrences())
    add("pipeline", "--pass-pipeline=" + lowering.passPipeline.getValue());
  if (withGo)
    contestants.emplace_back();
  return contestants;
}

/// A `cl::list` overloads `&`.
static SmallVector<const cl::Option *> getAddresses(const auto &...options) {
  return {std::addressof(options)...};
}

/// Passes on every word that is not for this command, so that the options which
/// `fgg build` has or gains need no mention here.
std::vector<std::string>
CompareFlags::getCompilerArgs(ArrayRef<char *> words) const {
  const SmallVector<const cl::Option *> own = getAddresses(
      lowering.strategy, lowering.passPipeline, backend, strategies, backends,
      withGo, goSource, setting, runs, builds, timeout, compileTimeout, json,
      html, output, count, sizes, benchmarks);
  std::vector<std::string> args;
  if (setting == Setting::Paper)
    args = {"-O0", "--type-reps=false", "--closed-world=false"};
  for (size_t index = 0; index < words.size(); ++index) {
    StringRef word = words[index];
    const auto *option = llvm::find_if(own, [&](const cl::Option *option) {
      return word.starts_with("-") &&
             word.ltrim('-').split('=').first == option->ArgStr;
    });
    if (option == own.end())
      args.push_back(word.str());
    else if (!word.contains('=') &&
             (*option)->getValueExpectedFlag() == cl::ValueRequired)
      ++index;
  }
  return args;
}

/// Copies standard input to a file that each compiler can read in turn, and
/// makes that this process's input too.
static LogicalResult saveStandardInput(const std::string &path) {
  auto input = llvm::MemoryBuffer::getSTDIN();
  if (!input)
    return reportError("cannot read '-': " + input.getError().message());
  if (failed(writeOutput(path, (*input)->getBuffer(), FileKind::Text)))
    return failure();
  return std::freopen(path.c_str(), "r", stdin)
             ? success()
             : reportError("cannot read '" + path + "'");
}

static std::string findWhyNotGo(ArrayRef<SourceFile> files, bool isSource) {
  if (!isSource)
    return "the input is IR, which Go does not read";
  for (const SourceFile &file : files) {
    frontend::ErrorList errors;
    if (frontend::detectSpelling(frontend::tokenize(file.text, 1, errors),
                                 StringRef(file.name).ends_with(".go")) !=
        frontend::Spelling::Go)
      return file.name + " is in the papers' spelling, which Go does not read";
  }
  return "";
}

/// Checks the program once, so that its own errors are not taken for refusals.
static LogicalResult readProgram(const InputFlags &input, StringRef output,
                                 const ScratchFolder &folder, Plan &plan) {
  if (llvm::is_contained(input.files, "-")) {
    plan.inputPath = folder.getPath("stdin");
    if (failed(saveStandardInput(plan.inputPath)))
      return failure();
  }
  Compilation compilation;
  if (failed(compilation.load(input)) ||
      failed(compilation.checkOutput(output)) ||
      failed(compilation.requireMain()))
    return failure();
  ArrayRef<llvm::MemoryBufferRef> sources = compilation.getSourceFiles();
  plan.mainFileCount = sources.size();
  SmallVector<llvm::MemoryBufferRef> all(sources);
  all.append(compilation.getImportedFiles());
  for (llvm::MemoryBufferRef file : all)
    plan.files.push_back(
        {file.getBufferIdentifier().str(), file.getBuffer().str()});
  if (const std::string &path = input.files.front(); sources.empty())
    plan.files.push_back(path == "-"
                             ? SourceFile{"<stdin>", readFile(plan.inputPath)}
                             : SourceFile{path, readFile(path)});
  if (plan.needsListings) {
    Descent descent(compilation.getModule());
    for (const SourceFile &file : plan.files)
      plan.listings.push_back(splitSource(file.name, file.text, descent));
    plan.listings.push_back(
        splitIR("the source's IR", compilation.getModule()));
  }
  plan.library =
      LibraryFunctions(compilation.getModule(), frontend::isStandardPackage);
  if (plan.goFiles.empty()) {
    plan.goFiles = plan.files;
    plan.isModule =
        !sources.empty() && !llvm::is_contained(input.files, "-") &&
        frontend::Module::around(compilation.getFolder()).has_value();
    if (plan.isModule)
      plan.languageFlag = getLanguageFlag(compilation.getFolder());
    plan.whyNotGo = findWhyNotGo(plan.files, !sources.empty());
  }
  return success();
}

/// The package whose benchmarks are to run.
static LogicalResult readPackage(const InputFlags &flags, Plan &plan) {
  Inputs inputs;
  if (llvm::any_of(flags.files, namesFile))
    return reportError("--bench takes a package, and not files");
  if (failed(inputs.open(flags, Inputs::Purpose::Tests)) ||
      failed(requireOneRoot(inputs)))
    return failure();
  llvm::Expected<const frontend::Listing &> listing = inputs.list();
  if (!listing)
    return reportIfError(listing.takeError());
  const std::string &root = inputs.getRoots().front();
  plan.files = {{root, ""}};
  plan.folder = inputs.getFolder();
  plan.packageFolder = listing->getEntry(root).package.folder;
  plan.goFlags = flags.getGoFlags();
  if (!flags.tags.empty())
    plan.goFlags.push_back("-tags=" + flags.tags);
  for (const frontend::ListedPackage &package : listing->getTests(root))
    if (!package.isStandard || package.path == root)
      plan.packagePaths.push_back(package.path);
  return success();
}

static LogicalResult inspect(const CompareFlags &flags) {
  Compilation compilation;
  if (failed(compilation.load(flags.input)))
    return failure();
  Inspection inspection(compilation.getModule(), frontend::isStandardPackage);
  // A pipeline may stop at the dict dialect, which is worth seeing.
  if (failed(compilation.runStrategy(flags.lowering)))
    return failure();
  if (flags.html)
    inspection.list(compilation.getModule());
  if (failed(compilation.finishStrategy(flags.lowering)))
    return failure();
  inspection.print(compilation.getModule(), llvm::outs());
  return success();
}

static FailureOr<Results> measure(const CompareFlags &flags, Plan &plan) {
  ScratchFolder folder;
  if (failed(folder.create()) ||
      failed(plan.isOfPackage()
                 ? readPackage(flags.input, plan)
                 : readProgram(flags.input, flags.output, folder, plan)))
    return failure();
  return runContest(plan, folder);
}

int fgg::compareCommand(CommandLine &commandLine) {
  CompareFlags flags;
  std::vector<std::string> args = commandLine.takeProgramArgs();
  commandLine.parse();
  if (flags.launch)
    return toExitStatus(launch(args));
  if (flags.inspects)
    return toExitStatus(inspect(flags));
  if (failed(flags.check()))
    return 1;

  const cl::opt<bool> &typeReps = flags.lowering.typeReps;
  Plan plan = {.compilerArgs = flags.getCompilerArgs(commandLine.getWords()),
               .programArgs = args,
               .contestants = flags.getContestants(),
               .setting = flags.setting,
               .runs = flags.runs,
               .builds = flags.builds ? flags.builds : flags.runs,
               .timeoutSeconds = flags.timeout,
               .compileTimeoutSeconds = flags.compileTimeout,
               .hasTypeReps = typeReps.getNumOccurrences()
                                  ? typeReps.getValue()
                                  : flags.setting != Setting::Paper,
               .printsResult = flags.input.printResult,
               .needsListings = flags.html,
               .counts = flags.count,
               .showsSizes = flags.sizes,
               .benchmarks = flags.benchmarks};
  if (flags.goSource.getNumOccurrences()) {
    const std::string &path = flags.goSource;
    auto file = llvm::MemoryBuffer::getFile(path);
    if (!file)
      return toExitStatus(reportError("cannot read '" + path +
                                      "': " + file.getError().message()));
    plan.goFiles = {{path, (*file)->getBuffer().str()}};
  }
  FailureOr<Results> results = measure(flags, plan);
  if (failed(results))
    return 1;

  std::string text;
  llvm::raw_string_ostream os(text);
  auto *print = flags.json ? printJSON : flags.html ? printHTML : printTable;
  print(plan, *results, os);
  return toExitStatus(writeResult(flags.output, text, FileKind::Text));
}
