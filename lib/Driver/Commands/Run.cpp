//===- Run.cpp - fgg run --------------------------------------------------===//

#include "lib/Driver/BuildChoice.h"
#include "lib/Driver/Command.h"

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
  if (!inputs.isProgram(inputs.getRoots().front()) &&
      !backend->takesOpenModules() &&
      inputs.isOfLibrary(inputs.getRoots().front()))
    return toExitStatus(reportError("package " + inputs.getRoots().front() +
                                    " is not a program"));
  Compilation compilation;
  if (BuildChoice(inputs, inputs.getRoots().front(), lowering, *backend,
                  isVerbose, start)
          .load(compilation, inputs.getRoots(),
                chooseLibrary(input, lowering, *backend), [&] {
                  return success(
                      succeeded(compilation.requireMain()) &&
                      succeeded(compilation.removeGenerics(lowering)));
                }))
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
