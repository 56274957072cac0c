//===- Masks.h - Names that stand in for what gofmt cannot read -----------===//
//
// A mask is an unused name that is as wide as the text behind it, so gofmt
// aligns and breaks lines as if it had read that text.
//
//   Map[R any](f func(T) R) List[R]  ⇄  AAAAAAAAAA(f func(T) R) List[R]
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FORMAT_MASKS_H
#define FGG_LIB_FORMAT_MASKS_H

#include "lib/Frontend/Syntax/Token.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::format {

class Masks {
public:
  /// No mask will be a name among `tokens`.
  explicit Masks(llvm::ArrayRef<frontend::Token> tokens);

  /// Equal texts have the same one.
  llvm::StringRef hide(llvm::StringRef text);

  /// Puts the texts back into `source`. The further lines of each get the
  /// indentation of its first.
  std::string reveal(llvm::StringRef source) const;

private:
  llvm::StringSet<> taken;
  llvm::StringMap<std::string> masks, texts;
};

} // namespace mlir::fgg::format

#endif // FGG_LIB_FORMAT_MASKS_H
