//===- Memo.h - Answers that the typing rules keep ------------------------===//
//
// A question about a type can take as long as the type is large, and a program
// can ask it on every line. Private to this folder.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_DIALECTS_TYPING_MEMO_H
#define FGG_DIALECTS_TYPING_MEMO_H

#include "dialects/Typing/Program.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallBitVector.h"

namespace mlir::fgg {

struct Program::Memo {
  DenseMap<Type, Type> underlyingOfInstance;
  DenseMap<Type, DenseMap<StringRef, unsigned>> fieldPositions;
  /// The declarations that do not contain themselves, and which of their
  /// parameters they hold directly.
  DenseMap<const TypeDecl *, llvm::SmallBitVector> finite;
  /// Types that are comparable whatever parameters are in scope, and whether by
  /// the strict rule.
  DenseSet<std::pair<Type, unsigned>> comparable;
  /// Closed types, and long lists of methods that they have.
  DenseSet<std::pair<Type, Type>> implementers;
};

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_MEMO_H
