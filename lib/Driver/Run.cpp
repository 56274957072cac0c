//===- Run.cpp - fgg run --------------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Driver/GoToolchain.h"

int mlir::fgg::runCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  std::vector<std::string> args = commandLine.takeProgramArgs();
  commandLine.parse();

  Compilation compilation;
  if (failed(compilation.load(input)) || failed(compilation.requireMain()) ||
      failed(compilation.removeGenerics(lowering)))
    return 1;
  args.insert(args.begin(), input.files.front());

  if (backend == Backend::Go)
    return toExitStatus(execWithGo(compilation.getModule(), args,
                                   [&] { compilation.finishTiming(); }));
  if (failed(compilation.lowerToLLVM(lowering)))
    return 1;
  compilation.finishTiming();
  Reproducer::disarm();
  return runNative(compilation.getModule(), lowering.getNativeOptions(), args)
      .value_or(1);
}
