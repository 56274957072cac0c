//===- Conversions.cpp - Untyped values, assignability and conversions ----===//

#include "lib/Frontend/Check/CallChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/ExprChecker.h"

#include "lib/Frontend/Syntax/Lexer.h"

namespace mlir::fgg::frontend {

bool Converter::allUnderlying(Type type,
                              function_ref<bool(Type)> predicate) const {
  SmallVector<Type, 1> types = getEnv().getUnderlyingTypes(type);
  return !types.empty() && llvm::all_of(types, predicate);
}

bool Converter::isIn(Category category, Type type) const {
  return allUnderlying(type, [&](Type underlying) {
    auto basic = dyn_cast<fg::BasicType>(underlying);
    if (!basic)
      return false;
    switch (category) {
    case Category::Addable:
      return !basic.isBool();
    case Category::Bool:
      return basic.isBool();
    case Category::Integer:
      return basic.isIntegral();
    case Category::Numeric:
      return basic.isNumeric() || basic.isComplex();
    case Category::Ordered:
      return basic.isOrdered();
    case Category::String:
      return basic.isString();
    }
    llvm_unreachable("unknown category");
  });
}

bool Converter::isIn(Category category, const Operand &operand) const {
  return operand && !operand.isNil() &&
         isIn(category,
              operand.type ? operand.type : getDefaultType(operand.untyped));
}

bool Converter::hasNil(Type type) const {
  return allUnderlying(type, fg::hasNil);
}

Type Converter::getDefaultType(Untyped kind) const {
  switch (kind) {
  case Untyped::Bool:
    return getBasic(fg::BasicKind::Bool);
  case Untyped::String:
    return getBasic(fg::BasicKind::String);
  case Untyped::Int:
    return getBasic(fg::BasicKind::Int);
  case Untyped::Rune:
    return getBasic(fg::BasicKind::Int32);
  case Untyped::Float:
    return getBasic(fg::BasicKind::Float64);
  case Untyped::Complex:
    return getBasic(fg::BasicKind::Complex128);
  default:
    return {};
  }
}

std::optional<StringRef> Converter::convertUntyped(Operand &operand,
                                                   Type target) {
  if (!operand.isNil() && program.isInterface(target))
    target = getDefaultType(operand.untyped);
  Category category = isNumeric(operand.untyped)         ? Category::Numeric
                      : operand.untyped == Untyped::Bool ? Category::Bool
                                                         : Category::String;
  if (operand.isNil() ? !hasNil(target) : !isIn(category, target))
    return "";
  if (operand.value) {
    for (Type type : getEnv().getUnderlyingTypes(target)) {
      auto basic = cast<fg::BasicType>(type);
      std::optional<Constant> held = operand.value->representAs(basic);
      if (!held)
        return (basic.isIntegral() && !operand.value->isInteger()) ||
                       (basic.isFloating() && !operand.value->isReal())
                   ? ": it would be truncated"
                   : ": it overflows";
      if (isa<ParamType>(target))
        operand.mode = Mode::Value;
      else
        operand.value = std::move(held);
    }
  }
  operand.type = target;
  if (operand.value)
    exprChecker.record(operand);
  else
    setFinalType(operand.expr, target);
  return std::nullopt;
}

/// Passes a type down into an untyped expression that is not constant, such as
/// `1 << n` or `a < b`.
void Converter::setFinalType(const Expr *expr, Type type) {
  ExprInfo &info = result.exprs[expr];
  if (info.type)
    return;
  if (info.value) {
    Operand leaf{info, expr};
    assign(leaf, type, "an operation");
    return;
  }
  info.type = type;
  if (const auto *unary = dyn_cast<UnaryExpr>(expr))
    return setFinalType(unary->operand, type);
  const auto *binary = dyn_cast<BinaryExpr>(expr);
  if (!binary || isComparison(binary->op))
    return;
  if (isShift(binary->op) && !isIn(Category::Integer, type))
    fail(expr, "the shifted operand " + abbreviate(binary->lhs->text) +
                   " gets type " + describe(type) +
                   ", which is not an integer");
  setFinalType(binary->lhs, type);
  setFinalType(binary->rhs, type);
}

static bool hasName(Type type) {
  return isa<fg::BasicType, fg::UnsafePointerType, fg::NamedType, InstanceType,
             ParamType>(type);
}

bool Converter::isAssignable(Type from, Type to) const {
  if (from == to)
    return true;
  if (program.isInterface(to))
    return getEnv().implements(from, to);
  if (hasName(from) && hasName(to))
    return false;
  auto fits = [](Type source, Type target) {
    return source == target || narrowsChannel(source, target);
  };
  if (isa<ParamType>(to))
    return allUnderlying(to, [&](Type type) { return fits(from, type); });
  return allUnderlying(
      from, [&](Type type) { return fits(type, program.getUnderlying(to)); });
}

/// A colon and the reason, where there is more to say than that types differ.
std::string Converter::explainMismatch(Type from, Type to) const {
  TypeEnv env = getEnv();
  if (program.isInterface(to))
    if (std::optional<Mismatch> mismatch = env.findMismatch(from, to))
      return ": " + describe(from) + " does not implement " + describe(to) +
             ": " + describe(from, to, *mismatch);
  if (program.isInterface(from) && env.implements(to, from))
    return ": it needs a type assertion";
  if (auto function = dyn_cast<fg::FuncType>(from);
      function && function.getResults() == ArrayRef(to))
    return ": it needs to be called";
  return "";
}

bool Converter::assign(Operand &operand, Type target, const Twine &where) {
  if (!operand || (target && program.getUnderlying(target) == invalidType) ||
      (operand.isGeneric() && !callChecker.inferForTarget(operand, target)))
    return false;
  if (!target && operand.type)
    return true;
  if (!target && operand.isNil()) {
    fail(operand.expr, "nil has no type in " + where);
    return false;
  }
  if (!target)
    target = getDefaultType(operand.untyped);
  std::optional<StringRef> problem;
  if (operand.isUntyped())
    problem = convertUntyped(operand, target);
  if (!problem && isAssignable(operand.type, target))
    return true;
  if (isValid(target) && (problem || isValid(operand.type)))
    fail(operand.expr, "cannot use " + describe(operand) + " as " +
                           describe(target) + " in " + where +
                           (problem ? problem->str()
                                    : explainMismatch(operand.type, target)));
  return false;
}

Operand Converter::checkAssigned(const Expr *expr, Type target,
                                 const Twine &where) {
  Operand operand = exprChecker.checkValueOrGeneric(expr, target);
  if (!assign(operand, target, where))
    operand.mode = Mode::Invalid;
  return operand;
}

/// The conversion of a constant to a basic type, which is a constant again.
Operand Converter::convertConstant(Operand &operand, Type target) {
  auto basic = program.getAs<fg::BasicType>(target);
  if (basic.isString() && isIn(Category::Integer, operand))
    return Operand::ofConstant(
        target, Constant::ofString(encodeRune(
                    operand.value->getUint64().value_or(UINT64_MAX))));
  if (std::optional<Constant> held = operand.value->representAs(basic))
    return Operand::ofConstant(target, std::move(*held));
  return failOperand(operand, "cannot be converted to " + describe(target));
}

Operand Converter::checkConversion(const CallExpr *expr, Type target) {
  if (expr->args.size() != 1 || expr->spread) {
    exprChecker.checkUnused(expr->args);
    return fail(expr, "a conversion to " + describe(target) +
                          " takes exactly one value");
  }
  Operand operand = exprChecker.checkValueOrGeneric(expr->args.front());
  if (!operand ||
      (operand.isGeneric() && !callChecker.inferForTarget(operand, target)))
    return {};
  if (operand.isConstant() && program.getAs<fg::BasicType>(target))
    return convertConstant(operand, target);

  // A constant must fit each basic type of a parameter's set.
  if (operand.isConstant() && isa<ParamType>(target))
    for (Type type : getEnv().getUnderlyingTypes(target))
      if (isa<fg::BasicType>(type) && !convertConstant(operand, type))
        return {};
  if (!operand.isConstant() && operand.isUntyped() &&
      isIn(Category::String, target))
    return failOperand(operand, "cannot be converted to " + describe(target));
  // What cannot take the type itself, as in `[]byte("a")`, takes its default.
  if (operand.isUntyped() && convertUntyped(operand, target) &&
      (operand.isNil() || !assign(operand, {}, "a conversion")))
    return failOperand(operand, "cannot be converted to " + describe(target));
  if (!isAssignable(operand.type, target) &&
      (program.isInterface(target) ||
       !getEnv().isConvertible(operand.type, target)))
    return isValid(target)
               ? failOperand(operand, "cannot be converted to " +
                                          describe(target) +
                                          explainMismatch(operand.type, target))
               : Operand();
  return Operand::of(Mode::Value, target);
}

} // namespace mlir::fgg::frontend
