//===- Copies.h - Copying chosen instances of generic functions -----------===//
//
// A copy is an ordinary function beside the generic one. Types stay generic, so
// a copy and generic code share their values as they are:
//
//   func Max[T Ord[T]](x, y T) T          func Max_Age(x, y Age) Age
//     if x.Gt(y) { ... }            =>      if Age.Gt(x, y) { ... }
//   Max(Age(1), Age(2))                   Max_Age(Age(1), Age(2))
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_INSTANTIATE_COPIES_H
#define FGG_LIB_STRATEGIES_INSTANTIATE_COPIES_H

#include "dialects/Typing/Program.h"
#include "lib/Strategies/Options.h"

namespace mlir::fgg {

/// A call of a generic function, or a use of one as a value, whose type
/// arguments mention no parameter.
struct InstanceUse {
  const Program &program;
  Operation *op;
  const FuncDecl &callee;
  ArrayRef<Type> typeArgs;

  /// As in `Box[int].Map[string]`.
  std::string describe() const;
};

/// Sends each use that `choose` accepts to a copy for its type arguments. It is
/// also asked about the uses in those copies. Fails past `limit` copies.
LogicalResult copyInstances(ModuleOp module,
                            function_ref<bool(const InstanceUse &)> choose,
                            unsigned limit = defaultInstanceLimit);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_INSTANTIATE_COPIES_H
