//===- Lexer.h - From text to tokens --------------------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_LEXER_H
#define FGG_LIB_FRONTEND_SYNTAX_LEXER_H

#include "lib/Frontend/Syntax/Encoding.h"
#include "lib/Frontend/Syntax/Token.h"

namespace mlir::fgg::frontend {

/// What to do with the bodies of top-level functions.
enum class Bodies : uint8_t { Read, Skip };

/// The tokens of UTF-8 text, up to and with Tok::End. Line ends do not yet
/// become semicolons, as that depends on the spelling. An ill-formed literal
/// becomes a name, so that nothing asks for its value.
std::vector<Token> tokenize(StringRef text, unsigned file, ErrorList &errors,
                            Bodies bodies = Bodies::Read);

/// The values of literals that `tokenize` has accepted.
std::string decodeString(StringRef literal);
uint32_t decodeRune(StringRef literal);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_LEXER_H
