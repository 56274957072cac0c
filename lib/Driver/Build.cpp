//===- Build.cpp - fgg build ----------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Driver/Execution.h"
#include "lib/Driver/GoToolchain.h"
#include "lib/Driver/Output.h"

namespace cl = llvm::cl;

int mlir::fgg::buildCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  cl::opt<std::string> output("o", cl::value_desc("file"),
                              cl::desc("The executable to write"));
  commandLine.parse();
  if (output.empty() || output == "-")
    return toExitStatus(reportError("name the executable with -o FILE"));

  Compilation compilation;
  if (failed(checkOutputPath(output, input.files)) ||
      failed(compilation.load(input)) ||
      failed(compilation.checkOutput(output)) ||
      failed(compilation.requireMain()) ||
      failed(compilation.removeGenerics(lowering)) ||
      (backend == Backend::Native && failed(compilation.lowerToLLVM(lowering))))
    return 1;
  return toExitStatus(compilation.timed("Build", [&] {
    ModuleOp module = compilation.getModule();
    return backend == Backend::Go
               ? buildWithGo(module, output)
               : buildNatively(module, lowering.getNativeOptions(), output);
  }));
}
