//===- Lsp.cpp - fgg lsp --------------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/LanguageServer/Server.h"

namespace cl = llvm::cl;

int mlir::fgg::lspCommand(CommandLine &commandLine) {
  cl::opt<bool> usesStreams(
      "stdio", cl::desc("Use standard input and output, as it always does"));
  commandLine.parse();
  return toExitStatus(editor::serve(stdin, llvm::outs()));
}
