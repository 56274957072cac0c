//===- Expressions.cpp - Names, selectors, indices and assertions ---------===//

#include "lib/Frontend/Check/CallChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/Suggester.h"
#include "lib/Frontend/Check/TypeResolver.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Support/Receivers.h"

namespace mlir::fgg::frontend {

Operand ExprChecker::checkAny(const Expr *expr, Type hint) {
  llvm::SaveAndRestore deeper(state.depth, state.depth + 1);
  Operand operand =
      isTooDeep(expr->position) ? Operand() : dispatch(expr, hint);
  if (operand.type && (program.getUnderlying(operand.type) == invalidType ||
                       !typeResolver.checkTypeParts(expr, operand.type)))
    operand = {};
  operand.expr = expr;
  record(operand);
  return operand;
}

void ExprChecker::record(const Operand &operand) {
  result.exprs[operand.expr] = operand;
}

Operand ExprChecker::dispatch(const Expr *expr, Type hint) {
  switch (expr->kind) {
  case Expr::Kind::Name:
    return checkName(expr);
  case Expr::Kind::Literal:
    return checkLiteral(cast<LiteralExpr>(expr));
  case Expr::Kind::Composite:
    return checkComposite(cast<CompositeExpr>(expr), hint);
  case Expr::Kind::Closure:
    return checkClosure(cast<ClosureExpr>(expr));
  case Expr::Kind::Selector:
    return checkSelector(cast<SelectorExpr>(expr));
  case Expr::Kind::Index:
    return checkIndex(cast<IndexExpr>(expr));
  case Expr::Kind::Slice:
    return checkSlice(cast<SliceExpr>(expr));
  case Expr::Kind::Assert:
    return checkAssert(cast<AssertExpr>(expr));
  case Expr::Kind::Call:
    return callChecker.checkCall(cast<CallExpr>(expr));
  case Expr::Kind::Unary:
    return checkUnary(cast<UnaryExpr>(expr));
  case Expr::Kind::Binary:
    return checkBinary(cast<BinaryExpr>(expr));
  default:
    return Operand::of(Mode::Type, typeResolver.resolveType(expr));
  }
}

void ExprChecker::requireSingle(Operand &operand) {
  const char *complaint = nullptr;
  if (operand.mode == Mode::NoValue)
    complaint = "has no value";
  else if (operand.mode == Mode::Builtin)
    complaint = "is built in, and must be called";
  else if (operand.mode == Mode::Type)
    complaint = "is a type, not a value";
  else if (isa_and_present<TupleType>(operand.type))
    complaint = "has several values where one is needed";
  if (complaint) {
    failOperand(operand, complaint);
    operand.mode = Mode::Invalid;
  }
}

void ExprChecker::requireValue(Operand &operand) {
  requireSingle(operand);
  if (operand && operand.isGeneric() &&
      !callChecker.inferForTarget(operand, {}))
    operand.mode = Mode::Invalid;
}

Operand ExprChecker::checkValueOrGeneric(const Expr *expr, Type hint) {
  Operand operand = checkAny(expr, hint);
  requireSingle(operand);
  return operand;
}

Operand ExprChecker::checkValue(const Expr *expr) {
  Operand operand = checkAny(expr);
  requireValue(operand);
  return operand;
}

Operand ExprChecker::checkTypedValue(const Expr *expr) {
  return converter.checkAssigned(expr, {}, "this expression");
}

/// Finds the errors and the uses in what an error has made meaningless.
void ExprChecker::checkUnused(ExprList exprs) {
  for (const Expr *expr : exprs)
    checkAny(expr, invalidType);
}

//===----------------------------------------------------------------------===//
// Names and selectors
//===----------------------------------------------------------------------===//

Operand ExprChecker::checkName(const Expr *expr) {
  Entity *entity = packageChecker.resolveName(expr, /*wantsType=*/false);
  if (!entity)
    return {};
  if (isa<TypeName>(entity))
    return Operand::of(Mode::Type, typeResolver.resolveType(expr));
  entity->isUsed = true;
  if (!declChecker.resolveForUse(*entity, expr))
    return {};
  if (entity->symbol && context.references)
    context.references->insert(entity);

  if (auto *variable = dyn_cast<Variable>(entity)) {
    variable->isCaptured |= variable->owner != context.body;
    return Operand::of(Mode::Variable, variable->type);
  }
  if (const auto *constant = dyn_cast<NamedConstant>(entity)) {
    if (!constant->value)
      return {};
    return constant->type
               ? Operand::ofConstant(constant->type, *constant->value)
               : Operand::ofUntyped(constant->untyped, constant->value);
  }
  if (isa<Function>(entity))
    return Operand::of(Mode::Value, entity->type);
  if (isa<Import>(entity))
    return fail(expr, "package " + abbreviate(entity->name) +
                          " is used without a selector");

  BuiltinKind which = cast<Builtin>(entity)->which;
  if (which == BuiltinKind::Nil)
    return Operand::ofUntyped(Untyped::Nil);
  if (which != BuiltinKind::Iota)
    return Operand::of(Mode::Builtin, {});
  if (!context.iota)
    return fail(expr, "cannot use iota outside a constant declaration");
  return Operand::ofUntyped(Untyped::Int, Constant::ofInteger(*context.iota));
}

/// Names the first of a receiver's bounds that its type argument does not meet.
std::string ExprChecker::explainReceiverBounds(const Member &method) const {
  ArrayRef<Type> args = getTypeArgs(method.owner);
  ArrayRef<TypeParam> params = method.decl->getReceiverParams();
  Substitution substitute(params, args);
  for (auto [arg, param] : llvm::zip(args, params)) {
    Type bound = substitute(param.bound);
    if (std::optional<Mismatch> mismatch = getEnv().findMismatch(arg, bound))
      return "its receiver has the bound " + describe(param.type) + " " +
             describe(param.bound) + ", which " + describe(arg) +
             " does not satisfy: " + describe(arg, bound, *mismatch);
  }
  return "its type arguments do not meet the receiver's bounds";
}

/// After an error, the result is missing.
Member ExprChecker::findMember(const SelectorExpr *expr, Type type) {
  TypeEnv env = getEnv();
  StringRef name = expr->member->text;
  Member member = env.lookup(type, packageChecker.qualify(name));
  auto reject = [&](const Twine &why, StringRef note = {}) {
    if (isValid(stripPointer(type)))
      fail(expr->member, why, note);
    return Member();
  };
  if (member.kind == Member::Kind::Missing) {
    std::string guess =
        suggester.suggestMember(expr->member, type, /*wantsField=*/false);
    if (packageChecker.isHiddenMember(name, [&](StringAttr other) {
          return env.lookup(type, other).kind != Member::Kind::Missing;
        }))
      return reject(abbreviate(name) + " of " + describe(stripPointer(type)) +
                        " is not exported",
                    guess);
    bool pointsToInterface =
        isa<fg::PointerType>(type) && env.getConstraint(stripPointer(type));
    return reject(describe(type) + " has no field or method " +
                      abbreviate(name) +
                      (!pointsToInterface ? ""
                       : isa<ParamType>(stripPointer(type))
                           ? ": it is a pointer to a type parameter"
                           : ": it is a pointer to an interface"),
                  guess.empty() ? describeBound(type) : guess);
  }
  if (member.kind == Member::Kind::Ambiguous)
    return reject("ambiguous selector: " + describe(type) + " embeds several " +
                  abbreviate(name));
  suggester.noteMember(expr->member, member);
  if (member.isMethod() && !env.meetsReceiverBounds(member))
    return reject(describe(member.owner) + " has no method " +
                  abbreviate(name) + ": " + explainReceiverBounds(member));
  if (Function *method = state.functions.lookup(member.decl);
      method && context.references)
    context.references->insert(method);
  return result.members[expr] = member;
}

Operand ExprChecker::checkSelector(const SelectorExpr *expr) {
  // An unknown name may be a package that lacks its import.
  if (isa<NameExpr>(expr->base))
    if (Entity *first = lookup(expr->base->text); !first || isa<Import>(first))
      return checkName(expr);
  Operand base = checkAny(expr->base);
  if (base.mode == Mode::Type)
    return checkMethodExpr(expr, base.type);
  requireSingle(base);
  if (!converter.assign(base, {}, "a selector"))
    return {};
  Member member = findMember(expr, base.type);
  bool isAddressable = base.mode == Mode::Variable || member.indirect;
  if (member.kind == Member::Kind::Field)
    return Operand::of(isAddressable ? Mode::Variable : Mode::Value,
                       member.type);
  if (!member.isMethod())
    return {};
  if (wantsPointer(member) && !member.indirect) {
    if (!isAddressable)
      return failOperand(base, "has no address for the pointer method " +
                                   abbreviate(expr->member->text));
    markMutable(expr->base, /*isAddressed=*/true);
  }
  return Operand::of(Mode::Value, member.type);
}

/// `T.m` takes the receiver first.
Operand ExprChecker::checkMethodExpr(const SelectorExpr *expr, Type receiver) {
  Member member = findMember(expr, receiver);
  if (member.kind == Member::Kind::Missing)
    return {};
  if (!getEnv().isInMethodSet(member))
    return fail(expr->member,
                describe(receiver) + " has no method " +
                    abbreviate(expr->member->text) +
                    (member.isMethod() ? ": it has a pointer receiver" : ""));
  auto generic = dyn_cast<GenericType>(member.type);
  auto method =
      generic ? generic.getFunction() : cast<fg::FuncType>(member.type);
  SmallVector<Type> params{receiver};
  llvm::append_range(params, method.getParams());
  auto function = fg::FuncType::get(mlirContext, params, method.getResults(),
                                    method.getVariadic());
  if (!generic)
    return Operand::of(Mode::Value, function);
  return Operand::of(
      Mode::Value,
      GenericType::get(mlirContext, generic.getBounds(), function));
}

/// Notes a write to the variable, if any, that holds the addressable `expr`.
void ExprChecker::markMutable(const Expr *expr, bool isAddressed) {
  while (!result.names.contains(expr)) {
    if (const auto *selector = dyn_cast<SelectorExpr>(expr)) {
      if (result.members.at(expr).indirect)
        return;
      expr = selector->base;
    } else if (const auto *index = dyn_cast<IndexExpr>(expr)) {
      expr = index->base;
      Type type = result.getType(expr);
      SmallVector<Type, 1> kinds = getEnv().getUnderlyingTypes(type);
      if (llvm::none_of(kinds, llvm::IsaPred<fg::ArrayType>))
        return;
      if (llvm::all_of(kinds, llvm::IsaPred<fg::ArrayType>))
        continue;
      result.mixedElements.insert(index);
      if (llvm::any_of(getEnv().getConstraint(type).getTerms(),
                       [](Term term) { return term.tilde; }))
        errors.reportUnsupported(
            expr->position,
            "writing to an element of a type parameter whose bound has '~', "
            "and mixes arrays with other types, is");
    } else {
      return;
    }
  }
  if (auto *variable = result.getEntity<Variable>(expr)) {
    variable->isMutable = true;
    variable->isAddressed |= isAddressed;
  }
}

//===----------------------------------------------------------------------===//
// Indices and slices
//===----------------------------------------------------------------------===//

/// The value of a constant index, which must be less than `limit`.
std::optional<int64_t>
ExprChecker::checkIndexValue(const Expr *expr, std::optional<uint64_t> limit) {
  Operand index = checkValue(expr);
  if (!index || (index.isUntyped() &&
                 !converter.assign(index, getBasic(fg::BasicKind::Int),
                                   "an index or a size")))
    return std::nullopt;
  if (!converter.isIn(Category::Integer, index))
    index = failOperand(index, "must be an integer");
  if (!index.isConstant())
    return std::nullopt;
  std::optional<int64_t> value = index.value->getInt64();
  if (index.value->isNegative())
    failOperand(index, "must not be negative");
  else if (!value || (limit && static_cast<uint64_t>(*value) >= *limit))
    failOperand(index, "is out of range");
  else
    return value;
  return std::nullopt;
}

Operand ExprChecker::checkIndex(const IndexExpr *expr) {
  if (isa_and_present<TypeName>(
          packageChecker.findEntity(expr->base, /*wantsType=*/false)))
    return Operand::of(Mode::Type, typeResolver.resolveType(expr));
  Operand base = checkValueOrGeneric(expr->base);
  if (base && base.isGeneric())
    return callChecker.checkTypeArgs(expr, std::move(base));
  if (!converter.assign(base, {}, "an index expression")) {
    checkUnused(expr->args);
    return {};
  }
  if (program.getAs<fg::FuncType>(base.type))
    return failOperand(base, "takes no type arguments and cannot be indexed");
  if (expr->args.size() > 1)
    return fail(expr->args[1], "there can only be one index");
  return checkElement(base, expr->args.front());
}

Operand ExprChecker::checkElement(const Operand &base, const Expr *index) {
  if (auto map = getCore<fg::MapType>(base.type)) {
    converter.checkAssigned(index, map.getKey(), "a map index");
    return Operand::of(Mode::MapElement, map.getElement());
  }
  Type element;
  std::optional<uint64_t> length;
  Mode mode = Mode::Variable;
  bool isIndexable = converter.allUnderlying(base.type, [&](Type type) {
    Type own = callChecker.getSourceElement(type);
    if (auto array = program.getAs<fg::ArrayType>(stripPointer(type))) {
      own = array.getElement();
      length = std::min(length.value_or(UINT64_MAX), array.getLength());
    }
    if (isa<fg::BasicType>(type) ||
        (isa<fg::ArrayType>(type) && base.mode != Mode::Variable))
      mode = Mode::Value;
    element = element ? element : own;
    return own && own == element;
  });
  if (!isIndexable) {
    checkUnused(index);
    return failOperand(base, "cannot be indexed");
  }
  if (base.isConstant())
    length = base.value->getString().size();
  checkIndexValue(index, length);
  return Operand::of(mode, element);
}

Operand ExprChecker::checkSlice(const SliceExpr *expr) {
  Operand base = checkTypedValue(expr->base);
  if (!base)
    return {};
  Type type = base.type;
  std::optional<uint64_t> limit;
  if (base.isConstant())
    limit = base.value->getString().size() + 1;
  Type core = getCore<Type>(type);
  if (auto array =
          core ? program.getAs<fg::ArrayType>(stripPointer(core)) : nullptr) {
    if (core == array && base.mode != Mode::Variable)
      return failOperand(base, "cannot be sliced, as it has no address");
    if (core == array)
      markMutable(expr->base, /*isAddressed=*/true);
    type = fg::SliceType::get(array.getElement());
    limit = array.getLength() + 1;
  } else if (!callChecker.getSourceElement(type)) {
    return failOperand(base, "cannot be sliced");
  } else if (expr->max && !isa_and_present<fg::SliceType>(core)) {
    return fail(expr->max, "a slice of a string has no third index");
  }

  int64_t previous = 0;
  for (const Expr *bound : {expr->low, expr->high, expr->max}) {
    std::optional<int64_t> value =
        bound ? checkIndexValue(bound, limit) : std::nullopt;
    if (value && *value < std::exchange(previous, *value))
      fail(bound, "the indices of a slice cannot decrease");
  }
  return Operand::of(Mode::Value, type);
}

//===----------------------------------------------------------------------===//
// Assertions
//===----------------------------------------------------------------------===//

bool ExprChecker::checkAssertable(const Operand &operand) {
  if (operand && (isListing() || getEnv().getConstraint(operand.type)))
    return true;
  failOperand(operand, "is not an interface");
  return false;
}

/// Go and FGG refuse an assertion that can never hold; in a listing it fails.
void ExprChecker::checkAssertion(const Operand &operand, const Expr *at,
                                 Type target) {
  if (isListing() || !program.isInterface(operand.type) ||
      getEnv().getConstraint(target) || !isValid(target) ||
      getEnv().implements(target, operand.type))
    return;
  fail(at, "impossible type assertion" +
               converter.explainMismatch(target, operand.type));
}

Operand ExprChecker::checkAssert(const AssertExpr *expr) {
  Operand base = checkTypedValue(expr->base);
  if (!expr->type)
    return fail(expr, ".(type) can only be used in a type switch");
  Type target = typeResolver.resolveType(expr->type);
  if (!checkAssertable(base))
    return {};
  checkAssertion(base, expr->type, target);
  return Operand::of(Mode::Value, target);
}

} // namespace mlir::fgg::frontend
