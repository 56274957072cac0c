//===- Operand.h - A checked expression -----------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_OPERAND_H
#define FGG_LIB_FRONTEND_CHECK_OPERAND_H

#include "lib/Frontend/Check/CheckedProgram.h"

namespace mlir::fgg::frontend {

/// A checked expression. The default one is invalid: its error is reported.
struct Operand : ExprInfo {
  const Expr *expr = nullptr;
  /// The type arguments given so far to a generic function.
  SmallVector<Type, 0> typeArgs;

  explicit operator bool() const { return mode != Mode::Invalid; }
  bool isConstant() const { return mode == Mode::Constant; }
  bool isUntyped() const { return untyped != Untyped::No && !type; }
  bool isGeneric() const { return isa_and_present<GenericType>(type); }
  Position getPosition() const { return expr->position; }

  static Operand of(Mode mode, Type type);
  static Operand ofUntyped(Untyped kind, std::optional<Constant> value = {});
  static Operand ofConstant(Type type, Constant value);
};

using Operands = SmallVector<Operand, 0>;

/// The classes of basic type that operators ask for.
enum class Category : uint8_t {
  Addable,
  Bool,
  Integer,
  Numeric,
  Ordered,
  String
};

inline bool isNumeric(Untyped kind) { return kind >= Untyped::Int; }

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_OPERAND_H
