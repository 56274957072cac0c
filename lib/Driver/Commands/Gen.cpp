//===- Gen.cpp - fgg gen --------------------------------------------------===//

#include "dialects/Typing/Verifier.h"
#include "lib/Calculus/TermPrinter.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/Options.h"
#include "lib/RandomPrograms/Core/Generator.h"
#include "lib/Toolchain/Output.h"

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;

int fgg::genCommand(CommandLine &commandLine) {
  GeneratorFlags flags;
  cl::opt<std::string> output(
      "o", cl::value_desc("file"), cl::init("-"),
      cl::desc("Write here in place of standard output"));
  commandLine.parse();
  FailureOr<RandomPrograms> generator = flags.get();
  if (failed(generator))
    return 1;

  if (generator->language != Language::Core)
    return toExitStatus(writeResult(
        output, generator->generateSource(generator->seed), FileKind::Text));

  DialectRegistry registry;
  registerDialects(registry);
  MLIRContext context(registry, MLIRContext::Threading::DISABLED);
  OwningOpRef<ModuleOp> module =
      calculus::generateProgram(&context, generator->seed, generator->size);
  std::string text;
  llvm::raw_string_ostream os(text);
  calculus::printProgram(*module, os);
  return toExitStatus(writeResult(output, text, FileKind::Text));
}
