//===- PackageFinder.h - Where the checker gets packages ------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_PACKAGEFINDER_H
#define FGG_LIB_FRONTEND_PACKAGES_PACKAGEFINDER_H

#include "lib/Frontend/Syntax/AST.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBuffer.h"

#include <string>
#include <vector>

namespace mlir::fgg::frontend {

using Files = llvm::SmallVector<std::unique_ptr<llvm::MemoryBuffer>, 0>;
using SourceFiles = llvm::SmallVector<SourceFile>;

struct PackageInfo {
  std::string path;
  /// Empty if only its files tell.
  std::string name = {};
  std::string folder = {};
  /// The N of the Go 1.N that its module asks for, or 0 outside a module.
  unsigned goVersion = 0;
  bool isStandard = false;
  /// Whether Go compiles it, so that only its declarations matter.
  bool isExternal = false;
  /// Whether it has its test files.
  bool isTest = false;
  /// Then a function may lack a body.
  bool hasAssembly = false;
  /// The declarations of a standard package that do not count.
  std::vector<std::string> leftOut = {};
};

class PackageGraph;

class PackageFinder {
public:
  virtual ~PackageFinder() = default;

  /// The package whose files the front end was given, or null.
  virtual const PackageInfo *getGiven() const = 0;

  /// Null unless it knows all packages beforehand.
  virtual const PackageGraph *getGraph() const { return nullptr; }

  /// Whether it can find the packages of Go's library.
  virtual bool knowsStandard() const { return false; }

  /// What an import of `path` means in the package `importer`. The result lives
  /// as long as this.
  virtual llvm::Expected<const PackageInfo *>
  find(llvm::StringRef path, llvm::StringRef importer) = 0;

  /// The files of a package that was found, as UTF-8 and sorted by name.
  virtual llvm::Expected<Files> read(const PackageInfo &package) const = 0;

  /// Takes the place of `read` if the finder keeps their syntax.
  virtual std::optional<SourceFiles> getSyntax(const PackageInfo &package) {
    return std::nullopt;
  }
};

/// Says that `path` is under a folder `internal` that its importer is not near.
inline llvm::Error makeInternalError(llvm::StringRef path) {
  return llvm::createStringError("package \"" + path +
                                 "\" is internal to another part of the tree");
}

/// Reads a source file as UTF-8, whatever its encoding.
llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
readSourceFile(const std::string &path);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_PACKAGEFINDER_H
