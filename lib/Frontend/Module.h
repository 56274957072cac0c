//===- Module.h - Where the packages of a module are ----------------------===//

#ifndef FGG_LIB_FRONTEND_MODULE_H
#define FGG_LIB_FRONTEND_MODULE_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBuffer.h"

#include <optional>
#include <string>

namespace mlir::fgg::frontend {

/// What `go.mod` and `vendor/modules.txt` say, as seen from one package.
class Module {
public:
  using Files = llvm::SmallVector<std::unique_ptr<llvm::MemoryBuffer>, 0>;

  struct Folder {
    std::string path;
    /// Whether its module asks for a Go before 1.22.
    bool sharesLoopVariables;
  };

  /// The module that `folder` is in, or nothing.
  static std::optional<Module> find(llvm::StringRef folder);

  /// The files of the package in `folder`, as UTF-8 and sorted by name.
  static llvm::Expected<Files> readPackage(llvm::StringRef folder);

  /// Whether `path` has the form of one, and so stays inside a module.
  static bool isImportPath(llvm::StringRef path);

  /// That of the folder that the module was found from.
  llvm::StringRef getOwnImportPath() const { return ownImportPath; }
  bool sharesLoopVariables() const {
    return roots.front().folder.sharesLoopVariables;
  }

  /// Where the package of this import path must be, if any module covers it.
  std::optional<Folder> findPackage(llvm::StringRef path) const;

private:
  /// The top of a module, or of a copy of one.
  struct Root {
    std::string importPath;
    Folder folder;
  };

  void readVendorList();

  /// This module comes first.
  llvm::SmallVector<Root, 1> roots;
  std::string ownImportPath;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_MODULE_H
