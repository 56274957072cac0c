//===- Excerpt.cpp - Text as a diagnostic shows it ------------------------===//

#include "lib/Frontend/Diagnostics/Excerpt.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Unicode.h"

using namespace llvm;
using namespace mlir;

static constexpr unsigned kTabWidth = 8;
/// In bytes. A longer line shows `kContext` on each side of the caret.
static constexpr size_t kMaxLine = 240, kContext = 60;
static constexpr size_t kMaxWord = 300, kMaxMessage = 1500;

/// The start of the character that holds the byte at `offset`.
static size_t findBoundary(StringRef text, size_t offset) {
  if (offset >= text.size())
    return text.size();
  size_t lowest = offset - std::min<size_t>(offset, 3);
  while (offset > lowest && (text[offset] & 0xC0) == 0x80)
    --offset;
  return offset;
}

/// Takes one character off `text`. Gives what shows it, and the width of that.
static std::pair<std::string, unsigned> takeCharacter(StringRef &text,
                                                      unsigned column) {
  const UTF8 *next = text.bytes_begin();
  UTF32 value = 0;
  bool isValid = convertUTF8Sequence(&next, text.bytes_end(), &value,
                                     strictConversion) == conversionOK;
  StringRef bytes = text.take_front(isValid ? next - text.bytes_begin() : 1);
  text = text.drop_front(bytes.size());

  std::string shown;
  if (!isValid)
    shown = "<" + toHex(bytes) + ">";
  else if (value == '\t')
    shown.assign(kTabWidth - column % kTabWidth, ' ');
  else if (int width = sys::unicode::columnWidthUTF8(bytes); width >= 0)
    return {bytes.str(), width};
  else
    shown = formatv("<U+{0:X-4}>", value);
  return {shown, shown.size()};
}

fgg::Excerpt fgg::makeExcerpt(StringRef line, size_t offset) {
  offset = std::min(offset, line.size());
  size_t begin = 0, end = line.size();
  if (line.size() > kMaxLine) {
    begin = findBoundary(line, offset - std::min(offset, kContext));
    end = findBoundary(line, offset + kContext);
  }
  Excerpt excerpt{begin ? "..." : ""};
  unsigned column = excerpt.caret = excerpt.text.size();
  for (StringRef rest = line.slice(begin, end); !rest.empty();) {
    auto [shown, width] = takeCharacter(rest, column);
    excerpt.text += shown;
    column += width;
    if (end - rest.size() <= offset)
      excerpt.caret = column;
  }
  if (end < line.size())
    excerpt.text += "...";
  return excerpt;
}

static std::string cutMiddle(StringRef text, size_t limit) {
  if (text.size() <= limit)
    return text.str();
  return (text.take_front(findBoundary(text, limit / 3)) + "..." +
          text.drop_front(findBoundary(text, text.size() - limit / 6)))
      .str();
}

std::string fgg::shortenMessage(StringRef message) {
  std::string text;
  ListSeparator space(" ");
  for (StringRef word : split(message, ' '))
    text += (StringRef(space) + cutMiddle(word, kMaxWord)).str();
  return cutMiddle(text, kMaxMessage);
}
