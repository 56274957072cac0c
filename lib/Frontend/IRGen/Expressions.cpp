//===- Expressions.cpp - Values, operators and conversions ----------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

namespace mlir::fgg::frontend {

Value FunctionGenerator::emit(const Expr *expr) {
  return emitResults(expr).front();
}

Value FunctionGenerator::emitAs(const Expr *expr, Type type) {
  return convert(at(expr), emit(expr), type);
}

Values FunctionGenerator::emitResults(const Expr *expr) {
  if (auto early = earlyResults.find(expr); early != earlyResults.end())
    return early->second;
  const ExprInfo &info = checked.getInfo(expr);
  if (info.value)
    return {emitConstant(at(expr), *info.value, info.type)};
  if (info.isNil())
    return {fg::ZeroOp::create(builder, at(expr), info.type)};
  if (const auto *call = dyn_cast<CallExpr>(expr))
    return emitCall(call);
  return {emitSingle(expr)};
}

Values FunctionGenerator::emitAll(ExprList exprs, ArrayRef<Type> types) {
  Values values;
  for (const Expr *expr : exprs) {
    bool wantsOk = exprs.size() != types.size() && !isa<CallExpr>(expr);
    for (Value value : wantsOk ? emitWithOk(expr) : emitResults(expr)) {
      Type type = types[values.size()];
      values.push_back(type ? convert(at(expr), value, type) : value);
    }
  }
  return values;
}

Values FunctionGenerator::emitWithOk(const Expr *expr) {
  if (isReceive(expr))
    return earlyResults.contains(expr)
               ? earlyResults.at(expr)
               : emitReceive(at(expr),
                             emitChannel(cast<UnaryExpr>(expr)->operand));
  Type type = checked.getType(expr);
  if (const auto *assertion = dyn_cast<AssertExpr>(expr))
    return fg::TryAssertOp::create(builder, at(expr), type, boolType,
                                   emitAssertable(assertion->base))
        ->getResults();
  Place element = emitPlace(expr);
  return fg::MapLookupOp::create(builder, at(expr), type, boolType,
                                 element.base, element.key)
      ->getResults();
}

Value FunctionGenerator::emitSingle(const Expr *expr) {
  const Expr *name = checked.stripTypeArgs(expr);
  auto member = checked.members.find(name);
  if (checked.getEntity<Function>(name) ||
      (member != checked.members.end() && member->second.isMethod()))
    return emitFunctionValue(expr);
  switch (expr->kind) {
  case Expr::Kind::Composite:
    return emitComposite(cast<CompositeExpr>(expr));
  case Expr::Kind::Closure:
    return emitClosure(cast<ClosureExpr>(expr));
  case Expr::Kind::Slice:
    return emitSlice(cast<SliceExpr>(expr));
  case Expr::Kind::Assert:
    return fg::AssertOp::create(builder, at(expr), checked.getType(expr),
                                emitAssertable(cast<AssertExpr>(expr)->base));
  case Expr::Kind::Unary:
    return emitUnary(cast<UnaryExpr>(expr));
  case Expr::Kind::Binary:
    return emitBinary(cast<BinaryExpr>(expr));
  default:
    return load(at(expr), emitPlace(expr));
  }
}

Value FunctionGenerator::emitConstant(Location loc, const Constant &value,
                                      Type type) {
  if (value.isNumber() && !value.isReal())
    return emitComplexConstant(loc, value, type);
  Attribute attr;
  if (value.isBool())
    attr = builder.getBoolAttr(value.getBool());
  else if (value.isString())
    attr = builder.getStringAttr(StringRef(value.getString()));
  else if (std::optional<int64_t> small = value.getInt64())
    attr = builder.getI64IntegerAttr(*small);
  else if (std::optional<uint64_t> large = value.getUint64())
    attr = builder.getIntegerAttr(
        builder.getIntegerType(64, /*isSigned=*/false), APInt(64, *large));
  else
    attr = builder.getF64FloatAttr(value.getDouble());
  return fg::ConstOp::create(builder, loc, type, attr);
}

Value FunctionGenerator::emitComplexConstant(Location loc,
                                             const Constant &value, Type type) {
  auto whole = program.getAs<fg::BasicType>(type);
  if (!whole)
    whole = fg::BasicType::get(loc.getContext(), fg::BasicKind::Complex128);
  Value real = emitConstant(loc, value.getReal(), whole.getPart());
  Value imaginary = emitConstant(loc, value.getImaginary(), whole.getPart());
  return convert(
      loc, fg::ComplexOp::create(builder, loc, whole, real, imaginary), type);
}

Value FunctionGenerator::emitInt(Location loc, int64_t value) {
  return emitConstant(loc, Constant::ofInteger(value), intType);
}

Value FunctionGenerator::emitBool(Location loc, bool value) {
  return emitConstant(loc, Constant::ofBool(value), boolType);
}

/// Null for an index that is left out.
Value FunctionGenerator::emitIndex(const Expr *expr) {
  if (!expr)
    return nullptr;
  Type uintType = fg::BasicType::get(builder.getContext(), fg::BasicKind::Uint);
  SmallVector<Type, 1> types = env.getUnderlyingTypes(checked.getType(expr));
  auto holds = [](auto predicate) {
    return [predicate](Type type) {
      auto basic = dyn_cast<fg::BasicType>(type);
      return basic && predicate(basic);
    };
  };
  bool exceedsInt =
      llvm::all_of(types,
                   holds([](auto basic) { return basic.isUnsigned(); })) &&
      llvm::any_of(types,
                   holds([](auto basic) { return basic.getWidth() == 64; }));
  return emitAs(expr, exceedsInt ? uintType : intType);
}

Value FunctionGenerator::emitSlice(const SliceExpr *expr) {
  orderOperandsOf(expr);
  Location loc = at(expr);
  Value base = getCore<fg::ArrayType>(checked.getType(expr->base))
                   ? getCoreAddress(loc, emitPlace(expr->base))
                   : toCore(loc, emit(expr->base));
  Value low = emitIndex(expr->low), high = emitIndex(expr->high),
        max = emitIndex(expr->max);
  Type type = checked.getType(expr);
  return convert(loc,
                 fg::SliceOp::create(builder, loc, getCoreOrSelf(type), base,
                                     low, high, max),
                 type);
}

Value FunctionGenerator::emitAssertable(const Expr *expr) {
  Value value = emit(expr);
  return program.isInterface(value.getType())
             ? value
             : convert(at(expr), value, anyType);
}

//===----------------------------------------------------------------------===//
// Operators
//===----------------------------------------------------------------------===//

Value FunctionGenerator::emitUnary(const UnaryExpr *expr) {
  Location loc = at(expr);
  if (expr->op == Tok::Star)
    return load(loc, emitPlace(expr));
  if (expr->op == Tok::Arrow)
    return emitReceive(loc, emitChannel(expr->operand)).front();
  if (expr->op == Tok::And && isa<CompositeExpr>(expr->operand))
    return createVariable(loc, checked.getType(expr->operand),
                          emit(expr->operand));
  if (expr->op == Tok::And) {
    Place place = emitPlace(expr->operand);
    // `&*p` panics for a nil pointer.
    if (isa<UnaryExpr>(expr->operand))
      load(loc, place);
    return getAddress(place);
  }
  Value operand = emit(expr->operand);
  if (expr->op == Tok::Plus)
    return operand;
  fg::UnaryKind kind = expr->op == Tok::Minus ? fg::UnaryKind::Neg
                       : expr->op == Tok::Not ? fg::UnaryKind::Not
                                              : fg::UnaryKind::Complement;
  return fg::UnaryOp::create(builder, loc, kind, operand);
}

Value FunctionGenerator::emitBinary(const BinaryExpr *expr) {
  Location loc = at(expr);
  Type type = checked.getType(expr);
  if (isLogical(expr->op)) {
    auto kind =
        expr->op == Tok::AndAnd ? fg::LogicalKind::And : fg::LogicalKind::Or;
    return convert(loc,
                   emitLogical(loc, kind, emitCondition(expr->lhs),
                               [&] { return emitCondition(expr->rhs); }),
                   type);
  }
  orderOperandsOf(expr);
  if (isComparison(expr->op)) {
    const Expr *lhs = expr->lhs, *rhs = expr->rhs;
    if (checked.getInfo(lhs).isNil())
      std::swap(lhs, rhs);
    return convert(loc, emitComparison(loc, expr->op, emit(lhs), rhs), type);
  }
  Value lhs = emit(expr->lhs);
  return emitArithmetic(loc, expr->op, lhs, emit(expr->rhs));
}

Value FunctionGenerator::emitArithmetic(Location loc, Tok op, Value lhs,
                                        Value rhs) {
  using enum fg::BinaryKind;
  // In the order of the tokens.
  static constexpr fg::BinaryKind kinds[] = {Shl, Shr, AndNot, Add, Sub, Mul,
                                             Div, Rem, And,    Or,  Xor};
  return fg::BinaryOp::create(
      builder, loc,
      kinds[static_cast<int>(op) - static_cast<int>(Tok::ShiftLeft)], lhs, rhs);
}

Value FunctionGenerator::emitComparison(Location loc, Tok op, Value lhs,
                                        const Expr *rhsExpr) {
  if (checked.getInfo(rhsExpr).isNil()) {
    Value isNil = fg::IsNilOp::create(builder, loc, lhs);
    if (op == Tok::Equal)
      return isNil;
    return fg::UnaryOp::create(builder, loc, fg::UnaryKind::Not, isNil);
  }
  Type left = lhs.getType(), right = checked.getType(rhsExpr);
  bool takesRight =
      program.isInterface(right)
          ? env.implements(left, right)
          : narrowsChannel(env.getCoreType(left), env.getCoreType(right));
  Type common = takesRight ? right : left;
  lhs = convert(loc, lhs, common);
  using enum fg::Predicate;
  // In the order of the tokens.
  static constexpr fg::Predicate predicates[] = {Eq, Ne, Le, Ge, Lt, Gt};
  return fg::CompareOp::create(
      builder, loc,
      predicates[static_cast<int>(op) - static_cast<int>(Tok::Equal)], lhs,
      emitAs(rhsExpr, common));
}

Value FunctionGenerator::emitLogical(Location loc, fg::LogicalKind kind,
                                     Value lhs, function_ref<Value()> emitRhs) {
  auto logical = fg::LogicalOp::create(builder, loc, kind, lhs);
  fill(logical.getRhs(), [&] { fg::YieldOp::create(builder, loc, emitRhs()); });
  return logical;
}

//===----------------------------------------------------------------------===//
// Conversions
//===----------------------------------------------------------------------===//

Value FunctionGenerator::convert(Location loc, Value value, Type type) {
  if (value.getType() == type)
    return value;
  if (program.isInterface(type))
    return fg::ToInterfaceOp::create(builder, loc, type, value);
  return fg::ConvertOp::create(builder, loc, type, value);
}

Type FunctionGenerator::getCoreOrSelf(Type type) const {
  Type core = isa<ParamType>(type) ? env.getCoreType(type) : nullptr;
  return core ? core : type;
}

Value FunctionGenerator::toCore(Location loc, Value value) {
  return convert(loc, value, getCoreOrSelf(value.getType()));
}

} // namespace mlir::fgg::frontend
