//===- Command.h - What a command of fgg is made of -----------------------===//
//
// A command is one file in Commands with one function, and one line in
// Driver.cpp. The function declares its options as local variables and then
// parses the command line, so that each command accepts and lists only its own.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_DRIVER_COMMAND_H
#define FGG_LIB_DRIVER_COMMAND_H

#include "lib/Toolchain/Errors.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/CommandLine.h"

#include <string>
#include <vector>

namespace mlir::fgg {

/// The words after the command's name.
class CommandLine {
public:
  CommandLine(StringRef command, StringRef summary, ArrayRef<char *> words);

  /// Removes and returns the program's arguments. They follow `--`, or start at
  /// the first word after the program that is none of the declared options.
  std::vector<std::string> takeProgramArgs();

  /// Removes and returns the flags that are none of the declared options, and
  /// all from `-args` on.
  std::vector<std::string> takeOtherFlags(ArrayRef<StringRef> withValues);

  /// The options that are given and are LLVM's or a plugin's, with their
  /// values.
  std::vector<std::string> getForeignOptions() const;

  /// Sets the declared options. Exits on `--help`, and with `usageStatus` on a
  /// usage error.
  void parse(int usageStatus = 1) const;

  ArrayRef<char *> getWords() const { return words; }

private:
  size_t measureOption(StringRef word, bool mayBeLLVMs) const;

  /// The options that LLVM has in every tool. Their names are common words.
  llvm::StringSet<> optionsOfLLVM;
  std::string name;
  StringRef summary;
  SmallVector<char *> words;
};

/// Each returns the exit status.
int checkCommand(CommandLine &commandLine);
int runCommand(CommandLine &commandLine);
int buildCommand(CommandLine &commandLine);
int cleanCommand(CommandLine &commandLine);
int testCommand(CommandLine &commandLine);
int fmtCommand(CommandLine &commandLine);
int lspCommand(CommandLine &commandLine);
int emitCommand(CommandLine &commandLine);
int evalCommand(CommandLine &commandLine);
int verifyCommand(CommandLine &commandLine);
int genCommand(CommandLine &commandLine);
int compareCommand(CommandLine &commandLine);
int strategiesCommand(CommandLine &commandLine);
int backendsCommand(CommandLine &commandLine);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_COMMAND_H
