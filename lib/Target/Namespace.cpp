//===- Namespace.cpp - Identifiers for a backend that prints source -------===//

#include "lib/Target/Namespace.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::target;

static bool isKeyword(StringRef name) {
  static const llvm::StringSet<> keywords = {
      "break",     "case",   "chan",    "const",       "continue",
      "default",   "defer",  "else",    "fallthrough", "for",
      "func",      "go",     "goto",    "if",          "import",
      "interface", "map",    "package", "range",       "return",
      "select",    "struct", "switch",  "type",        "var"};
  return keywords.contains(name);
}

/// Source identifiers are letters of any script, so only the blocks of
/// punctuation and symbols that generated names might use are told apart.
static bool isIdentifierPart(llvm::UTF32 c) {
  if (c < 0x80)
    return llvm::isAlnum(static_cast<char>(c)) || c == '_';
  if (c < 0xC0)
    return c == U'ª' || c == U'µ' || c == U'º';
  bool isLetterlike =
      (c >= 0x2090 && c <= 0x209C) || (c >= 0x2100 && c <= 0x214F);
  bool isSymbol = (c >= 0x2000 && c <= 0x2BFF) ||
                  (c >= 0x3000 && c <= 0x3004) ||
                  (c >= 0x3008 && c <= 0x3020) || c == U'×' || c == U'÷' ||
                  (c >= 0x1F000 && c <= 0x1FBEF);
  return isLetterlike || !isSymbol;
}

/// Removes one character from `text`, and returns it if it fits an identifier.
static StringRef takeIdentifierPart(StringRef &text) {
  const llvm::UTF8 *next = text.bytes_begin();
  llvm::UTF32 c = *next;
  bool isValid = c >= 0x80 && llvm::convertUTF8Sequence(
                                  &next, text.bytes_end(), &c,
                                  llvm::strictConversion) == llvm::conversionOK;
  StringRef part = text.take_front(isValid ? next - text.bytes_begin() : 1);
  text = text.drop_front(part.size());
  return (isValid || c < 0x80) && isIdentifierPart(c) ? part : "";
}

bool target::isIdentifier(StringRef text) {
  if (text.empty() || text == "_" || llvm::isDigit(text[0]) || isKeyword(text))
    return false;
  while (!text.empty())
    if (takeIdentifierPart(text).empty())
      return false;
  return true;
}

/// Joins the words of `text` by underscores: `Map[*T,[]int]` is
/// `Map_ptr_T_slice_int`.
static std::string makeIdentifier(StringRef text) {
  constexpr size_t kMaxLength = 72;
  if (isIdentifier(text))
    return text.str();
  std::string name;
  bool atGap = false;
  auto append = [&](StringRef part) {
    if (std::exchange(atGap, false) && !name.empty())
      name += '_';
    name += part;
  };
  while (!text.empty() && name.size() < kMaxLength) {
    StringRef word = text.consume_front("[]")  ? "slice"
                     : text.consume_front("*") ? "ptr"
                                               : "";
    if (!word.empty()) {
      atGap = true;
      append(word);
    } else if (StringRef part = takeIdentifierPart(text); !part.empty()) {
      append(part);
      continue;
    }
    atGap = true;
  }
  if (name.empty() || name == "_")
    return "blank";
  return llvm::isDigit(name[0]) ? "_" + name
         : isKeyword(name)      ? name + "_"
                                : name;
}

StringRef Namespace::add(StringRef hint,
                         function_ref<bool(StringRef)> isAvoided) {
  std::string base = makeIdentifier(hint);
  std::string name = base;
  while (contains(name) || (isAvoided && isAvoided(name))) {
    unsigned &number = lastNumber.try_emplace(base, 1).first->second;
    name =
        base + (llvm::isDigit(base.back()) ? "_" : "") + llvm::utostr(++number);
  }
  return insert(name);
}
