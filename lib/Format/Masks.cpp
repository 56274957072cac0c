//===- Masks.cpp - Names that stand in for what gofmt cannot read ---------===//

#include "lib/Format/Masks.h"

#include "lib/Frontend/Syntax/Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace llvm;
using namespace mlir::fgg::format;
using namespace mlir::fgg::frontend;

Masks::Masks(ArrayRef<Token> tokens) {
  for (const Token &token : tokens)
    if (token.kind == Tok::Name)
      taken.insert(token.text);
}

/// A name of at least `width` capitals, which no keyword has.
static std::string spellNumber(uint64_t number, size_t width) {
  constexpr unsigned letters = 26;
  std::string name;
  for (; number || name.empty() || name.size() < width; number /= letters)
    name += static_cast<char>('A' + (number % letters));
  return name;
}

StringRef Masks::hide(StringRef text) {
  std::string &mask = masks[text];
  if (!mask.empty())
    return mask;
  // gofmt aligns by characters and breaks lines by bytes, so both must agree.
  static constexpr StringLiteral wideLetters[] = {"é", "ア", "𠀀"};
  size_t narrow = 0;
  std::string wide;
  for (char c : text.substr(text.rfind('\n') + 1)) {
    if (isASCII(c))
      ++narrow;
    else if (unsigned bytes = getNumBytesForUTF8(c); bytes >= 2 && bytes <= 4)
      wide += wideLetters[bytes - 2];
  }
  uint64_t number = 0;
  do
    mask = spellNumber(number++, narrow) + wide;
  while (!taken.insert(mask).second);
  texts[mask] = text;
  return mask;
}

static std::vector<Token> getTokens(StringRef text) {
  ErrorList errors;
  return tokenize(text, 1, errors);
}

/// A raw string's lines stay as they are, and so do empty ones.
static std::string indentLines(StringRef text, StringRef indentation) {
  std::string result;
  for (const Token &token : getTokens(text)) {
    for (auto [index, c] : enumerate(token.space)) {
      result += c;
      if (c == '\n' && !token.space.substr(index + 1).starts_with("\n"))
        result += indentation;
    }
    result += token.text;
  }
  return result;
}

std::string Masks::reveal(StringRef source) const {
  std::string result;
  // What follows a text of several lines is aligned with nothing.
  bool isAdrift = false;
  for (const Token &token : getTokens(source)) {
    result += isAdrift && token.space.starts_with(" ")
                  ? (" " + token.space.ltrim(' ')).str()
                  : token.space.str();
    isAdrift &= !token.startsLine;
    auto found = texts.find(token.text);
    if (found == texts.end()) {
      result += token.text;
      continue;
    }
    isAdrift |= StringRef(found->second).contains('\n');
    StringRef line = StringRef(result).substr(result.rfind('\n') + 1);
    result += indentLines(found->second,
                          line.take_while([](char c) { return c == '\t'; }));
  }
  return result;
}
