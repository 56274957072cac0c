//===- Test.cpp - fgg test ------------------------------------------------===//
//
// Each package is translated with its tests, and the backend does the rest.
// They take turns, as a package and those that it is tested with may import
// each other.
//
//===----------------------------------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Driver/NativeTests.h"
#include "lib/Driver/UnitPlan.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;
namespace fs = llvm::sys::fs;

namespace {

struct TestFlags {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend{getOpenBackend()};
  cl::opt<bool> compilesOnly{
      "c", cl::desc("Write the test binary, and do not run it")};
  cl::opt<std::string> output{"o", cl::value_desc("file"),
                              cl::desc("Where to write the test binary")};
  CountFlag count;
  /// For `go test`.
  std::vector<std::string> others;

  bool has(StringRef name) const {
    auto end = llvm::find(others, "-args");
    return std::any_of(others.begin(), end, [&](StringRef word) {
      return word.starts_with("-") &&
             word.ltrim('-').split('=').first == name &&
             !word.ends_with("=false");
    });
  }
};

} // namespace

static void reportBuildFailure(StringRef root, const TestFlags &flags) {
  std::string line = ("FAIL\t" + root + " [build failed]\n").str();
  if (!flags.has("json")) {
    llvm::outs() << line;
  } else {
    using Event = llvm::json::Object;
    for (const llvm::json::Value &event : llvm::json::Array{
             Event{{"Action", "start"}, {"Package", root}},
             Event{{"Action", "output"}, {"Package", root}, {"Output", line}},
             Event{{"Action", "fail"}, {"Package", root}, {"Elapsed", 0}}})
      llvm::outs() << event << '\n';
  }
  llvm::outs().flush();
}

/// Where `go test` is to write the binary, or nothing.
static std::string getBinaryPath(const Inputs &inputs, StringRef root,
                                 const TestFlags &flags) {
  if (!flags.compilesOnly && flags.output.empty())
    return "";
  SmallString<128> path(flags.output);
  if (path.empty() || path.ends_with("/") || fs::is_directory(path))
    path +=
        (path.empty() ? "" : "/") + inputs.getExecutableName(root) + ".test";
  std::ignore = fs::make_absolute(path);
  return path.str().str();
}

/// Fails if the binary, a profile or a trace would replace the user's source.
static LogicalResult checkWrittenFiles(const TestFlags &flags) {
  auto end = llvm::find(flags.others, "-args");
  for (auto word = flags.others.begin(); word != end; ++word) {
    auto [name, path] = StringRef(*word).ltrim('-').split('=');
    if (!word->starts_with("-") ||
        !(name.ends_with("profile") || name == "trace"))
      continue;
    if (path.empty() && word + 1 != end)
      path = word[1];
    if (failed(checkBinaryOutput(path)))
      return failure();
  }
  return checkBinaryOutput(flags.output);
}

/// Gives the status of `go test`.
static FailureOr<int> testPackage(Inputs &inputs, const std::string &root,
                                  TestFlags &flags) {
  target::TestRun run = {.flags = flags.others,
                         .executable = getBinaryPath(inputs, root, flags),
                         .compilesOnly = flags.compilesOnly,
                         .isOfCurrentFolder = flags.input.files.empty()};
  if (!flags.backend->takesOpenModules())
    return testInUnits(inputs, root, flags.lowering, *flags.backend, run,
                       flags.count);
  // As in Go, the other packages still get their turn.
  auto failToBuild = [&] {
    if (!flags.compilesOnly)
      reportBuildFailure(root, flags);
    return 1;
  };
  Compilation compilation;
  if (failed(compilation.load(
          inputs, root, Library::Go,
          [&] { return compilation.removeGenerics(flags.lowering); })) ||
      failed(compilation.lowerFor(*flags.backend, flags.lowering)))
    return failToBuild();
  compilation.finishTiming();

  target::Job job = compilation.getJob(flags.lowering);
  auto test = [&]() -> FailureOr<int> {
    FailureOr<int> status =
        flags.count.collect([&] { return flags.backend->test(job, run); });
    if (succeeded(status) || ScratchFolder::isInterrupted())
      return status;
    return failToBuild();
  };
  // A result from Go's cache would count nothing.
  if (flags.count.isGiven() && !flags.has("count"))
    run.flags.insert(run.flags.begin(), "-count=1");
  if (inputs.getRoots().size() == 1 || flags.has("json"))
    return test();

  // Go's verdict on the whole run is to come only once.
  ScratchFolder scratch;
  if (failed(scratch.create()))
    return failure();
  run.output = scratch.getPath("stdout");
  FailureOr<int> status = test();
  std::string text = readFile(run.output);
  (llvm::outs() << StringRef(text).drop_back(
       StringRef(text).ends_with("\nFAIL\n") ? StringRef("FAIL\n").size() : 0))
      .flush();
  return status;
}

/// A backend that does not leave tests to Go needs units, for Go's library.
static LogicalResult checkUnits(const Inputs &inputs, const TestFlags &flags) {
  std::string obstacle = findObstacleToUnits(inputs, *flags.backend);
  if (obstacle.empty())
    return inputs.checkBackend(*flags.backend);
  return reportError("this " + flags.backend->name +
                     " code has no package \"testing\", as " + obstacle +
                     "; --backend=" + getOpenBackend().name + " has it");
}

static FailureOr<int> runTests(TestFlags &flags) {
  if (flags.count.isGiven() && (flags.compilesOnly || !flags.output.empty()))
    return reportError("--count runs the tests, and keeps no binary");
  if (failed(flags.count.applyTo(flags.lowering, flags.input.files)))
    return failure();
  bool isOpen = flags.backend->takesOpenModules();
  if (llvm::any_of(flags.input.files, namesFile))
    return reportError("fgg test takes packages, and not files");
  for (StringRef name : {"cover", "covermode", "coverpkg", "coverprofile"})
    if (flags.has(name))
      return reportError(
          "-" + name +
          " is not supported, as Go would count the printed statements");
  Inputs inputs;
  if (failed(checkWrittenFiles(flags)) ||
      failed(inputs.open(flags.input, isOpen ? Inputs::Purpose::Tests
                                             : Inputs::Purpose::ClosedTests)) ||
      failed(checkLinking(inputs, flags.lowering, *flags.backend)) ||
      (!isOpen && failed(checkUnits(inputs, flags))))
    return failure();
  ArrayRef<std::string> roots = inputs.getRoots();
  if (roots.empty())
    return reportError("no packages to test");
  if (roots.size() > 1 && !flags.output.empty() &&
      !StringRef(flags.output).ends_with("/") &&
      !fs::is_directory(flags.output))
    return reportError("with several packages, -o has to name a folder");

  int worst = 0;
  for (const std::string &root : roots) {
    FailureOr<int> status = testPackage(inputs, root, flags);
    if (failed(status) || *status > 1)
      return status;
    worst = std::max(worst, *status);
    if (worst && flags.has("failfast"))
      break;
  }
  bool hasVerdict = isOpen ? roots.size() == 1 : flags.input.files.empty();
  if (worst && !hasVerdict && !flags.has("json") && !flags.compilesOnly)
    llvm::outs() << "FAIL\n";
  return succeeded(flags.count.report()) ? worst : 1;
}

int fgg::testCommand(CommandLine &commandLine) {
  TestFlags flags;
  flags.input.printResult.setHiddenFlag(cl::Hidden);
  // Go's flag of that name is for the tests.
  flags.lowering.cpu.removeArgument();
  flags.others = commandLine.takeOtherFlags(getTestFlagsWithValues());
  commandLine.parse();
  flags.lowering.foreignOptions = commandLine.getForeignOptions();
  return runTests(flags).value_or(1);
}
