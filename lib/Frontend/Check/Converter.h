//===- Converter.h - Assignability and conversions ------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CONVERTER_H
#define FGG_LIB_FRONTEND_CHECK_CONVERTER_H

#include "lib/Frontend/Check/CheckerPart.h"

namespace mlir::fgg::frontend {

class Converter : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  bool isIn(Category category, Type type) const;
  bool isIn(Category category, const Operand &operand) const;
  /// Whether there is an underlying type, and `predicate` holds for each.
  bool allUnderlying(Type type, function_ref<bool(Type)> predicate) const;
  bool hasNil(Type type) const;
  Type getDefaultType(Untyped kind) const;
  /// Gives an untyped operand a type, or says why it cannot: with an empty
  /// text if it is of another kind altogether.
  std::optional<StringRef> convertUntyped(Operand &operand, Type target);
  bool isAssignable(Type from, Type to) const;
  std::string explainMismatch(Type from, Type to) const;
  /// A null `target` takes any value at its default type.
  bool assign(Operand &operand, Type target, const Twine &where);
  Operand checkAssigned(const Expr *expr, Type target, const Twine &where);
  Operand checkConversion(const CallExpr *expr, Type target);

private:
  void setFinalType(const Expr *expr, Type type);
  Operand convertConstant(Operand &operand, Type target);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CONVERTER_H
