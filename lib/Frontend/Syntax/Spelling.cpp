//===- Spelling.cpp - Telling the spellings apart -------------------------===//

#include "lib/Frontend/Syntax/Spelling.h"

#include "llvm/ADT/STLExtras.h"

namespace mlir::fgg::frontend {

/// Whether there are several declarations, and each follows a semicolon.
static bool separatesDeclarations(ArrayRef<Token> tokens) {
  int depth = 0;
  unsigned separated = 0;
  for (auto [previous, token] : llvm::zip(tokens, tokens.drop_front())) {
    if (previous.kind == Tok::LBrace || previous.kind == Tok::LParen)
      ++depth;
    if (previous.kind == Tok::RBrace || previous.kind == Tok::RParen)
      --depth;
    if (depth != 0)
      continue;
    if (token.kind == Tok::Var || token.kind == Tok::Const)
      return false;
    if (token.kind != Tok::Type && token.kind != Tok::Func)
      continue;
    if (previous.kind == Tok::Semicolon)
      ++separated;
    else if (token.startsLine)
      return false;
  }
  return separated > 1;
}

Spelling detectSpelling(ArrayRef<Token> tokens, bool isGoFile) {
  // Only formals put `type` after a name and a bracket.
  for (size_t index = 2; index < tokens.size(); ++index) {
    if (tokens[index].kind != Tok::Type || tokens[index - 2].kind != Tok::Name)
      continue;
    if (tokens[index - 1].kind == Tok::LParen)
      return Spelling::FGG2020;
    if (tokens[index - 1].kind == Tok::LBracket)
      return Spelling::FGG2022;
  }
  return !isGoFile && separatesDeclarations(tokens) ? Spelling::FG
                                                    : Spelling::Go;
}

bool canEndStatement(Tok kind) {
  return llvm::is_contained(
      {Tok::Name, Tok::Integer, Tok::Float, Tok::Rune, Tok::String, Tok::Break,
       Tok::Continue, Tok::Fallthrough, Tok::Return, Tok::Increment,
       Tok::Decrement, Tok::RParen, Tok::RBracket, Tok::RBrace},
      kind);
}

static bool continuesLine(ArrayRef<Token> line) {
  // A dot before a string is an import.
  if (line[0].kind == Tok::Dot)
    return line[1].kind != Tok::String;
  return isCloser(line[0].kind) || line[0].kind == Tok::Comma;
}

std::vector<Token> insertSemicolons(ArrayRef<Token> tokens, bool isStrict) {
  std::vector<Token> result;
  result.reserve(tokens.size() + tokens.size() / 4);
  for (auto [index, token] : llvm::enumerate(tokens)) {
    if (index > 0 && token.startsLine && canEndStatement(result.back().kind) &&
        (isStrict || !continuesLine(tokens.drop_front(index)))) {
      Token semicolon{.kind = Tok::Semicolon,
                      .position = result.back().position,
                      .text = result.back().text.take_back(0)};
      if (!result.back().text.contains('\n'))
        semicolon.position.column += result.back().text.size();
      result.push_back(semicolon);
    }
    result.push_back(token);
  }
  return result;
}

} // namespace mlir::fgg::frontend
