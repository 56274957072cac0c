//===- Recovery.cpp - Syntax errors, and going on after them --------------===//
//
// Brackets say little in half-written text, so the parser finds its way back by
// indentation: to the next line that is not inside the broken statement, or to
// the next declaration in the first column.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

static bool isLineEnd(const Token &token) {
  return token.kind == Tok::Semicolon && token.text.empty();
}

static bool startsDeclaration(const Token &token) {
  return token.position.column == 1 &&
         llvm::is_contained({Tok::Func, Tok::Type, Tok::Var, Tok::Const},
                            token.kind);
}

/// What to do about the next token, if it looks like a habit from elsewhere.
StringRef Parser::guessCure() const {
  const Token &before = tokens[std::max<size_t>(next, 1) - 1];
  if ((at(Tok::LBrace) && isLineEnd(before)) ||
      (isLineEnd(peek()) && peek(1).kind == Tok::LBrace))
    return "'{' goes at the end of the line before its block";
  if (at(Tok::Else) && isLineEnd(before))
    return "'else' goes on the line of the '}' before it";
  if (before.text == "while")
    return "every loop starts with 'for'";
  if (at(Tok::Name) && peek(1).kind == Tok::Define && !statementDepth)
    return "outside a function, a variable is declared with 'var'";
  if (at(Tok::LBrace) && before.kind == Tok::RBrace && !peek().startsLine)
    return "a literal in the header of a statement needs parentheses";
  return "";
}

void Parser::fail(const Twine &expected) {
  const Token &token = peek();
  std::string found = "'" + abbreviate(token.text) + "'";
  if (token.text.empty())
    found = at(Tok::End) ? "the end of the file" : "the end of the line";
  // The end of the file is on no line that could be shown.
  Position position =
      at(Tok::End) && next > 0 ? tokens[next - 1].position : token.position;
  failAt(position, "expected " + expected + ", found " + found, guessCure());
}

void Parser::failAt(Position position, const Twine &message, StringRef cure) {
  if (!isFaulty)
    errors.report(position, message).addNote(position, cure);
  abandon();
}

void Parser::failLimit(const Twine &what, unsigned limit, StringRef unit) {
  if (!isFaulty)
    errors.reportLimit(peek().position, what, limit, unit);
  isLost = true;
  abandon();
}

void Parser::abandon() {
  if (!failure)
    failure = next;
  isFaulty = true;
  next = tokens.size() - 1;
}

/// Fails if a statement starts as only a declaration of a function can.
bool Parser::rejectNestedFunction() {
  if (!at(Tok::Func))
    return false;
  bool isOutside = startsDeclaration(peek());
  size_t name = isOutside && peek(1).kind == Tok::LParen ? skipGroup(1) : 1;
  size_t params =
      peek(name + 1).kind == Tok::LBracket ? skipGroup(name + 1) : name + 1;
  if (peek(name).kind != Tok::Name || peek(params).kind != Tok::LParen)
    return false;
  failAt(peek().position, "a function cannot be declared inside another",
         isOutside ? "the function before it may lack a '}'"
                   : "give a variable a function literal: f := func() { ... }");
  isLost = isOutside;
  return true;
}

/// Goes on after the statement that starts at the token `first`, if that has
/// failed.
void Parser::resumeAfterStatement(size_t first) {
  if (!failure || isLost)
    return;
  unsigned indentation = tokens[first].position.column;
  // An unfinished statement may have taken the lines after it for its rest.
  size_t earliest = first >= lastFailure ? first : *failure;
  lastFailure = std::max(lastFailure, *failure);
  int depth = 0;
  for (size_t index = first; tokens[index].kind != Tok::End; ++index) {
    const Token &token = tokens[index];
    if (index >= earliest && index > first) {
      if (startsDeclaration(token) && index >= *failure)
        break;
      unsigned column = token.position.column + (isCloser(token.kind) ? 1 : 0);
      if ((token.startsLine && column <= indentation) ||
          (token.kind == Tok::RBrace && depth == 0 && index >= *failure)) {
        next = index;
        return failure.reset();
      }
    }
    depth += int(token.kind == Tok::LBrace) - int(token.kind == Tok::RBrace);
  }
  isLost = true;
}

/// Goes on at the next declaration from the token `first` on, if this one has
/// had an error.
void Parser::resumeAfterDeclaration(size_t first) {
  if (!isFaulty)
    return;
  next = std::min(std::max(failure.value_or(next), first), tokens.size() - 1);
  failure.reset();
  isFaulty = isLost = false;
  while (!at(Tok::End) && !startsDeclaration(peek()))
    ++next;
}

} // namespace mlir::fgg::frontend
