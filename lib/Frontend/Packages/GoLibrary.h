//===- GoLibrary.h - Go's own library, with our overlay -------------------===//
//
// It is a folder beside the tools. `go` is a release's source, `overlay` is
// runtime/Overlay, and `cache` has the common packages compiled.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_GOLIBRARY_H
#define FGG_LIB_FRONTEND_PACKAGES_GOLIBRARY_H

#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/Frontend/Packages/PackageTable.h"
#include "lib/Toolchain/Cache.h"

namespace mlir::fgg::frontend {

class GoLibrary {
public:
  /// Null if it is not installed.
  static const GoLibrary *get();
  /// Where it is, or should be.
  static std::string getFolder();

  /// As `go1.27.3`.
  llvm::StringRef getVersion() const { return version; }
  /// It also looks among the packages that come compiled.
  const BuildCache &getCache() const { return cache; }

  std::string getGoFolder(llvm::StringRef path) const;
  bool has(llvm::StringRef path) const;
  /// The packages that a pattern of the go command names, or none.
  std::vector<std::string> match(llvm::StringRef pattern) const;

  ListedPackage list(llvm::StringRef path) const;
  /// The package with its own tests, and that of its external ones, which may
  /// have no files.
  std::pair<ListedPackage, ListedPackage> listTests(llvm::StringRef path) const;

  llvm::Expected<Files> read(const ListedPackage &package) const;

private:
  explicit GoLibrary(std::string folder);

  std::vector<std::string> listOverlay(llvm::StringRef path) const;
  std::vector<std::string> chooseGoFiles(llvm::StringRef path,
                                         bool wantsTests) const;
  ListedPackage describe(llvm::StringRef path) const;
  void addHeaders(ListedPackage &package) const;
  void addImport(ListedPackage &package, const std::string &path) const;
  llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
  readFile(llvm::StringRef name) const;

  std::string folder, version;
  const Amendments &amendments;
  BuildCache cache;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_GOLIBRARY_H
