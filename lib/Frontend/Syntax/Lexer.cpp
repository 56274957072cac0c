//===- Lexer.cpp - From text to tokens ------------------------------------===//

#include "lib/Frontend/Syntax/Lexer.h"

#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/ConvertUTF.h"

namespace mlir::fgg::frontend {
namespace {

/// One character of a literal, or one escape.
struct Character {
  uint32_t value = 0;
  /// Whether it is a byte rather than a code point.
  bool isByte = false;
  std::string problem = {};
};

class Lexer {
public:
  Lexer(StringRef text, unsigned file, ErrorList &errors)
      : rest(text), lineStart(text.data()), file(file), errors(errors) {}

  Token lex();

  /// Goes to the brace that closes the one just read.
  void skipBlock();

private:
  char peek(size_t ahead = 0) const {
    return ahead < rest.size() ? rest[ahead] : '\0';
  }
  Position here() const {
    return {file, line, static_cast<unsigned>(rest.data() - lineStart) + 1};
  }
  void skip(size_t count);
  void skipSpace(Token &token);
  bool skipNameCharacter(bool isFirst);
  Tok lexName();
  Tok lexNumber();
  Tok lexQuoted(char quote);
  Tok lexRawString();
  bool lexOperator(Token &token);
  void skipStrayCharacter();

  StringRef rest;
  const char *lineStart;
  unsigned file;
  unsigned line = 1;
  ErrorList &errors;
};

} // namespace

static Character takeCodePoint(StringRef &text) {
  const llvm::UTF8 *next = text.bytes_begin();
  llvm::UTF32 value = 0;
  if (llvm::convertUTF8Sequence(&next, text.bytes_end(), &value,
                                llvm::strictConversion) != llvm::conversionOK) {
    uint8_t byte = text.front();
    text = text.drop_front();
    return {.problem = describeStrayByte(byte)};
  }
  text = text.drop_front(next - text.bytes_begin());
  return {value};
}

static Character takeNumericEscape(StringRef &text, unsigned length,
                                   unsigned radix, bool isByte) {
  uint32_t value = 0;
  if (text.size() < length ||
      text.take_front(length).getAsInteger(radix, value))
    return {.problem = "this escape has too few digits"};
  text = text.drop_front(length);
  if (isByte ? value > 0xFF : !isValidCodePoint(value))
    return {.problem = "the value of this escape is out of range"};
  return {value, isByte};
}

static Character takeCharacter(StringRef &text, char quote) {
  if (!text.consume_front("\\"))
    return takeCodePoint(text);
  if (text.consume_front("x"))
    return takeNumericEscape(text, 2, 16, /*isByte=*/true);
  if (text.consume_front("u"))
    return takeNumericEscape(text, 4, 16, /*isByte=*/false);
  if (text.consume_front("U"))
    return takeNumericEscape(text, 8, 16, /*isByte=*/false);
  char letter = text.empty() ? '\0' : text.front();
  if (llvm::isDigit(letter))
    return takeNumericEscape(text, 3, 8, /*isByte=*/true);
  size_t index = StringRef("abfnrtv\\").find(letter);
  if (index == StringRef::npos && letter != quote)
    return {.problem = "unknown escape"};
  text = text.drop_front();
  return {static_cast<uint32_t>(
      letter == quote ? quote : StringRef("\a\b\f\n\r\t\v\\")[index])};
}

/// What is wrong with the text of a number, or null.
static const char *findNumberProblem(StringRef text, bool isFloat) {
  bool isHex = text.starts_with_insensitive("0x");
  auto isDigit = [&](char c) {
    return isHex ? llvm::isHexDigit(c) : llvm::isDigit(c);
  };
  StringRef body = text;
  unsigned radix = body.consume_front_insensitive("0x")   ? 16
                   : body.consume_front_insensitive("0o") ? 8
                   : body.consume_front_insensitive("0b") ? 2
                                                          : 10;
  for (auto [index, c] : llvm::enumerate(body))
    if (c == '_' && (index + 1 == body.size() || !isDigit(body[index + 1]) ||
                     (index > 0 && !isDigit(body[index - 1]))))
      return "'_' must stand between digits";
  if (isFloat && radix < 10)
    return "only decimal and hexadecimal numbers have a fraction or exponent";
  if (!isFloat && radix == 10 && body.starts_with("0"))
    radix = 8;

  auto allDigits = [](StringRef digits, unsigned base) {
    return llvm::all_of(digits, [&](char c) {
      return c == '_' || llvm::hexDigitValue(c) < base;
    });
  };
  size_t marker = body.find_first_of(isHex ? "pP" : "eE");
  auto [whole, fraction] = body.take_front(marker).split('.');
  if (whole.empty() && fraction.empty())
    return "this number has no digits";
  if (!allDigits(whole, radix) || !allDigits(fraction, radix))
    return "this number has a digit that its base lacks";
  if (marker == StringRef::npos)
    return isHex && isFloat ? "a hexadecimal fraction needs a 'p' exponent"
                            : nullptr;
  StringRef exponent = body.drop_front(marker + 1).ltrim("+-");
  if (exponent.empty() || !allDigits(exponent, 10))
    return "this exponent needs decimal digits";
  return nullptr;
}

void Lexer::skip(size_t count) {
  for (const char &c : rest.take_front(count)) {
    if (c == '\n') {
      ++line;
      lineStart = &c + 1;
    }
  }
  rest = rest.substr(count);
}

void Lexer::skipSpace(Token &token) {
  unsigned firstLine = line;
  StringRef start = rest;
  while (!rest.empty()) {
    char c = peek();
    StringRef after = rest;
    if (c == ' ' || c == '\t' || c == '\r' || c == '\n') {
      skip(1);
    } else if (rest.starts_with("//")) {
      rest = rest.substr(rest.find('\n'));
    } else if (rest.starts_with("/*")) {
      size_t end = rest.find("*/", 2);
      if (end == StringRef::npos)
        errors.report(here(), "this comment does not end");
      skip(end == StringRef::npos ? end : end + 2);
    } else if (!llvm::isASCII(c) &&
               isUnicodeSpace(takeCodePoint(after).value)) {
      rest = after;
    } else {
      break;
    }
  }
  token.startsLine |= line != firstLine;
  token.space = start.drop_back(rest.size());
}

void Lexer::skipBlock() {
  size_t at = 0;
  auto skipPast = [&](StringRef closer, size_t from) {
    at = std::min(rest.find(closer, from), rest.size()) + closer.size() - 1;
  };
  for (unsigned depth = 1; at < rest.size(); ++at) {
    char c = rest[at];
    if (c == '{')
      ++depth;
    else if (c == '}' && --depth == 0)
      break;
    else if (c == '`')
      skipPast("`", at + 1);
    else if (c == '/' && (peek(at + 1) == '/' || peek(at + 1) == '*'))
      skipPast(peek(at + 1) == '/' ? "\n" : "*/", at + 2);
    else if (c == '"' || c == '\'')
      for (++at; at < rest.size() && rest[at] != c; ++at)
        at += rest[at] == '\\' ? 1 : 0;
  }
  skip(at);
}

bool Lexer::skipNameCharacter(bool isFirst) {
  char c = peek();
  if (llvm::isASCII(c)) {
    bool belongs =
        llvm::isAlpha(c) || c == '_' || (!isFirst && llvm::isDigit(c));
    rest = rest.drop_front(belongs ? 1 : 0);
    return belongs;
  }
  StringRef after = rest;
  uint32_t value = takeCodePoint(after).value;
  if (!isUnicodeLetter(value) && (isFirst || !isUnicodeDigit(value)))
    return false;
  rest = after;
  return true;
}

Tok Lexer::lexName() {
  StringRef start = rest;
  if (!skipNameCharacter(/*isFirst=*/true))
    return Tok::End;
  while (skipNameCharacter(/*isFirst=*/false))
    ;
  if (!llvm::isLower(start.front()))
    return Tok::Name;
  return llvm::StringSwitch<Tok>(start.drop_back(rest.size()))
#define KEYWORD(name, spelling) .Case(spelling, Tok::name)
#include "lib/Frontend/Syntax/Tokens.def"
      .Default(Tok::Name);
}

Tok Lexer::lexNumber() {
  bool isHex = rest.starts_with_insensitive("0x");
  bool isFloat = false;
  size_t length = 0;
  for (;; ++length) {
    char c = llvm::toLower(peek(length));
    if (c == (isHex ? 'p' : 'e')) {
      isFloat = true;
      length += peek(length + 1) == '+' || peek(length + 1) == '-' ? 1 : 0;
    } else if (c == '.' && !isFloat) {
      // `5.Gt(x)` calls a method, but `5.e3` is a number.
      char next = peek(length + 1);
      bool isExponent =
          llvm::toLower(next) == 'e' && !llvm::isAlpha(peek(length + 2));
      if (!isHex && llvm::isAlpha(next) && !isExponent && next != 'i')
        break;
      isFloat = true;
    } else if (!llvm::isAlnum(c) && c != '_') {
      break;
    }
  }
  StringRef digits = rest.take_front(length);
  // In an imaginary number, a leading zero does not mean octal.
  if (digits.consume_back("i"))
    isFloat |= digits.find_first_not_of("0123456789_") == StringRef::npos;
  if (length > limits::literalLength)
    errors.reportLimit(here(), "this number is too long", limits::literalLength,
                       "characters");
  else if (const char *problem = findNumberProblem(digits, isFloat))
    errors.report(here(), problem);
  rest = rest.drop_front(length);
  return isFloat ? Tok::Float : Tok::Integer;
}

Tok Lexer::lexQuoted(char quote) {
  Position start = here();
  Tok kind = quote == '"' ? Tok::String : Tok::Rune;
  rest = rest.drop_front();
  size_t count = 0;
  bool isSound = true;
  for (; peek() != quote; ++count) {
    if (rest.empty() || peek() == '\n') {
      errors.report(start, "this " + spell(kind) + " does not end on its line");
      return kind;
    }
    Position position = here();
    std::string problem = takeCharacter(rest, quote).problem;
    if (!problem.empty() && std::exchange(isSound, false))
      errors.report(position, problem);
  }
  rest = rest.drop_front();
  if (kind == Tok::Rune && count != 1 && isSound)
    errors.report(start, "a rune literal holds exactly one character")
        .addNote(start, "a string goes in double quotes");
  return kind;
}

Tok Lexer::lexRawString() {
  size_t end = rest.find('`', 1);
  if (end == StringRef::npos) {
    errors.report(here(), "this string does not end");
    skip(end);
    return Tok::String;
  }
  const llvm::UTF8 *next = rest.bytes_begin();
  bool isLegal = llvm::isLegalUTF8String(&next, next + end);
  size_t legalLength = next - rest.bytes_begin();
  skip(legalLength);
  if (!isLegal)
    errors.report(here(), describeStrayByte(*next));
  skip(end + 1 - legalLength);
  return Tok::String;
}

bool Lexer::lexOperator(Token &token) {
  for (auto index = static_cast<unsigned>(Tok::LParen);
       index <= static_cast<unsigned>(Tok::Tilde); ++index) {
    auto kind = static_cast<Tok>(index);
    if (spell(kind).front() != peek() || !rest.consume_front(spell(kind)))
      continue;
    token.op = kind;
    token.kind = isArithmetic(kind) && rest.consume_front("=")
                     ? Tok::OperatorAssign
                     : kind;
    return true;
  }
  return false;
}

void Lexer::skipStrayCharacter() {
  Position position = here();
  Character stray = takeCodePoint(rest);
  errors.report(position, stray.problem.empty()
                              ? describeStrayCharacter(stray.value)
                              : stray.problem);
}

Token Lexer::lex() {
  Token token;
  while (true) {
    skipSpace(token);
    token.position = here();
    StringRef start = rest;
    char c = peek();
    size_t earlierErrors = errors.size();
    if (rest.empty() || errors.isFull())
      token.startsLine = true;
    else if (llvm::isDigit(c) || (c == '.' && llvm::isDigit(peek(1))))
      token.kind = lexNumber();
    else if (c == '"' || c == '\'')
      token.kind = lexQuoted(c);
    else if (c == '`')
      token.kind = lexRawString();
    else if (token.kind = lexName();
             token.kind == Tok::End && !lexOperator(token)) {
      skipStrayCharacter();
      continue;
    }
    token.text = start.drop_back(rest.size());
    if (token.kind != Tok::End &&
        (errors.size() > earlierErrors || errors.isFull()))
      token.kind = Tok::Name;
    return token;
  }
}

namespace {
/// Follows the tokens of a file to find the bodies of its functions.
class BodyFinder {
public:
  bool opensBody(const Token &token) {
    Tok before = std::exchange(previous, token.kind);
    switch (token.kind) {
    case Tok::Func:
    case Tok::Var:
    case Tok::Const:
    case Tok::Type:
      if (depth == 0 && (token.startsLine || token.kind != Tok::Func))
        inFunction = token.kind == Tok::Func;
      return false;
    case Tok::LBrace:
      return depth++ == 0 && inFunction && before != Tok::Struct &&
             before != Tok::Interface;
    case Tok::LParen:
    case Tok::LBracket:
      ++depth;
      return false;
    case Tok::RBrace:
    case Tok::RParen:
    case Tok::RBracket:
      --depth;
      return false;
    default:
      return false;
    }
  }

private:
  Tok previous = Tok::End;
  int depth = 0;
  bool inFunction = false;
};
} // namespace

std::vector<Token> tokenize(StringRef text, unsigned file, ErrorList &errors,
                            Bodies bodies) {
  Lexer lexer(text, file, errors);
  BodyFinder finder;
  std::vector<Token> tokens;
  do {
    tokens.push_back(lexer.lex());
    if (bodies == Bodies::Skip && finder.opensBody(tokens.back()))
      lexer.skipBlock();
  } while (tokens.back().kind != Tok::End &&
           tokens.size() <= limits::fileTokens);
  if (std::exchange(tokens.back().kind, Tok::End) != Tok::End)
    errors.reportLimit(tokens.back().position, "this file is too large",
                       limits::fileTokens, "tokens");
  return tokens;
}

std::string decodeString(StringRef literal) {
  StringRef text = literal.drop_front().drop_back();
  std::string value;
  if (literal.front() == '`') {
    llvm::copy_if(text, std::back_inserter(value),
                  [](char c) { return c != '\r'; });
    return value;
  }
  while (!text.empty()) {
    Character next = takeCharacter(text, '"');
    if (next.isByte)
      value += static_cast<char>(next.value);
    else
      value += encodeRune(next.value);
  }
  return value;
}

uint32_t decodeRune(StringRef literal) {
  StringRef text = literal.drop_front();
  return takeCharacter(text, '\'').value;
}

} // namespace mlir::fgg::frontend
