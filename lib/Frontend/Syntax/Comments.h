//===- Comments.h - What the comments before a token say ------------------===//
//
// Each function takes the text between two tokens.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_COMMENTS_H
#define FGG_LIB_FRONTEND_SYNTAX_COMMENTS_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace mlir::fgg::frontend {

/// The comments that end on the line above the token, without directives and
/// indentation.
std::string getDocComment(llvm::StringRef space);

/// The lines that start with `//go:` or `//fgg:`.
llvm::SmallVector<llvm::StringRef, 0> findDirectives(llvm::StringRef space);

struct LinkDirective {
  llvm::StringRef local, target;
};

/// The words of a `go:linkname`. They are empty for any other directive.
LinkDirective readLinkDirective(llvm::StringRef directive);

/// The last group of comments if it gives an example's output, or nothing.
std::string getOutputComment(llvm::StringRef space);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_COMMENTS_H
