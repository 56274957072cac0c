//===- Members.h - The names of fields and methods ------------------------===//
//
// A name that is not exported is a different name in each package. So outside
// the main package it has the import path after it: `next@example.com/list`.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_DIALECTS_TYPING_MEMBERS_H
#define FGG_DIALECTS_TYPING_MEMBERS_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace mlir::fgg {

bool isExported(llvm::StringRef name);

/// The member that code in the package `path` means by `name`. The main package
/// has no path.
std::string qualifyMember(llvm::StringRef name, llvm::StringRef path);

/// The name as the source has it.
llvm::StringRef getPlainName(llvm::StringRef member);

/// The path of the package that alone can name a member, unless that is the
/// main one.
llvm::StringRef getMemberPackage(llvm::StringRef member);

/// What is under a folder `internal` is for the code under that one's parent.
bool mayImport(llvm::StringRef importer, llvm::StringRef path);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_MEMBERS_H
