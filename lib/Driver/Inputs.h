//===- Inputs.h - What the command line names -----------------------------===//

#ifndef FGG_LIB_DRIVER_INPUTS_H
#define FGG_LIB_DRIVER_INPUTS_H

#include "lib/Driver/Options.h"
#include "lib/Frontend/Packages/Listing.h"

namespace mlir::fgg {

/// Files, a folder, or packages as the go command takes them.
class Inputs {
public:
  /// Which kind of module the backend takes, and whether for tests.
  enum class Purpose : uint8_t { Open, Tests, Closed, ClosedTests };

  /// Reads the files, or finds the packages. Reports a failure.
  LogicalResult open(const InputFlags &flags, Purpose purpose);

  /// Refuses settings of Go's that `backend` would pass over.
  LogicalResult checkBackend(const Backend &backend) const;

  /// The import paths of the packages. Files have one root, which is empty.
  ArrayRef<std::string> getRoots() const { return roots; }

  /// The files that the command line names, or those of a folder that the go
  /// command does not list. They are UTF-8 or bytecode.
  ArrayRef<llvm::MemoryBufferRef> getFiles() const { return fileRefs; }

  bool areFiles() const { return !files.empty(); }
  bool isIR() const { return holdsIR; }
  bool hasTags() const { return !flags->tags.empty(); }
  StringRef getTags() const { return flags->tags; }
  std::vector<std::string> getGoFlags() const { return flags->getGoFlags(); }
  bool printsResult() const { return flags->printResult; }

  /// That of the files, or the one that Go runs in.
  StringRef getFolder() const { return folder; }

  bool isProgram(StringRef root) const;
  /// Whether it is a standard package, and the backend has fgg's copy of those.
  bool isOfLibrary(StringRef root) const;

  /// As Go names what it builds from `root`.
  std::string getExecutableName(StringRef root) const;

  /// Whether the go command is there to list packages.
  bool canList() const {
    return !holdsIR && (listing || GoCommand::isInstalled());
  }

  /// Asks the go command, unless that has been done.
  llvm::Expected<const frontend::Listing &> list();

  /// Null until then.
  const GoCommand *getGo() const { return go ? &*go : nullptr; }

  Purpose getPurpose() const { return purpose; }

private:
  LogicalResult readFiles(ArrayRef<std::string> paths);
  LogicalResult readFolder();
  void addFile(std::unique_ptr<llvm::MemoryBuffer> file);
  bool matchLibrary();
  llvm::Error findGo();
  bool isClosed() const { return purpose >= Purpose::Closed; }
  bool hasTests() const {
    return purpose == Purpose::Tests || purpose == Purpose::ClosedTests;
  }

  const InputFlags *flags = nullptr;
  Purpose purpose = Purpose::Open;
  frontend::Files files;
  SmallVector<llvm::MemoryBufferRef> fileRefs;
  std::string folder = ".";
  std::vector<std::string> patterns, roots;
  std::optional<GoCommand> go;
  std::optional<frontend::Listing> listing;
  bool holdsIR = false;
};

/// Whether a word of the command line names a file rather than packages.
bool namesFile(StringRef word);

/// Go takes files that are named one by one for its newest language. This is
/// the flag that gives them the loops of the module around `folder`, or nothing
/// if they are the same.
std::string getLanguageFlag(StringRef folder);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_INPUTS_H
