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

#include "dialects/Typing/TypeEnv.h"
#include "lib/Strategies/Engine/Output.h"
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

class Copier {
public:
  explicit Copier(ModuleOp module);

  /// The index of the module. It does not have the copies.
  Program &getProgram() { return program; }

  /// Null if there is none yet.
  fg::FuncOp findCopy(const FuncDecl &decl, ArrayRef<Type> typeArgs) const;
  fg::FuncOp makeCopy(const FuncDecl &decl, ArrayRef<Type> typeArgs);

  /// Replaces a call of a generic function, or a reference to one.
  void redirect(Operation *use, fg::FuncOp copy);

private:
  StringAttr claimName(const FuncDecl &decl, ArrayRef<Type> typeArgs);
  void substituteTypes(Region &body, Substitution &substitute);
  Value selectReceiver(Value value, const Member &method, Location loc);
  void bindMethod(Operation *call);

  Program program;
  NameTable names;
  OpBuilder builder;
  DenseMap<std::pair<const FuncDecl *, Type>, fg::FuncOp> copies;
};

/// Sends each use that `choose` accepts to a copy for its type arguments. It is
/// also asked about the uses in those copies. Fails past `limit` copies.
LogicalResult copyInstances(ModuleOp module,
                            function_ref<bool(const InstanceUse &)> choose,
                            unsigned limit = defaultInstanceLimit);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_INSTANTIATE_COPIES_H
