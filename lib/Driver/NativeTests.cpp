//===- NativeTests.cpp - Testing a package without the go command's help --===//

#include "lib/Driver/NativeTests.h"

#include "lib/Driver/SeparateBuild.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace mlir::fgg;

ArrayRef<StringRef> fgg::getTestFlagsWithValues() {
  static constexpr StringRef names[] = {"bench",        "benchtime",
                                        "blockprofile", "blockprofilerate",
                                        "count",        "cpu",
                                        "cpuprofile",   "exec",
                                        "fuzz",         "fuzzminimizetime",
                                        "fuzztime",     "list",
                                        "memprofile",   "memprofilerate",
                                        "mutexprofile", "mutexprofilefraction",
                                        "outputdir",    "p",
                                        "parallel",     "run",
                                        "shuffle",      "skip",
                                        "timeout",      "trace"};
  return names;
}

namespace {
struct BinaryFlags {
  std::vector<std::string> words = {"-test.paniconexit0",
                                    "-test.timeout=10m0s"};
  /// Whether the output is shown even if all passes.
  bool showsOutput = false;
};
} // namespace

/// A flag that `go test` does not know goes to the binary as it is.
static FailureOr<BinaryFlags> translateFlags(ArrayRef<std::string> given) {
  constexpr StringRef switches[] = {"artifacts", "benchmem", "failfast",
                                    "fullpath",  "short",    "v"};
  BinaryFlags flags;
  for (const std::string *word = given.begin(); word != given.end(); ++word) {
    if (*word == "-args") {
      flags.words.insert(flags.words.end(), word + 1, given.end());
      break;
    }
    StringRef setting = StringRef(*word).ltrim('-');
    setting.consume_front("test.");
    StringRef name = word->starts_with("-") ? setting.split('=').first : "";
    bool takesValue = llvm::is_contained(getTestFlagsWithValues(), name);
    if (!takesValue && !llvm::is_contained(switches, name) && name != "json") {
      if (name != "vet")
        flags.words.push_back(*word);
      continue;
    }
    if (name == "json" || name == "exec" || name == "fuzz")
      return reportError("-" + name +
                         " needs --backend=" + getOpenBackend().name);
    std::string flag = "-test." + setting.str();
    if (takesValue && setting == name && word + 1 != given.end())
      flag += "=" + *++word;
    if (name != "p")
      flags.words.push_back(flag);
    flags.showsOutput |= (name == "v" && !setting.ends_with("=false")) ||
                         name == "bench" || name == "list";
  }
  return flags;
}

static FailureOr<int> runBinary(StringRef executable, StringRef root,
                                StringRef folder, const BinaryFlags &flags) {
  ScratchFolder scratch;
  if (failed(scratch.create()))
    return failure();
  Command command = {.words = {scratch.getPath(
                         (llvm::sys::path::filename(root) + ".test").str())},
                     .folder = folder.str(),
                     .input = "/dev/null",
                     .output =
                         flags.showsOutput ? "" : scratch.getPath("output"),
                     .joinsErrors = true};
  if (failed(
          writeOutput(command.words.front(), executable, FileKind::Executable)))
    return failure();
  llvm::append_range(command.words, flags.words);
  FailureOr<ProcessResult> result = scratch.launch(command);
  if (failed(result))
    return failure();

  auto [ending, usage] = *result;
  std::string output = flags.showsOutput ? "" : readFile(command.output);
  llvm::raw_fd_ostream &os = llvm::outs();
  if (!ending.isSuccess())
    os << output;
  if (!ending.hasExited())
    os << "signal: " << StringRef(strsignal(ending.code)).lower() << '\n';
  os << llvm::formatv("{0}\t{1}\t{2:f3}s", ending.isSuccess() ? "ok  " : "FAIL",
                      root, usage.seconds);
  if (StringRef(output).starts_with("testing: warning: no tests to run\n"))
    os << " [no tests to run]";
  (os << '\n').flush();
  return ending.isSuccess() ? 0 : 1;
}

FailureOr<int> fgg::testInUnits(Inputs &inputs, const std::string &root,
                                const LoweringFlags &flags,
                                const Backend &backend,
                                const target::TestRun &run, CountFlag &count) {
  FailureOr<BinaryFlags> binaryFlags = translateFlags(run.flags);
  if (failed(binaryFlags))
    return failure();
  binaryFlags->showsOutput |= run.isOfCurrentFolder;
  auto reportBuildFailure = [&] {
    if (!run.compilesOnly)
      (llvm::outs() << "FAIL\t" << root << " [build failed]\n").flush();
    return 1;
  };
  std::optional<UnitPlan> plan;
  if (failed(reportIfError(planTests(inputs, root).moveInto(plan))))
    return reportBuildFailure();
  if (!plan) {
    (llvm::outs() << "?   \t" << root << "\t[no test files]\n").flush();
    return 0;
  }

  SeparateBuild build(std::move(*plan), flags, backend, /*isVerbose=*/false);
  if (failed(build.compile())) {
    build.reportFailure();
    return reportBuildFailure();
  }
  FailureOr<std::string> executable = build.link();
  if (failed(executable))
    return reportBuildFailure();
  if (!run.executable.empty() &&
      (failed(checkOutputPath(run.executable, build.getPlan().sources)) ||
       llvm::sys::fs::create_directories(
           llvm::sys::path::parent_path(run.executable)) ||
       failed(writeResult(run.executable, *executable, FileKind::Executable))))
    return failure();
  if (run.compilesOnly)
    return 0;
  return count.collect([&] {
    return runBinary(*executable, root,
                     build.getPlan().packages.lookup(root)->folder,
                     *binaryFlags);
  });
}
