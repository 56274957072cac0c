//===- Quote.h - Strings as Go quotes them --------------------------------===//

#ifndef FGG_DIALECTS_TYPING_QUOTE_H
#define FGG_DIALECTS_TYPING_QUOTE_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace mlir::fgg {

/// The literal for `bytes` that `strconv.Quote` gives.
std::string quoteLikeGo(llvm::StringRef bytes);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_QUOTE_H
