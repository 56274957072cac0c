//===- Excerpt.h - Text as a diagnostic shows it --------------------------===//

#ifndef FGG_LIB_FRONTEND_DIAGNOSTICS_EXCERPT_H
#define FGG_LIB_FRONTEND_DIAGNOSTICS_EXCERPT_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace mlir::fgg {

struct Excerpt {
  std::string text;
  /// How many cells of a terminal come before the marked character.
  unsigned caret = 0;
};

/// The part of `line` around the byte at `offset`, with tabs expanded, and with
/// codes for what a terminal cannot show.
Excerpt makeExcerpt(llvm::StringRef line, size_t offset);

/// Cuts the middle out of each very long word, and out of a very long message.
std::string shortenMessage(llvm::StringRef message);

} // namespace mlir::fgg

#endif // FGG_LIB_FRONTEND_DIAGNOSTICS_EXCERPT_H
