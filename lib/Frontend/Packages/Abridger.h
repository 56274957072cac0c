//===- Abridger.h - The declarations of an external package, cached -------===//
//
// A program needs few of the declarations that it could import. The cache
// knows which ones the checker has needed of each external package, and only
// those are read again. They keep their lines and columns.
//
// One that is missing makes an error, and the front end then starts over with
// whole files. What could be missed without an error is always kept: the
// methods of a type, and names that hide predeclared ones.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_ABRIDGER_H
#define FGG_LIB_FRONTEND_PACKAGES_ABRIDGER_H

#include "lib/Frontend/Packages/PackageFinder.h"
#include "lib/Frontend/Syntax/Errors.h"
#include "lib/Toolchain/Cache.h"
#include "llvm/ADT/StringMap.h"

#include <set>

namespace mlir::fgg::frontend {

class Abridger {
public:
  /// Gives what is to be parsed of a package. That will take the buffers from
  /// the number `firstBuffer` on.
  Files abridge(StringRef path, Files files, unsigned firstBuffer);

  /// Says that every name of a package matters, as for `import .`.
  void requireWhole(StringRef path);

  /// Whether what has been left out may have changed the checker's verdict.
  bool mayHaveMisled(bool hasErrors) const {
    return lacksWhole || (hasErrors && hasAbridged);
  }
  /// Leaves out nothing from now on.
  void startOver();

  struct Member {
    Position position;
    bool isNeeded, isMethod;
    /// Stands for the type that it is, or that it is a method of. May be null.
    const void *type;
  };
  /// Adds to the package's entry what a sound program has needed.
  void remember(StringRef path, ArrayRef<Member> members);

private:
  /// Where declarations start and end in a file.
  using Ranges = std::set<std::pair<uint32_t, uint32_t>>;

  struct Package {
    std::string key;
    unsigned firstBuffer = 0;
    /// Unless it was abridged, those of its files.
    std::vector<StringRef> texts;
    std::vector<Ranges> kept;
    bool isAbridged = false, isWholeNeeded = false;
  };

  bool load(Package &package) const;
  void store(const Package &package) const;

  BuildCache cache;
  llvm::StringMap<Package> packages;
  bool isAllowed = true, hasAbridged = false, lacksWhole = false;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_ABRIDGER_H
