//===- Listing.h - Asking the go command for packages ---------------------===//
//
// `go list` knows the module cache, workspaces, `vendor` and build tags. It
// does not know `.fgg` files, so it is shown a Go file with the same imports in
// the place of each.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_LISTING_H
#define FGG_LIB_FRONTEND_PACKAGES_LISTING_H

#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/Toolchain/GoCommand.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::frontend {

struct ListOptions {
  std::vector<std::string> patterns = {};
  /// The files of one package, in place of patterns.
  ArrayRef<llvm::MemoryBufferRef> given = {};
  /// The version of Go that those files are written in, or 0.
  unsigned givenVersion = 0;
  /// Patterns for packages to translate, beside those that have to be.
  std::vector<std::string> translate = {};
  bool hasTests = false;
};

class Listing {
public:
  /// Leaves `go` with the overlay through which it finds the same packages.
  static llvm::Expected<Listing> load(GoCommand &go,
                                      const ListOptions &options);

  struct Entry {
    ListedPackage package;
    /// The listing's names for its imports, which tell the copies for tests.
    std::vector<std::string> importKeys;
    /// What it has beside Go source, relative to its folder.
    std::vector<std::string> otherFiles;
    /// The Go files that are for other systems or tags.
    std::vector<std::string> ignoredFiles;
    std::string modulePath, moduleVersion, moduleFolder;
    bool isInMainModule = false, usesCgo = false;
  };

  /// The packages that the patterns match.
  ArrayRef<std::string> getRoots() const { return roots; }
  const Entry &getEntry(StringRef path) const { return entries.at(path); }
  /// Null for a package that is there only for tests.
  const Entry *findEntry(StringRef path) const {
    return entries.contains(path) ? &entries.at(path) : nullptr;
  }

  /// `paths` and all that they import.
  std::vector<ListedPackage> getProgram(ArrayRef<std::string> paths) const;

  /// The same for the tests of one root.
  std::vector<ListedPackage> getTests(const std::string &path) const;

private:
  Listing(GoCommand &go, const ListOptions &options)
      : go(&go), options(&options) {}

  llvm::Error list();
  void addEntry(const llvm::json::Object &object);
  llvm::Error chooseTranslated();
  bool usesAddition(const Entry &entry) const;
  std::vector<ListedPackage> collect(std::vector<std::string> pending) const;

  // StandIns.cpp
  static std::vector<std::string>
  findFiles(StringRef folder, StringRef extension, bool isRecursive);
  bool showFiles(StringRef folder, bool isRecursive);
  bool showFile(const std::string &path);
  llvm::Expected<bool> revealMore();
  llvm::Error mirror(StringRef path, StringRef version, StringRef folder);

  /// These two are only for `load`.
  GoCommand *go;
  const ListOptions *options;

  llvm::StringMap<Entry> entries;
  std::vector<std::string> roots;
  /// From each Go file that stands in for another file to that one.
  llvm::StringMap<std::string> standIns;
  llvm::StringSet<> mirrored;
  bool runsCgo = false;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_LISTING_H
