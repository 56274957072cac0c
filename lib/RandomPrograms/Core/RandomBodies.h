//===- RandomBodies.h - Random expressions of a given type ----------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_CORE_RANDOMBODIES_H
#define FGG_LIB_RANDOMPROGRAMS_CORE_RANDOMBODIES_H

#include "lib/RandomPrograms/Core/RandomTypes.h"
#include "mlir/IR/Builders.h"

namespace mlir::fgg::calculus {

/// What all bodies of one program share. The rates are percentages, and differ
/// between programs, so that not every program panics or is infinite.
struct BodyPlan {
  /// Structs that every program has: `Box[T]{value}` and `Pair[A, B]{first,
  /// second}`.
  StringAttr box, pair;
  /// The type of main's value: a struct of `any` fields.
  Type result;
  /// A method calls only lower ranks, and its own on a field of its receiver.
  /// That makes a program end.
  DenseMap<StringAttr, unsigned> ranks;
  /// How often a call ignores the ranks.
  unsigned wildCallRate = 0;
  /// How often an assertion's operand is not made to suit it.
  unsigned riskyAssertionRate = 0;
  /// How often recursion wraps a type argument.
  unsigned growthRate = 0;
};

/// Fills the body of a method or of main, which has its block.
void generateBody(const Program &program, const FuncDecl &decl,
                  const BodyPlan &plan, RandomTypes &types, Random &random);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_RANDOMPROGRAMS_CORE_RANDOMBODIES_H
