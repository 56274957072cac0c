//===- Token.h - Tokens ---------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_TOKEN_H
#define FGG_LIB_FRONTEND_SYNTAX_TOKEN_H

#include "lib/Frontend/Syntax/Errors.h"

namespace mlir::fgg::frontend {

enum class Tok : uint8_t {
#define TOKEN(name, spelling) name,
#include "lib/Frontend/Syntax/Tokens.def"
};

inline StringRef spell(Tok kind) {
  static constexpr llvm::StringLiteral spellings[] = {
#define TOKEN(name, spelling) spelling,
#include "lib/Frontend/Syntax/Tokens.def"
  };
  return spellings[static_cast<unsigned>(kind)];
}

inline bool isKeyword(Tok kind) {
  return kind >= Tok::Break && kind <= Tok::Var;
}

inline bool isArithmetic(Tok kind) {
  return kind >= Tok::ShiftLeft && kind <= Tok::Caret;
}

inline bool isShift(Tok kind) {
  return kind == Tok::ShiftLeft || kind == Tok::ShiftRight;
}

inline bool isComparison(Tok kind) {
  return kind >= Tok::Equal && kind <= Tok::Greater;
}

inline bool isLogical(Tok kind) {
  return kind == Tok::AndAnd || kind == Tok::OrOr;
}

inline bool isOpener(Tok kind) {
  return kind == Tok::LParen || kind == Tok::LBracket || kind == Tok::LBrace;
}

inline bool isCloser(Tok kind) {
  return kind == Tok::RParen || kind == Tok::RBracket || kind == Tok::RBrace;
}

struct Token {
  Tok kind = Tok::End;
  /// The operator of an OperatorAssign.
  Tok op = Tok::End;
  bool startsLine = false;

  Position position;
  /// Empty for a semicolon that stands for a line end.
  StringRef text;
  /// What stands between it and the token before.
  StringRef space = {};
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_TOKEN_H
