//===- Spelling.h - Telling the spellings apart ---------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_SPELLING_H
#define FGG_LIB_FRONTEND_SYNTAX_SPELLING_H

#include "lib/Frontend/Syntax/AST.h"

namespace mlir::fgg::frontend {

/// Finds the spelling of a file from its tokens.
Spelling detectSpelling(ArrayRef<Token> tokens, bool isGoFile);

/// Whether Go's rule puts a semicolon at a line end after such a token.
bool canEndStatement(Tok kind);

/// Turns line ends into semicolons by Go's rule. Unless `isStrict`, a line that
/// no statement could start continues the one before it.
std::vector<Token> insertSemicolons(ArrayRef<Token> tokens, bool isStrict);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_SPELLING_H
