//===- Substitution.h - Structure of types, and replacing parameters ------===//

#ifndef FGG_DIALECTS_TYPING_SUBSTITUTION_H
#define FGG_DIALECTS_TYPING_SUBSTITUTION_H

#include "dialects/FGG/FGGTypes.h"

namespace mlir::fgg {

struct TypeParam {
  ParamType type;
  /// An interface or a constraint, which may be named.
  Type bound;
};

/// The types directly inside `type`: an instance's arguments, a struct's field
/// types, a function's parameters and then its results, and so on.
SmallVector<Type> getComponents(Type type);

/// `type` with other components, given in the order of `getComponents`.
Type withComponents(Type type, ArrayRef<Type> components);

/// Whether two types differ at most in their components.
bool haveSameConstructor(Type lhs, Type rhs);

/// Whether `type` mentions a ParamType.
bool isOpen(Type type);

/// Replaces type parameters, all at once. Results are cached, so the cost is
/// linear even for a type whose text is exponential.
class Substitution {
public:
  Substitution() = default;
  Substitution(ArrayRef<TypeParam> params, ArrayRef<Type> args);

  /// Maps `from` to `to`. Call it before applying the substitution.
  void bind(Type from, Type to) { results[from] = to; }

  Type operator()(Type type);
  SmallVector<Type> operator()(TypeRange types);

private:
  DenseMap<Type, Type> results;
};

/// The signature of a method that has `own` type parameters: a GenericType, or
/// `function` itself when there are none.
Type generalize(ArrayRef<TypeParam> own, fg::FuncType function);

/// A method's signature, taken apart for some type arguments.
struct OpenedSignature {
  SmallVector<Type> bounds;
  fg::FuncType function;
};

/// The inverse of `generalize`. `args` has one type for each own parameter.
OpenedSignature instantiate(Type signature, ArrayRef<Type> args);

/// How many type parameters of its own a method's signature has.
unsigned countOwnParams(Type signature);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_SUBSTITUTION_H
