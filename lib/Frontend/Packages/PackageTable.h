//===- PackageTable.h - Which of Go's packages we amend, and how ----------===//
//
// The table is runtime/packages.txt, which is built into the compiler.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_PACKAGETABLE_H
#define FGG_LIB_FRONTEND_PACKAGES_PACKAGETABLE_H

#include "llvm/ADT/StringMap.h"

#include <string>
#include <vector>

namespace mlir::fgg::frontend {

/// A package's lines of the table.
struct Amendment {
  std::string mode;
  std::vector<std::string> words;

  bool isOwn() const { return mode == "own"; }
  /// The words that are no files.
  std::vector<std::string> getLeftOutDeclarations() const;
  /// The names of the files in Go's `folder` that count.
  std::vector<std::string> chooseGoFiles(llvm::StringRef folder,
                                         bool wantsTests) const;
};

using Amendments = llvm::StringMap<Amendment>;

/// A package that is not among these is just Go's.
const Amendments &getUnitAmendments();
/// A closed module has only these packages.
const Amendments &getBuiltInAmendments();

/// The names of the files that end in `.go`, sorted.
std::vector<std::string> listGoFiles(const llvm::Twine &folder);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_PACKAGETABLE_H
