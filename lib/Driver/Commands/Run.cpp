//===- Run.cpp - fgg run --------------------------------------------------===//

#include "lib/Driver/BuildChoice.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/CountFlag.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;

/// Gives its exit status, as a shell would.
static FailureOr<int> runAsChild(StringRef executable,
                                 ArrayRef<std::string> args) {
  constexpr int signalBase = 128;
  ScratchFolder scratch;
  SmallString<128> here;
  if (failed(scratch.create()) || llvm::sys::fs::current_path(here))
    return failure();
  Command command = {
      .words = args.vec(), .name = args.front(), .folder = here.str().str()};
  command.words.front() = scratch.getPath("program");
  if (failed(
          writeOutput(command.words.front(), executable, FileKind::Executable)))
    return failure();
  FailureOr<ProcessResult> result = scratch.launch(command);
  if (failed(result))
    return failure();
  return result->ending.code + (result->ending.hasExited() ? 0 : signalBase);
}

int fgg::runCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  VerboseFlag isVerbose;
  CountFlag count;
  std::vector<std::string> args = commandLine.takeProgramArgs();
  commandLine.parse();
  lowering.foreignOptions = commandLine.getForeignOptions();
  if (input.files.empty())
    return toExitStatus(reportError("no input file"));

  Inputs inputs;
  if (failed(count.applyTo(lowering, input.files)) ||
      failed(inputs.open(input, getPurpose(*backend))) ||
      failed(inputs.checkBackend(*backend)) || failed(requireOneRoot(inputs)))
    return 1;
  args.insert(args.begin(), input.files.front());
  int status = 1;
  auto start = [&](const FailureOr<std::string> &executable) {
    if (failed(executable))
      return failure();
    if (!count.isGiven())
      return replaceProcess(*executable, args);
    Reproducer::disarm();
    FailureOr<int> result =
        count.collect([&] { return runAsChild(*executable, args); });
    if (failed(result) || failed(count.report()))
      return failure();
    status = *result;
    return success();
  };
  auto startUnits = [&](SeparateBuild &build) { return start(build.link()); };
  if (!inputs.isProgram(inputs.getRoots().front()) &&
      !backend->takesOpenModules() &&
      inputs.isOfLibrary(inputs.getRoots().front()))
    return toExitStatus(reportError("package " + inputs.getRoots().front() +
                                    " is not a program"));
  Compilation compilation;
  if (BuildChoice(inputs, inputs.getRoots().front(), lowering, *backend,
                  isVerbose, startUnits)
          .load(compilation, inputs.getRoots(),
                chooseLibrary(input, lowering, *backend), [&] {
                  return success(
                      succeeded(compilation.requireMain()) &&
                      succeeded(compilation.removeGenerics(lowering)));
                }))
    return status;

  if (isVerbose)
    compilation.printPackages();
  if (failed(compilation.lowerFor(*backend, lowering)))
    return 1;

  target::Job job = compilation.getJob(lowering);
  job.isForOneRun = true;
  if (count.isGiven())
    return succeeded(start(backend->build(job))) ? status : 1;
  auto beforeStart = [&] {
    compilation.finishTiming();
    Reproducer::disarm();
  };
  return backend->run(job, args, beforeStart).value_or(1);
}
