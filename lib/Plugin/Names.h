//===- Names.h - What a strategy or a backend may be called ---------------===//

#ifndef FGG_LIB_PLUGIN_NAMES_H
#define FGG_LIB_PLUGIN_NAMES_H

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace mlir::fgg {

/// A name has to fit flags, pipelines and file names.
inline bool isRegistryName(llvm::StringRef name) {
  return !name.empty() && llvm::isAlpha(name.front()) &&
         llvm::all_of(name, [](char c) {
           return llvm::isAlnum(c) || c == '-' || c == '_';
         });
}

inline constexpr llvm::StringLiteral kRegistryNameRule =
    "needs a name of letters, digits, '-' and '_' that starts with a letter";

} // namespace mlir::fgg

#endif // FGG_LIB_PLUGIN_NAMES_H
