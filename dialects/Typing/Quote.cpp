//===- Quote.cpp - Strings as Go quotes them ------------------------------===//

#include "dialects/Typing/Quote.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Unicode.h"

using namespace llvm;

/// Unlike LLVM, Go counts no space but ASCII's, nor the soft hyphen.
static bool isPrintable(UTF32 c) {
  constexpr std::u32string_view blank = U"\u00A0\u00AD\u1680\u202F\u205F\u3000";
  return sys::unicode::isPrintable(c) && (c < 0x2000 || c > 0x200A) &&
         blank.find(c) == std::u32string_view::npos;
}

std::string mlir::fgg::quoteLikeGo(StringRef bytes) {
  constexpr StringLiteral kEscaped = "\"\\\a\b\f\n\r\t\v",
                          kEscapes = "\"\\abfnrtv";
  std::string text = "\"";
  while (!bytes.empty()) {
    const UTF8 *next = bytes.bytes_begin();
    UTF32 c = 0;
    bool isValid = convertUTF8Sequence(&next, bytes.bytes_end(), &c,
                                       strictConversion) == conversionOK;
    StringRef part = bytes.take_front(isValid ? next - bytes.bytes_begin() : 1);
    bytes = bytes.drop_front(part.size());
    if (size_t escape = kEscaped.find(part); escape != StringRef::npos)
      text += {'\\', kEscapes[escape]};
    else if (isValid && isPrintable(c))
      text += part;
    else if (part.size() == 1)
      text += formatv("\\x{0:x-2}", *part.bytes_begin());
    else
      text += formatv(c < 0x10000 ? "\\u{0:x-4}" : "\\U{0:x-8}", c);
  }
  return text + '"';
}
