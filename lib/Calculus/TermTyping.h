//===- TermTyping.h - The typing rules of closed terms --------------------===//

#ifndef FGG_LIB_CALCULUS_TERMTYPING_H
#define FGG_LIB_CALCULUS_TERMTYPING_H

#include "lib/Calculus/Reduction.h"

namespace mlir::fgg::calculus {

/// Types terms without type parameters, as reduction meets them. Each distinct
/// subterm is typed once.
class TermTyping {
public:
  explicit TermTyping(TermProgram &program) : program(program) {}

  /// The τ of ∅; ∅ ⊢ e : τ, or null.
  Type typeOf(const Term *term);

  /// Progress and preservation for one step: the redex is not stuck, and the
  /// contractum's type implements the redex's. The rest of the term is as it
  /// was, and takes any such type in its hole.
  LogicalResult checkStep(const Term *redex, const Reduction &reduction);

  /// Why one of those last failed.
  StringRef getError() const { return error; }

private:
  Type compute(const Term *term);
  Type tLiteral(const Term *term);
  Type tField(const Term *term);
  Type tCall(const Term *term);
  Type tApply(const Term *term);
  Type tIf(const Term *term);
  Type applySignature(const Term *call, fg::FuncType signature,
                      ArrayRef<TypeParam> params, ArrayRef<Type> typeArgs,
                      ArrayRef<const Term *> args);
  Type tAssert(const Term *term);
  Type tOperator(const Term *term);
  bool isWellFormed(Type type);
  bool areOperandsOf(ArrayRef<const Term *> operands, ArrayRef<Type> wanted);
  Type fail(const Term *term, const Twine &reason);

  /// A method's signature in terms of its receiver's parameters and its own.
  struct OpenMethod {
    SmallVector<TypeParam> params;
    /// Null if there is no such method.
    fg::FuncType function;
    const FuncDecl *decl = nullptr;
  };
  const OpenMethod &getOpenMethod(Type receiver, StringAttr name);

  TermProgram &program;
  DenseMap<const Term *, Type> types;
  DenseSet<Type> wellFormed;
  DenseMap<std::pair<Type, StringAttr>, OpenMethod> methods;
  std::string error;
};

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_TERMTYPING_H
