//===- Listings.h - Code to be shown, a declaration at a time -------------===//

#ifndef FGG_LIB_COMPARE_LISTINGS_H
#define FGG_LIB_COMPARE_LISTINGS_H

#include "lib/Analysis/Descent.h"

namespace mlir::fgg::compare {

struct Piece {
  /// The same for a declaration of the source and for all that is made of it.
  /// Empty for the rest.
  std::string origin;
  std::string text;
};

struct Listing {
  std::string title;
  std::vector<Piece> pieces;
};

Listing splitSource(StringRef name, StringRef text, const Descent &descent);
/// `text` has line directives, which are taken out.
Listing splitPrintedGo(std::string title, StringRef text);
Listing splitIR(std::string title, ModuleOp module);

/// Gives all of `text`, which is Go or IR. A token's kind is a class of the
/// page's style, or empty.
void forEachToken(StringRef text,
                  function_ref<void(StringRef token, StringRef kind)> use);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_LISTINGS_H
