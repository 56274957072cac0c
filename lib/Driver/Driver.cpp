//===- Driver.cpp - The fgg command ---------------------------------------===//

#include "lib/Driver/Driver.h"

#include "lib/Driver/Command.h"
#include "lib/Driver/Options.h"
#include "lib/Plugin/Loader.h"
#include "lib/Toolchain/Faults.h"
#include "lib/Toolchain/Tool.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Subcommand {
  StringLiteral name;
  StringLiteral summary;
  int (*run)(CommandLine &);
};
} // namespace

static constexpr Subcommand kCommands[] = {
    {"check", "Parse and type-check a program", checkCommand},
    {"run", "Compile and run a program; its arguments follow it", runCommand},
    {"build", "Compile a program to an executable", buildCommand},
    {"test", "Run the tests of packages, with the flags of go test",
     testCommand},
    {"clean", "Empty the build cache", cleanCommand},
    {"fmt", "Format source, with the flags of gofmt", fmtCommand},
    {"lsp", "Serve an editor, by the Language Server Protocol", lspCommand},
    {"emit", "Print one stage of a program's compilation", emitCommand},
    {"eval", "Reduce a program by the papers' rules", evalCommand},
    {"verify", "Check a strategy's output against its input", verifyCommand},
    {"gen", "Print a random well-typed program", genCommand},
    {"compare", "Set the strategies side by side", compareCommand},
    {"strategies", "List the ways to remove generics", strategiesCommand},
    {"backends", "List the ways to compile what is left", backendsCommand},
};

static void printUsage(raw_ostream &os) {
  os << "fgg compiles Featherweight Generic Go and generic Go.\n\n"
        "usage: fgg COMMAND [options] FILE... | PACKAGE...\n\n";
  for (const Subcommand &command : kCommands)
    os << llvm::formatv("  {0,-12}{1}\n", command.name, command.summary);
  os << "\n`fgg COMMAND --help` lists a command's options, and `fgg --version` "
        "the version.\n";
}

static int runNamedCommand(int argc, char **argv) {
  if (argc < 2) {
    printUsage(llvm::errs());
    return 1;
  }
  StringRef name = argv[1];
  if (llvm::is_contained({"help", "-h", "-help", "--help"}, name)) {
    printUsage(llvm::outs());
    return 0;
  }
  if (llvm::is_contained({"version", "-version", "--version"}, name)) {
    printVersion(llvm::outs());
    return 0;
  }
  registerBuiltinBackends();
  for (const Backend *backend : getBackends())
    if (std::optional<int> status =
            backend->runHelper(name, {argv + 2, argv + argc}))
      return *status;
  for (const Subcommand &command : kCommands) {
    if (command.name != name)
      continue;
    CommandLine commandLine(name, command.summary, {argv + 2, argv + argc});
    for (StringRef path :
         findPluginPaths(commandLine.getWords(), PluginFlag::name))
      if (llvm::Error error = loadPlugin(path))
        return toExitStatus(reportError(llvm::toString(std::move(error))));
    return command.run(commandLine);
  }
  return toExitStatus(
      reportError("unknown command '" + name + "'; `fgg --help` lists them"));
}

int fgg::runDriver(int argc, char **argv) {
  SignalHandlers handlers(argc, argv);
  return finishOutput(runNamedCommand(argc, argv));
}
