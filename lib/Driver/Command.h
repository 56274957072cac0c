//===- Command.h - What a command of fgg is made of -----------------------===//
//
// A command is one file with one function, and one line in Driver.cpp. The
// function declares its options as local variables and then parses the command
// line, so that each command accepts and lists only its own.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_DRIVER_COMMAND_H
#define FGG_LIB_DRIVER_COMMAND_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/CommandLine.h"

#include <string>
#include <vector>

namespace mlir::fgg {

/// The words after the command's name.
class CommandLine {
public:
  CommandLine(StringRef command, StringRef summary, ArrayRef<char *> words)
      : name(("fgg " + command).str()), summary(summary), words(words) {}

  /// Removes `--` and what follows it, and returns the latter.
  std::vector<std::string> takeProgramArgs();

  /// Sets the declared options. Exits on `--help` and on a usage error.
  void parse() const;

  ArrayRef<char *> getWords() const { return words; }

private:
  std::string name;
  StringRef summary;
  ArrayRef<char *> words;
};

/// Prints an error that has no place in the source.
LogicalResult reportError(const Twine &message);

/// The same for what can only be a bug in fgg or in a plugin.
LogicalResult reportInternalError(const Twine &message);

inline int toExitStatus(LogicalResult result) { return failed(result) ? 1 : 0; }

/// Each returns the exit status.
int checkCommand(CommandLine &commandLine);
int runCommand(CommandLine &commandLine);
int buildCommand(CommandLine &commandLine);
int emitCommand(CommandLine &commandLine);
int evalCommand(CommandLine &commandLine);
int verifyCommand(CommandLine &commandLine);
int genCommand(CommandLine &commandLine);
int compareCommand(CommandLine &commandLine);
int strategiesCommand(CommandLine &commandLine);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_COMMAND_H
