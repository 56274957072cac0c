//===- Instances.h - The copies of functions and globals ------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_INSTANCES_H
#define FGG_LIB_STRATEGIES_ENGINE_INSTANCES_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

class Lowering;

/// One copy of a function or method.
struct Instance {
  const FuncDecl *decl;
  /// For each type parameter its exact or implied argument, or itself if it is
  /// erased.
  SmallVector<Type> args;
  /// The erased parameters whose evidence is passed. It goes after a method's
  /// receiver and before the other arguments.
  SmallVector<unsigned> evidence;
  fg::FuncOp op;

  unsigned getEvidenceOffset() const { return decl->method ? 1 : 0; }
  fg::FuncType getSignature() const { return fg::FuncOp(op).getSignature(); }
  StringAttr getSymbol() const { return fg::FuncOp(op).getSymNameAttr(); }
  /// Null if a method has become a plain function.
  StringAttr getMethod() const { return fg::FuncOp(op).getMethodAttr(); }
};

class Instances {
public:
  explicit Instances(Lowering &lowering) : lowering(lowering) {}

  /// The copy of `decl` that serves these type arguments.
  const Instance &get(const FuncDecl &decl, ArrayRef<Type> typeArgs);

  /// The `args` that it would have.
  SmallVector<Type> getArgs(const FuncDecl &decl,
                            ArrayRef<Type> typeArgs) const;

  ArrayRef<const Instance *> getAll() const { return all; }

  /// Declares the global of this name, which keeps it.
  void addGlobal(StringAttr symbol);

private:
  fg::FuncType lowerSignature(const Instance &instance);
  StringAttr getMethodName(const Instance &instance, fg::FuncType signature);
  void declare(Instance &instance);

  Lowering &lowering;
  DenseMap<std::pair<const FuncDecl *, Type>, std::unique_ptr<Instance>>
      instances;
  SmallVector<const Instance *> all;
  DenseSet<StringAttr> globals;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_INSTANCES_H
