//===- GoCommand.h - Running the go command -------------------------------===//

#ifndef FGG_LIB_TOOLCHAIN_GOCOMMAND_H
#define FGG_LIB_TOOLCHAIN_GOCOMMAND_H

#include "lib/Toolchain/Process.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/JSON.h"

#include <map>

namespace mlir::fgg {

/// The path of a package whose files the command line names.
inline constexpr StringLiteral kGivenPackage = "command-line-arguments";

inline constexpr StringLiteral kGoIsMissing = "there is no 'go' on the PATH";

/// Turns Go's optimisation and inlining off.
inline constexpr StringLiteral kUnoptimizedGoFlag = "-gcflags=-N -l";

/// The go command as it is in one folder, with the user's settings.
class GoCommand {
public:
  static bool isInstalled();

  /// Asks for the settings. `tags` are added to `fgg`, and take the place of
  /// those in GOFLAGS.
  static llvm::Expected<GoCommand>
  in(StringRef folder, const std::optional<std::string> &tags = {});

  /// What `go env` gives for one of the variables that matter here.
  std::string getSetting(StringRef name) const { return settings.lookup(name); }

  /// The N of Go 1.N.
  unsigned getVersion() const;

  /// Whether it builds for another system or processor than this one.
  bool isCrossCompiling() const;

  /// Refuses a processor whose `int` is not the IR's.
  llvm::Error checkProcessor() const;

  /// The `go.mod` of the folder, or nothing.
  std::string getModuleFile() const;

  /// The `go.work` in force, or nothing.
  std::string getWorkspaceFile() const;

  /// Runs `go verb flags words` and gives what it prints, or its complaint.
  llvm::Expected<std::string> ask(StringRef verb,
                                  ArrayRef<std::string> words) const;

  /// The same for a command that prints JSON objects.
  llvm::Expected<std::vector<llvm::json::Object>>
  askForObjects(StringRef verb, ArrayRef<std::string> words) const;

  /// The command `go verb flags words`. The overlay's files are written into
  /// `scratch`.
  FailureOr<Command> prepare(const ScratchFolder &scratch, StringRef verb,
                             ArrayRef<std::string> words) const;

  /// The name of the copy of the overlay's file at `index`, which Go's
  /// diagnostics may show.
  static std::string getCopyName(size_t index);

  /// Puts source files into the overlay, whatever their names. Gives the words
  /// that name them as one package.
  std::vector<std::string> addFiles(ArrayRef<StringRef> texts);

  /// Makes the command build in `scratch`, apart from the user's modules.
  void isolate(const ScratchFolder &scratch);

  /// Hides the Go files of a package's folder.
  void hideGoFiles(StringRef packageFolder);

  std::string folder;
  /// Go's build flags.
  std::vector<std::string> flags;
  /// `NAME=value`.
  std::vector<std::string> environment;
  /// What Go sees in place of a file, or nothing for one that it does not see.
  std::map<std::string, std::optional<std::string>> overlay;

private:
  std::string executable;
  llvm::StringMap<std::string> settings;
};

/// Runs a program in `folder`, and gives what it prints, or its complaint.
llvm::Expected<std::string> capture(ArrayRef<std::string> command,
                                    StringRef folder);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_GOCOMMAND_H
