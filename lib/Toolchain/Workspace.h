//===- Workspace.h - Where a program has come from ------------------------===//

#ifndef FGG_LIB_TOOLCHAIN_WORKSPACE_H
#define FGG_LIB_TOOLCHAIN_WORKSPACE_H

#include "lib/Toolchain/GoCommand.h"

namespace mlir::fgg {

/// The files of a package, as the go command has listed them.
struct PackageFiles {
  std::string path, folder;
  std::string modulePath, moduleFolder;
  /// What it has beside Go source, relative to its folder.
  std::vector<std::string> otherFiles;
  /// The Go files that are for other systems or tags.
  std::vector<std::string> ignoredFiles;
  bool isStandard, isExternal, isInMainModule;
};

namespace target {

/// What a backend needs to build a program among the user's modules.
struct Workspace {
  /// The command that has listed the packages, or null.
  const GoCommand *go = nullptr;
  /// The user's flags for Go's builds.
  std::vector<std::string> goFlags = {};
  /// What to build of an open module. By default, it is its last package.
  std::vector<std::string> roots = {};
  /// Those of an open program from source, unless it is a test.
  std::vector<PackageFiles> packages = {};
  /// The files that were read, which no output may replace.
  std::vector<std::string> sources = {};
};

} // namespace target
} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_WORKSPACE_H
