//===- Project.h - The packages that a module's files can import ----------===//
//
// The go command is asked once about each package of Go's library or of another
// module. The files of a package that can be edited are looked at anew for each
// analysis, so nothing needs to watch them.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_PROJECT_H
#define FGG_LIB_LANGUAGESERVER_PROJECT_H

#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/LanguageServer/Sources.h"
#include "lib/Toolchain/GoCommand.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::editor {

/// The files that are checked together.
struct Unit {
  frontend::ListedPackage package;
  std::vector<Text> files;
  /// Whether the user cannot change them, or no build here has them. The
  /// checker's errors then help nobody.
  bool isForeign = false;
};

class Project {
public:
  /// `root` has the `go.mod`, or is a folder outside any module.
  Project(std::string root, Sources &sources);

  /// The root for the files in `folder`.
  static std::string findRoot(StringRef folder);

  /// Whether it has found a package of another module or of Go's in `folder`.
  bool dependsOn(StringRef folder) const { return findFixed(folder); }

  Unit getUnit(const Text &file);

  /// `unit`'s package first, and then all that it imports, directly or not.
  std::vector<frontend::ListedPackage> getPackages(const Unit &unit);

  /// Whether a package's files can be taken never to change.
  bool isFixed(const frontend::ListedPackage &package) const;

  /// The source files of the module, tests included.
  std::vector<Text> getAllFiles();

  /// Looks again for the packages that were not found.
  void forgetFailures();

private:
  void refresh();
  const frontend::ListedPackage *findFixed(StringRef folder) const;
  std::vector<Text> getFiles(StringRef folder, bool hasTests);
  void describe(frontend::ListedPackage &package, ArrayRef<Text> files) const;
  void discover(ArrayRef<std::string> paths);
  frontend::ListedPackage findWithoutGo(const std::string &path);

  std::string root;
  Sources &sources;
  /// Those of the files that say where packages are.
  std::vector<Stamp> stamps;
  std::optional<frontend::Module> module;
  std::optional<GoCommand> go;
  std::vector<std::string> tags;
  /// Whether it is Go's library, or in the module cache.
  bool isReadOnly = false;
  llvm::StringMap<frontend::ListedPackage> known;
  llvm::StringSet<> fixed;
};

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_PROJECT_H
