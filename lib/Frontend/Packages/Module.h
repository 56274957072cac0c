//===- Module.h - Where the packages of a module are ----------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_MODULE_H
#define FGG_LIB_FRONTEND_PACKAGES_MODULE_H

#include "lib/Frontend/Packages/PackageFinder.h"
#include "llvm/ADT/StringMap.h"

#include <optional>
#include <string>

namespace mlir::fgg::frontend {

/// What `go.mod` and `vendor/modules.txt` say, as seen from one package. It
/// stands in for the go command where there is none.
class Module : public PackageFinder {
public:
  /// The module that `folder` is in, or nothing.
  static std::optional<Module> around(llvm::StringRef folder);

  /// The files of the package in `folder`, as UTF-8 and sorted by name.
  static llvm::Expected<Files> readPackage(llvm::StringRef folder);

  /// What its `godebug` lines set, each as `name=value`.
  llvm::ArrayRef<std::string> getDebugSettings() const { return debugSettings; }

  const PackageInfo *getGiven() const override { return &given; }
  llvm::Expected<const PackageInfo *> find(llvm::StringRef path,
                                           llvm::StringRef importer) override;
  llvm::Expected<Files> read(const PackageInfo &package) const override {
    return readPackage(package.folder);
  }

private:
  struct Folder {
    std::string path;
    unsigned goVersion;
  };

  /// The top of a module, or of a copy of one.
  struct Root {
    std::string importPath;
    Folder folder;
  };

  void readVendorList();

  /// Where the package of this import path must be, if any module covers it.
  std::optional<Folder> findFolder(llvm::StringRef path) const;

  /// This module comes first.
  llvm::SmallVector<Root, 1> roots;
  PackageInfo given;
  std::vector<std::string> debugSettings;
  llvm::StringMap<PackageInfo> found;
};

/// Whether `path` has the form of one, and so stays inside a module.
bool isImportPath(llvm::StringRef path);

/// The N of a module's `go 1.N.M`, which is 16 if it has no such line.
unsigned parseGoVersion(llvm::StringRef version);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_MODULE_H
