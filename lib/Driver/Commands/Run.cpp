//===- Run.cpp - fgg run --------------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Driver/SeparateBuild.h"

int mlir::fgg::runCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  VerboseFlag isVerbose;
  std::vector<std::string> args = commandLine.takeProgramArgs();
  commandLine.parse();
  lowering.foreignOptions = commandLine.getForeignOptions();
  if (input.files.empty())
    return toExitStatus(reportError("no input file"));

  Inputs inputs;
  if (failed(inputs.open(input, getPurpose(*backend))) ||
      failed(inputs.checkBackend(*backend)) || failed(requireOneRoot(inputs)))
    return 1;
  args.insert(args.begin(), input.files.front());
  auto start = [&](SeparateBuild &build) {
    FailureOr<std::string> executable = build.link();
    return failed(executable) ? failure() : replaceProcess(*executable, args);
  };
  if (withSeparateBuild(inputs, inputs.getRoots().front(), lowering, *backend,
                        isVerbose, start))
    return 1;

  Compilation compilation;
  if (failed(compilation.load(
          inputs, inputs.getRoots(), chooseLibrary(input, lowering, *backend),
          [&] {
            return success(succeeded(compilation.requireMain()) &&
                           succeeded(compilation.removeGenerics(lowering)));
          })))
    return 1;

  if (isVerbose)
    compilation.printPackages();
  if (failed(compilation.lowerFor(*backend, lowering)))
    return 1;

  target::Job job = compilation.getJob(lowering);
  job.isForOneRun = true;
  auto beforeStart = [&] {
    compilation.finishTiming();
    Reproducer::disarm();
  };
  return backend->run(job, args, beforeStart).value_or(1);
}
