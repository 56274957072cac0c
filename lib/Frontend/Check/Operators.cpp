//===- Operators.cpp - Unary and binary operators -------------------------===//

#include "lib/Frontend/Check/ChannelChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/ExprChecker.h"

#include "lib/Frontend/Syntax/Limits.h"

namespace mlir::fgg::frontend {

/// A value that is not constant, with the type or the kind of `like`.
static Operand valueLike(const Operand &like) {
  return like.type ? Operand::of(Mode::Value, like.type)
                   : Operand::ofUntyped(like.untyped);
}

/// A constant with the type or the kind of `like`, if it fits.
Operand ExprChecker::fold(const Expr *expr, const Operand &like,
                          Constant value) {
  if (value.isString() &&
      value.getString().size() > size_t{limits::stringMebibytes} << 20) {
    errors.reportLimit(expr->position, "this constant is too long",
                       limits::stringMebibytes, "MiB");
    return {};
  }
  if (like.type) {
    std::optional<Constant> held =
        value.representAs(program.getAs<fg::BasicType>(like.type));
    if (!held)
      return fail(expr, "constant " + value.describe() + " overflows " +
                            describe(like.type));
    return Operand::ofConstant(like.type, std::move(*held));
  }
  unsigned limit = like.untyped >= Untyped::Float ? limits::floatExponent
                                                  : limits::integerBits;
  if (value.getExponent() > static_cast<int>(limit)) {
    errors.reportLimit(expr->position, "this constant is too large", limit,
                       "bits");
    return {};
  }
  return Operand::ofUntyped(like.untyped, std::move(value));
}

static Category getCategory(Tok op, bool isUnary) {
  if (op == Tok::Not || isLogical(op))
    return Category::Bool;
  if (op == Tok::Plus)
    return isUnary ? Category::Numeric : Category::Addable;
  return op == Tok::Minus || op == Tok::Star || op == Tok::Slash
             ? Category::Numeric
             : Category::Integer;
}

Operand ExprChecker::failOperator(const Operand &operand, Tok op) {
  return failOperand(operand, "has no operator " + spell(op),
                     describeBound(operand.type));
}

Operand ExprChecker::checkAddress(const UnaryExpr *expr) {
  Operand operand = checkValue(expr->operand);
  if (!operand ||
      (operand.mode != Mode::Variable && !isa<CompositeExpr>(expr->operand)))
    return failOperand(operand, "has no address");
  markMutable(expr->operand, /*isAddressed=*/true);
  return Operand::of(Mode::Value, fg::PointerType::get(operand.type));
}

Operand ExprChecker::checkStar(const UnaryExpr *expr) {
  Operand operand = checkAny(expr->operand);
  if (operand.mode == Mode::Type)
    return Operand::of(Mode::Type, fg::PointerType::get(operand.type));
  requireValue(operand);
  if (auto pointer = operand ? getCore<fg::PointerType>(operand.type) : nullptr)
    return Operand::of(Mode::Variable, pointer.getElement());
  return failOperand(operand, "is not a pointer");
}

Operand ExprChecker::checkUnary(const UnaryExpr *expr) {
  if (expr->op == Tok::And)
    return checkAddress(expr);
  if (expr->op == Tok::Star)
    return checkStar(expr);
  if (expr->op == Tok::Arrow)
    return channelChecker.checkReceive(expr);
  Operand operand = checkValue(expr->operand);
  if (!converter.isIn(getCategory(expr->op, /*isUnary=*/true), operand))
    return failOperator(operand, expr->op);
  if (!operand.isConstant())
    return valueLike(operand);
  if (expr->op == Tok::Not)
    return fold(expr, operand, Constant::ofBool(!operand.value->getBool()));
  Constant left = Constant::ofInteger(0);
  if (expr->op == Tok::Caret) {
    // All ones: as many as an unsigned type has, or else without end.
    auto type = getCore<fg::BasicType>(operand.type);
    left = Constant::ofInteger(-1);
    if (type && type.isUnsigned())
      left =
          left.apply(Tok::Caret, left.shift(Tok::ShiftLeft, type.getWidth()));
  }
  return fold(expr, operand, left.apply(expr->op, *operand.value));
}

Operand ExprChecker::checkBinary(const BinaryExpr *expr) {
  Operand lhs = checkValue(expr->lhs), rhs = checkValue(expr->rhs);
  Operand operand = checkOperation(expr, expr->op, lhs, rhs);
  // A long concatenation would otherwise keep each of its prefixes.
  if (operand.isConstant())
    result.exprs.erase(expr->lhs);
  return operand;
}

Operand ExprChecker::failMismatch(const Expr *expr, const Operand &lhs,
                                  const Operand &rhs) {
  if ((lhs.type && !isValid(lhs.type)) || (rhs.type && !isValid(rhs.type)))
    return {};
  return fail(expr, "mismatched types " + describeTypeOf(lhs) + " and " +
                        describeTypeOf(rhs));
}

/// Gives an untyped operand the type of the other, or both the same kind.
bool ExprChecker::matchOperands(const Expr *expr, Operand &lhs, Operand &rhs) {
  if (lhs.type && rhs.type)
    return true;
  if (!lhs.type && !rhs.type) {
    if (isNumeric(lhs.untyped) && isNumeric(rhs.untyped))
      lhs.untyped = rhs.untyped = std::max(lhs.untyped, rhs.untyped);
    return lhs.untyped == rhs.untyped || failMismatch(expr, lhs, rhs);
  }
  Operand &untyped = lhs.type ? rhs : lhs;
  Type type = lhs.type ? lhs.type : rhs.type;
  std::optional<StringRef> problem = converter.convertUntyped(untyped, type);
  if (problem && problem->empty())
    failMismatch(expr, lhs, rhs);
  else if (problem)
    fail(untyped.expr, "cannot use " + describe(untyped) + " as " +
                           describe(type) + *problem);
  return !problem;
}

Operand ExprChecker::checkOperation(const Expr *expr, Tok op, Operand &lhs,
                                    Operand &rhs) {
  if (!lhs || !rhs)
    return {};
  if (isShift(op))
    return checkShift(expr, op, lhs, rhs);
  if (isComparison(op))
    return checkComparison(expr, op, lhs, rhs);
  if (!matchOperands(expr, lhs, rhs))
    return {};
  if (lhs.type != rhs.type)
    return failMismatch(expr, lhs, rhs);
  if (!converter.isIn(getCategory(op, /*isUnary=*/false), lhs))
    return failOperator(lhs, op);
  bool isInteger = converter.isIn(Category::Integer, lhs);
  if ((op == Tok::Slash || op == Tok::Percent) && rhs.value &&
      rhs.value->isZero() && (lhs.isConstant() || isInteger) &&
      (rhs.isConstant() || rhs.untyped != Untyped::No))
    return fail(rhs.expr, "division by zero");
  if (!lhs.isConstant() || !rhs.isConstant())
    return valueLike(lhs);
  return fold(expr, lhs, lhs.value->apply(op, *rhs.value, isInteger));
}

Operand ExprChecker::checkShift(const Expr *expr, Tok op, Operand &lhs,
                                Operand &rhs) {
  bool isWhole = lhs.isUntyped() && lhs.isConstant() && lhs.value->isInteger();
  if (!isWhole && !converter.isIn(Category::Integer, lhs))
    return failOperand(lhs, "cannot be shifted, as it is not an integer");
  if (rhs.isConstant() && rhs.value->isNegative())
    return failOperand(rhs, "is a negative shift count");
  if (rhs.isUntyped() &&
      !converter.assign(rhs, getBasic(fg::BasicKind::Uint), "a shift"))
    return {};
  if (!converter.isIn(Category::Integer, rhs))
    return failOperand(rhs, "is not an integer, as a shift count must be");
  // An untyped left operand takes the type that the whole shift gets.
  if (!lhs.isConstant() || !rhs.isConstant())
    return valueLike(lhs);
  if (lhs.untyped >= Untyped::Float)
    lhs.untyped = Untyped::Int;
  // A longer shift gives the same zero, or is too large just the same.
  uint64_t count =
      std::min<uint64_t>(*rhs.value->getUint64(), limits::floatExponent + 1);
  if (op == Tok::ShiftLeft)
    count = std::min<uint64_t>(count, limits::integerBits + 1);
  return fold(expr, lhs, lhs.value->shift(op, count));
}

Operand ExprChecker::checkComparison(const Expr *expr, Tok op, Operand &lhs,
                                     Operand &rhs) {
  if (!matchOperands(expr, lhs, rhs))
    return {};
  if (lhs.type && !converter.isAssignable(lhs.type, rhs.type) &&
      !converter.isAssignable(rhs.type, lhs.type))
    return failMismatch(expr, lhs, rhs);
  bool isEquality = op == Tok::Equal || op == Tok::NotEqual;
  if (lhs.isNil() && rhs.isNil())
    return fail(expr, "nil cannot be compared with nil");
  for (const Operand *operand : {&lhs, &rhs}) {
    if (!isEquality && !converter.isIn(Category::Ordered, *operand))
      return failOperator(*operand, op);
    if (isEquality && !lhs.isNil() && !rhs.isNil() && operand->type &&
        !getEnv().isComparable(operand->type))
      return failOperand(*operand,
                         converter.hasNil(operand->type)
                             ? "can only be compared with nil"
                             : "cannot be compared",
                         describeBound(operand->type));
  }
  if (lhs.isConstant() && rhs.isConstant())
    return Operand::ofUntyped(
        Untyped::Bool, Constant::ofBool(lhs.value->compare(op, *rhs.value)));
  if (!converter.assign(lhs, {}, "a comparison") ||
      !converter.assign(rhs, {}, "a comparison"))
    return {};
  return Operand::ofUntyped(Untyped::Bool);
}

} // namespace mlir::fgg::frontend
