//===- Contest.cpp - Building and running each contestant -----------------===//
//
// Each round builds and runs every contestant once, so that a change in the
// machine's speed falls on all of them alike. Each step is a process of its
// own, and whatever becomes of it, the contest goes on.
//
//===----------------------------------------------------------------------===//

#include "lib/Compare/Contest.h"

#include "lib/Compare/GoRow.h"
#include "lib/Compare/Inspection.h"
#include "lib/Compare/PackageBenchmarks.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/GoCommand.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/SHA256.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;
namespace fs = llvm::sys::fs;

/// How much of a process's output is kept for the reports.
static constexpr size_t kExcerptBytes = 1 << 16;

/// The strategy that is the reference where Go is not.
static constexpr StringLiteral kReferenceStrategy = "dict";

namespace {

/// One compilation, in a folder of its own.
struct Build {
  std::string directory;
  Usage usage;
  /// Go's object code for package main.
  std::string archive;

  std::string getPath(const Twine &name) const {
    return (directory + "/" + name).str();
  }
  std::string getExecutable() const { return getPath("program"); }
};

/// A step that returns failure ends the contest. One that only goes badly for a
/// contestant sets its entry's status.
class Contest {
public:
  Contest(const Plan &plan, const ScratchFolder &folder)
      : plan(plan), folder(folder) {}

  FailureOr<Results> run();

private:
  Entry enter(const Contestant &contestant) const;
  LogicalResult takeTurn(Entry &entry, Build &build);
  LogicalResult rebuild(Entry &entry, Build &build);
  LogicalResult compile(Entry &entry, Build &build);
  LogicalResult inspect(Entry &entry, const Build &build);
  LogicalResult count(Entry &entry, const Build &build);
  LogicalResult execute(Entry &entry, const Build &build);
  LogicalResult judge(Results &results);

  FailureOr<JobResult> runFgg(std::vector<std::string> args, const Entry &entry,
                              ArrayRef<std::string> last = {}) const;
  void record(const JobResult &step, Entry &entry, Build &build) const;

  const Plan &plan;
  const ScratchFolder &folder;
  unsigned numBuilds = 0;
  /// The last entry whose strategy was inspected.
  const Entry *inspected = nullptr;
};

} // namespace

static void showProgress(const Twine &text) {
  if (llvm::errs().is_displayed() && llvm::errs().has_colors())
    llvm::errs() << "\r\x1b[K" << text;
}

//===----------------------------------------------------------------------===//
// Compiling
//===----------------------------------------------------------------------===//

FailureOr<JobResult> Contest::runFgg(std::vector<std::string> args,
                                     const Entry &entry,
                                     ArrayRef<std::string> last) const {
  args.insert(args.begin(), kOwnExecutable.str());
  llvm::append_range(args, entry.contestant.flags);
  llvm::append_range(args, plan.compilerArgs);
  llvm::append_range(args, last);
  return runJob(
      folder,
      {.words = std::move(args), .name = "fgg", .input = plan.inputPath},
      plan.compileTimeoutSeconds);
}

/// The first error, which may follow warnings. Go does not mark its own.
static StringRef findFirstError(StringRef diagnostics) {
  for (StringRef line : llvm::split(diagnostics, '\n'))
    if (line.contains(": error: "))
      return line;
  return diagnostics.split('\n').first;
}

void Contest::record(const JobResult &step, Entry &entry, Build &build) const {
  build.usage = step.usage;
  if (!step.errors.empty())
    entry.diagnostics = step.errors.substr(0, kExcerptBytes);
  if (step.ending.isSuccess())
    return;
  bool isRefusal = step.ending == Ending{Ending::Kind::Exited, 1};
  entry.status = isRefusal ? Status::Refused : Status::Failed;
  entry.reason =
      isRefusal
          ? findFirstError(step.errors).str()
          : "the compiler " + describe(step.ending, plan.compileTimeoutSeconds);
}

LogicalResult Contest::compile(Entry &entry, Build &build) {
  const Backend *backend = entry.contestant.backend;
  FailureOr<JobResult> step = failure();
  if (backend) {
    std::vector<std::string> args = {"build", ("--" + kClosedOption).str(),
                                     "--backend=" + backend->name, "-o",
                                     build.getExecutable()};
    if (plan.setting == Setting::Paper)
      llvm::append_range(args, backend->getUnoptimizedFlags());
    if (plan.isOfPackage())
      args = {"test",
              "-c",
              args[2],
              args[3],
              args[4],
              backend->takesOpenModules() ? getUncachedFlag(plan, args[4])
                                          : "--link=whole"};
    step = runFgg(args, entry);
  } else if (plan.isOfPackage()) {
    step = buildTestsAsGo(plan, folder, build.getExecutable());
  } else {
    step = buildAsGo(plan, folder, build.getExecutable(), build.archive);
  }
  if (failed(step))
    return failure();
  record(*step, entry, build);
  return success();
}

/// Runs the program once more, with counters in it.
LogicalResult Contest::count(Entry &entry, const Build &build) {
  std::string path = build.getPath("counts.json");
  std::vector<std::string> args = {
      plan.isOfPackage() ? "test" : "run", "--count=" + path,
      "--backend=" + entry.contestant.backend->name};
  std::vector<std::string> last = {"--"};
  llvm::append_range(last, plan.programArgs);
  if (plan.isOfPackage()) {
    args.insert(args.end(), {"-O0", "-run=^$", "-bench=" + plan.benchmarks});
    last.push_back(("-test.benchtime=" + Twine(kCountedTurns) + "x").str());
  }
  FailureOr<JobResult> run = runFgg(args, entry, last);
  if (failed(run))
    return failure();
  entry.counts = llvm::expectedToOptional(Counts::read(path));
  if (!entry.counts)
    reportWarning("the run of " + entry.name + " gave no counts: " +
                  StringRef(run->errors).split('\n').first);
  if (entry.counts && plan.isOfPackage()) {
    entry.size.bodies = entry.counts->code.bodies;
    entry.size.dictionaries = entry.counts->code.dictionaries;
  }
  return success();
}

/// Finds what is the same in each round, outside the timed steps.
LogicalResult Contest::inspect(Entry &entry, const Build &build) {
  std::string executable = readFile(build.getExecutable());
  if (plan.isOfPackage())
    entry.size.instructions = countOwnInstructions(plan, executable);
  else if (!entry.contestant.isGo())
    entry.size.instructions = entry.contestant.backend->countInstructions(
        executable,
        [&](StringRef name) { return plan.library.contains(name); });
  // Go's symbols tell only what is of the main package.
  else if (!plan.isModule || plan.files.size() == plan.mainFileCount)
    entry.size = measureAsGo(executable, build.archive);
  if (entry.contestant.isGo())
    return success();
  if (plan.counts && failed(count(entry, build)))
    return failure();
  if (plan.isOfPackage())
    return success();

  // The rest does not depend on the backend.
  if (inspected && inspected->contestant.flags == entry.contestant.flags) {
    entry.size.bodies = inspected->size.bodies;
    entry.size.dictionaries = inspected->size.dictionaries;
    entry.size.declarations = inspected->size.declarations;
    return success();
  }
  inspected = &entry;
  std::vector<std::string> args = {"compare", ("--" + kInspectOption).str()};
  if (plan.needsListings)
    args.emplace_back("--html");
  FailureOr<JobResult> found = runFgg(args, entry);
  if (failed(found))
    return failure();
  readInspection(found->output, entry);
  if (!plan.needsListings)
    return success();
  // Its line directives tell where each declaration is from.
  FailureOr<JobResult> printed = runFgg({"emit", "--to=go", "-g"}, entry);
  if (failed(printed))
    return failure();
  entry.listings.insert(entry.listings.begin(),
                        splitPrintedGo(entry.contestant.strategy + ": Go",
                                       printed->ending.isSuccess()
                                           ? printed->output
                                           : printed->errors));
  return success();
}

//===----------------------------------------------------------------------===//
// Running
//===----------------------------------------------------------------------===//

LogicalResult Contest::execute(Entry &entry, const Build &build) {
  Command job = {.words = {build.getExecutable()},
                 .name = plan.files.front().name};
  if (plan.isOfPackage()) {
    job.words.insert(job.words.end(),
                     {"-test.run=^$", "-test.bench=" + plan.benchmarks});
    job.folder = plan.packageFolder;
  }
  llvm::append_range(job.words, plan.programArgs);
  if (plan.setting == Setting::Paper)
    job.settings = {"GOGC=off"};
  FailureOr<JobResult> result = runJob(folder, job, plan.timeoutSeconds);
  if (failed(result))
    return failure();
  BenchmarkTimes times;
  if (plan.isOfPackage()) {
    times = readBenchmarkTimes(result->output);
    result->output = llvm::join(llvm::make_first_range(times), "\n");
  }
  if (entry.runs.empty()) {
    entry.output = result->output.substr(0, kExcerptBytes);
    entry.errors = result->errors.substr(0, kExcerptBytes);
  }
  std::string hash;
  if (result->ending.hasExited())
    hash = llvm::toHex(
        llvm::SHA256::hash(llvm::arrayRefFromStringRef(result->output)),
        /*LowerCase=*/true);
  entry.runs.push_back({result->ending, result->usage, hash, std::move(times)});
  return success();
}

LogicalResult Contest::rebuild(Entry &entry, Build &build) {
  if (!build.directory.empty())
    if (std::error_code error = fs::remove_directories(build.directory))
      return reportError("cannot remove a folder: " + error.message());
  build = {folder.getPath(std::to_string(++numBuilds))};
  if (std::error_code error = fs::create_directory(build.directory))
    return reportError("cannot create a folder: " + error.message());
  if (failed(compile(entry, build)))
    return failure();
  if (!entry.isAccepted()) {
    if (plan.needsListings && !entry.contestant.isGo() &&
        entry.contestant.backend == plan.contestants.front().backend)
      entry.listings = {
          {entry.contestant.strategy + ": " + getName(entry.status).str(),
           {{"", entry.diagnostics}}}};
    return success();
  }
  entry.compilations.push_back(build.usage);
  return entry.runs.empty() ? inspect(entry, build) : success();
}

/// `build` is the entry's latest, if it has one.
LogicalResult Contest::takeTurn(Entry &entry, Build &build) {
  if (!entry.isAccepted() || (!entry.runs.empty() && !entry.hasFinished()))
    return success();
  if (entry.compilations.size() < plan.builds && failed(rebuild(entry, build)))
    return failure();
  return entry.isAccepted() ? execute(entry, build) : success();
}

Entry Contest::enter(const Contestant &contestant) const {
  Entry entry = {contestant, contestant.isGo() ? "go" : contestant.strategy};
  if (!contestant.isGo() && contestant.backend != &getDefaultBackend())
    entry.name += "/" + contestant.backend->name;
  std::string missing = !contestant.isGo()
                            ? contestant.backend->findMissingTool()
                        : GoCommand::isInstalled() ? ""
                                                   : kGoIsMissing.str();
  if (contestant.isGo() && !plan.whyNotGo.empty()) {
    entry.status = Status::Refused;
    entry.reason = plan.whyNotGo;
  } else if (!missing.empty()) {
    entry.status = Status::Unavailable;
    entry.reason = missing;
  }
  return entry;
}

FailureOr<Results> Contest::run() {
  llvm::scope_exit clearProgress([] { showProgress(""); });
  Results results;
  for (const Contestant &contestant : plan.contestants)
    results.entries.push_back(enter(contestant));

  DenseSet<const Backend *> used;
  for (const Entry &entry : results.entries) {
    const Backend *backend = entry.contestant.backend;
    if (!used.insert(backend).second)
      continue;
    if (backend && entry.isAccepted())
      backend->warmUp();
    if ((!backend || backend->takesOpenModules()) && results.goVersion.empty())
      if (auto go = llvm::expectedToOptional(GoCommand::in("/")))
        results.goVersion = go->getSetting("GOVERSION");
  }

  std::vector<Build> builds(results.entries.size());
  for (unsigned round = 1; round <= plan.runs; ++round) {
    for (auto [entry, build] : llvm::zip_equal(results.entries, builds)) {
      showProgress(
          llvm::formatv("run {0} of {1}: {2}", round, plan.runs, entry.name));
      if (failed(takeTurn(entry, build)))
        return failure();
    }
  }
  if (failed(judge(results)))
    return failure();
  return results;
}

//===----------------------------------------------------------------------===//
// Judging
//===----------------------------------------------------------------------===//

static std::string quoteLine(StringRef text) {
  constexpr size_t shown = 60;
  if (text.empty())
    return "nothing";
  StringRef line = text.split('\n').first;
  return ("`" + line.take_front(shown) + (line.size() > shown ? "...`" : "`"))
      .str();
}

static std::string describeOutputs(const Entry &entry, const Entry &reference) {
  StringRef actual = entry.output, expected = reference.output;
  if (actual == expected)
    return "prints something else than " + reference.name;
  size_t offset = llvm::mismatch(actual, expected).first - actual.begin();
  StringRef common = actual.take_front(offset);
  size_t lineStart = common.rfind('\n') + 1;
  return llvm::formatv("prints {0} on line {1}, where {2} prints {3}",
                       quoteLine(actual.substr(lineStart)),
                       common.count('\n') + 1, reference.name,
                       quoteLine(expected.substr(lineStart)));
}

static bool agree(const Run &left, const Run &right) {
  return left.ending == right.ending && left.outputHash == right.outputHash;
}

/// Empty if each run does what the reference's first run did.
static std::string findDifference(const Entry &entry, const Entry &reference) {
  const Run &actual = entry.runs.front(), &expected = reference.runs.front();
  if (!llvm::all_of(entry.runs,
                    [&](const Run &run) { return agree(run, actual); }))
    return "does not do the same in each run";
  SmallVector<std::string> parts;
  if (actual.outputHash != expected.outputHash)
    parts.push_back(describeOutputs(entry, reference));
  if (actual.ending != expected.ending)
    parts.push_back(llvm::formatv("exits with status {0}, and {1} with {2}",
                                  actual.ending.code, reference.name,
                                  expected.ending.code));
  return llvm::join(parts, "; ");
}

LogicalResult Contest::judge(Results &results) {
  auto find = [&](auto isWanted) -> Entry * {
    auto found = llvm::find_if(results.entries, [&](const Entry &entry) {
      return entry.isAccepted() && isWanted(entry.contestant);
    });
    return found == results.entries.end() ? nullptr : &*found;
  };
  Entry *reference = find(std::mem_fn(&Contestant::isGo));
  if (reference && plan.printsResult) {
    results.referenceReason = ", as Go has no --print-result";
    reference = nullptr;
  }
  if (!reference && plan.hasTypeReps)
    reference = find([](const Contestant &contestant) {
      return contestant.strategy == kReferenceStrategy;
    });

  // The reference does not depend on which contestants were picked.
  Entry unlisted =
      enter({kReferenceStrategy.str(),
             &getDefaultBackend(),
             {("--strategy=" + kReferenceStrategy).str(), "--type-reps=true"}});
  if (!reference) {
    reference = &unlisted;
    if (!plan.hasTypeReps)
      results.referenceReason.insert(0, " with type-reps");
    showProgress("the reference: " + unlisted.name);
    if (Build build; failed(takeTurn(unlisted, build)))
      return failure();
  }
  reference->isReference = true;
  results.reference = reference->name;
  if (!reference->hasFinished())
    results.referenceReason += ", which gave no result";

  for (Entry &entry : results.entries) {
    if (!entry.isAccepted())
      continue;
    if (!entry.hasFinished()) {
      Ending ending = entry.runs.back().ending;
      entry.difference = describe(ending, plan.timeoutSeconds);
      if (ending.kind == Ending::Kind::Signalled && reference->hasFinished())
        entry.isSame = false;
    } else if (reference->hasFinished() &&
               !(entry.contestant.isGo() && plan.printsResult)) {
      entry.difference = findDifference(entry, *reference);
      entry.isSame = entry.difference.empty();
    }
  }
  return success();
}

FailureOr<Results> compare::runContest(const Plan &plan,
                                       const ScratchFolder &folder) {
  return Contest(plan, folder).run();
}
