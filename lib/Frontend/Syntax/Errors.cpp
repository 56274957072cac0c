//===- Errors.cpp - Positions and the errors of one run -------------------===//

#include "lib/Frontend/Syntax/Errors.h"

#include "lib/Frontend/Syntax/Encoding.h"
#include "llvm/ADT/STLExtras.h"

namespace mlir::fgg::frontend {

SourceError &ErrorList::report(Position position, const Twine &text) {
  SourceError error{{position, text.str()}, {}};
  bool repeated = llvm::any_of(errors, [&](const SourceError &other) {
    return other.position == position && other.text == error.text;
  });
  full |= !repeated && errors.size() == cap;
  if (repeated || full)
    return dropped = std::move(error);
  // A ligature is a letter, so a name with one is merely not found.
  error.addNote(position, describeLigature(error.text));
  return errors.emplace_back(std::move(error));
}

SourceError &ErrorList::reportUnsupported(Position position,
                                          const Twine &what) {
  return report(position,
                what + " not supported; docs/language.md lists what is");
}

void ErrorList::reportLimit(Position position, const Twine &what,
                            unsigned limit, StringRef unit) {
  report(position, what + ": the limit is " + Twine(limit) + " " + unit);
}

std::vector<SourceError> ErrorList::takeSorted() {
  llvm::sort(errors, [](const SourceError &lhs, const SourceError &rhs) {
    return std::tie(lhs.position, lhs.text) < std::tie(rhs.position, rhs.text);
  });
  return std::move(errors);
}

std::string abbreviate(StringRef text) {
  constexpr size_t maxLength = 60;
  size_t length = text.take_front(maxLength).find_first_of("\r\n");
  length = std::min({length, text.size(), maxLength});
  if (length == text.size())
    return text.str();
  // Do not cut a character in two.
  while (length > 0 && (text[length] & 0xC0) == 0x80)
    --length;
  return (text.take_front(length).rtrim() + "...").str();
}

std::string countOf(size_t count, StringRef noun) {
  return (Twine(count) + " " + noun + (count == 1 ? "" : "s")).str();
}

} // namespace mlir::fgg::frontend
