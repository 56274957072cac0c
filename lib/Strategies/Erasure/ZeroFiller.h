//===- ZeroFiller.h - Turning nil into the zero that it stands for --------===//
//
// `make([]int, 2)` has two nils if its elements are erased. Code that knows the
// type reads them as 0, but `fmt` and `==` do not. So before those see a value,
// its nils are replaced, as far as the static type says with what.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ERASURE_ZEROFILLER_H
#define FGG_LIB_STRATEGIES_ERASURE_ZEROFILLER_H

#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

class ZeroFiller {
public:
  explicit ZeroFiller(Lowering &lowering);

  /// Whether the program can make a nil that stands for a zero at all.
  bool canOccur() const { return programMakesZeros; }

  /// Whether a value can have a nil that stands for the zero of a known type.
  /// Pointers are not followed.
  bool mayHaveNils(Type type);

  /// The value without those. Slices and maps are changed in place.
  Value fill(Emitter &emitter, Value value, Type type, unsigned depth = 0);

private:
  Lowering &lowering;
  /// Core programs make none, and so stay within Featherweight Go.
  bool programMakesZeros = false;
  DenseMap<Type, fg::FuncOp> functions;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ERASURE_ZEROFILLER_H
