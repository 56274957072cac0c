//===- Inference.h - Solving for type arguments ---------------------------===//
//
// Go's type inference. Each unknown type argument is a variable, and unifying a
// parameter's type with its argument's binds variables. Bounds then bind more:
// from `S ~[]E` and S = Ints comes E = int, and a bound's methods are matched
// with those of the type. The result is only a proposal; the checker still
// tests the bounds and the arguments against it.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_INFERENCE_H
#define FGG_LIB_FRONTEND_CHECK_INFERENCE_H

#include "dialects/Typing/TypeEnv.h"

namespace mlir::fgg::frontend {

class Inference {
public:
  explicit Inference(TypeEnv env) : env(std::move(env)) {}

  Type addVariable(MLIRContext *context);

  /// Fills `args` up with new variables, and gives `signature` at those.
  fg::FuncType open(GenericType signature, SmallVectorImpl<Type> &args);

  /// Binds variables so that a value of type `arg` can be passed for `param`.
  bool unifyAssignment(Type param, Type arg);

  /// Binds what follows from the bounds of everything that was opened.
  void applyBounds();

  bool isUnboundVariable(Type type) const;
  bool mentionsVariable(Type type) const;
  /// The same for variables that are known to be equal.
  Type getRepresentative(Type variable) const;

  /// `type` with its variables replaced. Null if one is unbound or circular.
  Type solve(Type type);

private:
  /// Below the top, types must be identical; at the top, assignable will do.
  enum class Match : uint8_t { Exact, Loose };

  bool isVariable(Type type) const { return bindings.contains(type); }
  bool unify(Type lhs, Type rhs, Match match);
  bool unifyVariable(Type variable, Type other, Match match);
  bool unifyMethods(fg::InterfaceType wanted, Type type);
  void applyBound(Type arg, Type bound);

  TypeEnv env;
  /// From each variable to a type, to another variable, or to null.
  DenseMap<Type, Type> bindings;
  SmallVector<std::pair<Type, Type>> boundedArgs;
  DenseMap<Type, Type> solutions;
  unsigned bindingCount = 0;
  unsigned variableDepth = 0;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_INFERENCE_H
