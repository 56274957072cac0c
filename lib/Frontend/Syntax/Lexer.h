//===- Lexer.h - From text to tokens --------------------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_LEXER_H
#define FGG_LIB_FRONTEND_SYNTAX_LEXER_H

#include "lib/Frontend/Syntax/Token.h"

#include <optional>

namespace mlir::fgg::frontend {

/// If `bytes` are UTF-16 or start with a byte-order mark, the same text as
/// plain UTF-8.
std::optional<std::string> normalizeEncoding(StringRef bytes);

/// The tokens of UTF-8 text, up to and with Tok::End. Line ends do not yet
/// become semicolons, as that depends on the spelling.
std::vector<Token> tokenize(StringRef text, unsigned file, ErrorList &errors);

/// The values of literals that `tokenize` has accepted.
std::string decodeString(StringRef literal);
uint32_t decodeRune(StringRef literal);

/// The UTF-8 form of a code point, or of U+FFFD if it is not valid.
std::string encodeRune(uint64_t codePoint);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_LEXER_H
