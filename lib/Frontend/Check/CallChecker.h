//===- CallChecker.h - Calls, with inference and the built-ins ------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CALLCHECKER_H
#define FGG_LIB_FRONTEND_CHECK_CALLCHECKER_H

#include "lib/Frontend/Check/CheckerPart.h"

namespace mlir::fgg::frontend {

class Inference;

class CallChecker : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  Operand checkCall(const CallExpr *expr);
  /// Spreads one call with several results. Fails if any operand is invalid.
  std::optional<Operands> checkValueList(ExprList exprs,
                                         ArrayRef<Type> hints = {});
  Operand checkTypeArgs(const IndexExpr *expr, Operand generic);
  bool inferForTarget(Operand &generic, Type target);
  Type getSourceElement(Type type) const;

private:
  // Calls.cpp
  bool checkArguments(const CallExpr *expr, Operand &callee, Operands &args);
  /// An operand whose type arguments are being inferred.
  struct GenericUse {
    Operand *operand;
    SmallVector<Type> args;
    /// How many of them are written.
    size_t givenCount;
    /// For each, the argument that it was inferred from, or null.
    SmallVector<const Expr *> sources = {};
  };
  std::optional<SmallVector<Type>> matchParams(const CallExpr *expr,
                                               fg::FuncType signature,
                                               const Operands &args,
                                               ArrayRef<GenericUse> uses);
  Substitution nameVariables(ArrayRef<GenericUse> uses,
                             Inference *known = nullptr) const;
  void noteInferred(size_t earlierErrors, Inference &inference,
                    ArrayRef<GenericUse> uses);
  Type open(Operand &operand, Inference &inference,
            SmallVectorImpl<GenericUse> &uses);
  bool inferTypeArgs(Inference &inference, SmallVectorImpl<GenericUse> &uses,
                     ArrayRef<Type> params, MutableArrayRef<Operand> args);
  void reportInferenceMismatch(Inference &inference, ArrayRef<GenericUse> uses,
                               Type param, Operand &arg);
  void instantiateFunction(Operand &generic, ArrayRef<Type> args);
  const Expr *getGenericName(const Operand &generic) const;
  StringAttr getOwnParamName(const Operand &generic, unsigned index) const;

  // Builtins.cpp
  Operand checkBuiltin(const CallExpr *expr, BuiltinKind kind);
  bool checkArgumentCount(const CallExpr *expr, size_t count, size_t least,
                          size_t most);
  Operand checkMake(const CallExpr *expr);
  Operand checkNew(const CallExpr *expr);
  Operand checkLength(const CallExpr *expr, BuiltinKind kind);
  Operand checkAppend(const CallExpr *expr, Operands &args);
  Operand checkCopy(Operands &args);
  Operand checkDelete(Operands &args);
  Operand checkMinMax(const CallExpr *expr, Operands &args, Tok order);
  Operand checkPrint(Operands &args);
  Operand checkComplex(const CallExpr *expr, Operand &real, Operand &imaginary);
  Operand checkComplexPart(const CallExpr *expr, Operand &number, bool isReal);

  // Unsafe.cpp
  Operand checkMeasure(const CallExpr *expr, Measure kind, Type type);
  Operand checkOffset(const Expr *selector);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CALLCHECKER_H
