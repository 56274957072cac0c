//===- Encoding.cpp - Files as people save and paste them -----------------===//

#include "lib/Frontend/Syntax/Encoding.h"

#include "lib/Frontend/Syntax/Limits.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Unicode.h"

#include <algorithm>
#include <vector>

using llvm::StringRef;

namespace mlir::fgg::frontend {

static std::optional<std::string> decodeUTF16(StringRef bytes) {
  if (bytes.size() < 2 || bytes.size() % 2 != 0)
    return std::nullopt;
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  bool isLittle = bytes.starts_with("\xFF\xFE") || (bytes[0] && !bytes[1]);
  bool isBig = bytes.starts_with("\xFE\xFF") || (!bytes[0] && bytes[1]);
  if (!isLittle && !isBig)
    return std::nullopt;
  std::vector<llvm::UTF16> units;
  for (const uint8_t *next = bytes.bytes_begin(); next != bytes.bytes_end();
       next += 2)
    units.push_back(isLittle ? next[0] | next[1] << 8 : next[0] << 8 | next[1]);
  std::string text;
  if (!llvm::convertUTF16ToUTF8String(units, text))
    return std::nullopt;
  return text;
}

std::optional<std::string> normalizeEncoding(StringRef bytes) {
  // The reader may have stopped there, so it has to stay too large.
  if (bytes.size() > limits::fileBytes)
    return std::nullopt;
  std::optional<std::string> text =
      bytes.consume_front("\xEF\xBB\xBF") ? bytes.str() : decodeUTF16(bytes);
  if (text)
    bytes = *text;
  if (bytes.contains('\n') || !bytes.contains('\r'))
    return text;
  std::string lines = bytes.str();
  std::ranges::replace(lines, '\r', '\n');
  return lines;
}

bool isValidCodePoint(uint64_t value) {
  return value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
}

std::string encodeRune(uint64_t codePoint) {
  char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = bytes;
  llvm::ConvertCodePointToUTF8(isValidCodePoint(codePoint) ? codePoint : 0xFFFD,
                               end);
  return {bytes, end};
}

bool isUnicodeSpace(uint32_t codePoint) {
  return (codePoint >= 0x2000 && codePoint <= 0x200B) ||
         std::u32string_view(U"\u00A0\u202F\u205F\u3000").find(codePoint) !=
             std::u32string_view::npos;
}

std::string describeStrayByte(uint8_t byte) {
  // From 0xA0 on, that code page is Unicode's start.
  constexpr std::u32string_view windows1252 =
      U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  uint32_t meant = byte < 0xA0 ? windows1252[byte - 0x80] : byte;
  std::string guess = meant == '?' ? ""
                      : meant == 0xA0
                          ? " (a no-break space in Windows-1252)"
                          : " (" + encodeRune(meant) + " in Windows-1252)";
  return llvm::formatv("byte {0:X2}{1} is not UTF-8; save the file as UTF-8",
                       byte, guess);
}

/// What to type in place of a character that a PDF or a word processor made.
static std::string findPlainForm(uint32_t codePoint) {
  constexpr std::pair<std::u32string_view, StringRef> forms[] = {
      {U"‘’‚′´", "'"},  {U"“”„″«»", "\""},
      {U"‐‑‒–—−", "-"}, {U"…", "..."},
      {U"∗×⋅", "*"},    {U"≠", "!="},
      {U"≤", "<="},     {U"≥", ">="},
      {U"≔", ":="},     {U"←", "<-"},
      {U"∼˜", "~"},     {U"∣", "|"},
      {U"÷⁄∕", "/"},    {U"\u037E", ";"},
      {U"¬", "!"},      {U"∧", "&&"},
      {U"∨", "||"},     {U"\v\f\u0085\u2028\u2029", "a line break"}};
  for (auto [characters, plain] : forms)
    if (characters.find(codePoint) != std::u32string_view::npos)
      return plain.str();
  bool isFullWidth = codePoint >= U'！' && codePoint <= U'～';
  return isFullWidth ? encodeRune(codePoint - U'！' + '!') : "";
}

std::string describeStrayCharacter(uint32_t codePoint) {
  std::string text = llvm::formatv("unexpected character U+{0:X-4}", codePoint);
  std::string character = encodeRune(codePoint);
  int width = llvm::sys::unicode::columnWidthUTF8(character);
  bool isInvisible = width < 0 || llvm::sys::unicode::isFormatting(codePoint);
  if (!isInvisible)
    text += (width == 0 ? " (◌" : " (") + character + ")";
  if (std::string plain = findPlainForm(codePoint); !plain.empty())
    return text + "; type " + plain + " in its place";
  if (isInvisible)
    return text + ", which is invisible; remove it";
  if (width == 0)
    return text + "; a name has no combining marks, so use a single letter";
  return text + "; remove it, or put it in a string or a comment";
}

std::string describeLigature(StringRef name) {
  constexpr std::pair<StringRef, StringRef> ligatures[] = {
      {"ﬀ", "ff"}, {"ﬁ", "fi"}, {"ﬂ", "fl"}, {"ﬃ", "ffi"}, {"ﬄ", "ffl"}};
  for (auto [ligature, letters] : ligatures)
    if (name.contains(ligature))
      return (ligature + " is one character, a ligature; type " + letters +
              " in its place")
          .str();
  return "";
}

} // namespace mlir::fgg::frontend
