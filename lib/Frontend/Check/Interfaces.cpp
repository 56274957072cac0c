//===- Interfaces.cpp - Interfaces and type sets --------------------------===//
//
// Each element of an interface is read as a ConstraintType, and the interface
// is their intersection. One that only lists methods becomes an InterfaceType.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/TypeResolver.h"

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Syntax/Limits.h"

namespace mlir::fgg::frontend {

static ConstraintType makeTypeSet(MLIRContext *context, ArrayRef<Term> terms) {
  return ConstraintType::get(context, fg::InterfaceType::getAny(context),
                             /*comparable=*/false, /*restricted=*/true, terms);
}

/// Whether every type of `inner` is one of `outer`.
static bool includes(const Program &program, Term outer, Term inner) {
  return outer.tilde ? program.getUnderlying(inner.type) == outer.type
                     : outer == inner;
}

static void addTerm(const Program &program, SmallVector<Term> &terms,
                    Term term) {
  if (llvm::any_of(terms,
                   [&](Term known) { return includes(program, known, term); }))
    return;
  llvm::erase_if(terms,
                 [&](Term known) { return includes(program, term, known); });
  terms.push_back(term);
}

static SmallVector<Term> intersect(const Program &program, ArrayRef<Term> lhs,
                                   ArrayRef<Term> rhs) {
  SmallVector<Term> terms;
  for (Term left : lhs) {
    for (Term right : rhs) {
      if (includes(program, left, right))
        addTerm(program, terms, right);
      else if (includes(program, right, left))
        addTerm(program, terms, left);
    }
  }
  return terms;
}

/// For a type that is still being resolved, its syntax decides.
bool TypeResolver::denotesInterface(Type type) {
  Type underlying = program.getUnderlying(type);
  if (StringAttr symbol = getTypeSymbol(underlying))
    return isa<InterfaceTypeExpr, NameExpr, IndexExpr>(
        state.typeNames.at(symbol)->spec->type);
  return isa<fg::InterfaceType, ConstraintType>(underlying);
}

/// The set that `type` stands for as an element. Null after an error.
ConstraintType TypeResolver::getTypeSet(const Expr *expr, Type type) {
  if (program.getUnderlying(type) == invalidType)
    return {};
  if (isa<ParamType>(type)) {
    fail(expr, "a type parameter cannot be a bound or a part of one");
    return {};
  }
  if (!denotesInterface(type))
    return makeTypeSet(mlirContext, Term{type});
  ConstraintType set = getEnv().getConstraint(type);
  if (!set)
    fail(expr, "invalid recursive type: " + abbreviate(expr->text) +
                   " embeds itself");
  return set;
}

ConstraintType TypeResolver::resolveTerm(const Expr *expr) {
  const auto *tilde = dyn_cast<UnaryExpr>(expr);
  if (!tilde || tilde->op != Tok::Tilde)
    return getTypeSet(expr, resolveTypeOrConstraint(expr));
  Type type = resolveType(tilde->operand);
  if (getTypeSymbol(type) || isa<ParamType, fg::InterfaceType>(type))
    type =
        failType(expr, "'~' needs a type that is its own underlying type and "
                       "no interface, unlike " +
                           describe(type));
  return type == invalidType ? nullptr
                             : makeTypeSet(mlirContext, Term{type, true});
}

ConstraintType TypeResolver::resolveElement(const Expr *expr) {
  SmallVector<const Expr *> alternatives;
  while (const auto *both = dyn_cast<BinaryExpr>(expr)) {
    alternatives.push_back(both->rhs);
    expr = both->lhs;
  }
  if (alternatives.empty())
    return resolveTerm(expr);
  alternatives.push_back(expr);
  if (alternatives.size() > limits::unionTerms) {
    errors.reportLimit(expr->position, "this union is too long",
                       limits::unionTerms, "terms");
    return {};
  }

  SmallVector<Term> terms, written;
  bool admitsAll = false;
  for (const Expr *alternative : llvm::reverse(alternatives)) {
    ConstraintType set = resolveTerm(alternative);
    if (!set)
      return {};
    if (set.getComparable() || !set.getMethods().getMethods().empty()) {
      fail(alternative, "a union cannot hold comparable or an interface with "
                        "methods");
      return {};
    }
    admitsAll |= !set.getRestricted();
    for (Term term : set.getTerms())
      addTerm(program, terms, term);
    Type named = result.exprs.lookup(alternative).type;
    if (named && denotesInterface(named))
      continue;
    if (!intersect(program, written, set.getTerms()).empty())
      fail(alternative, "the term " + abbreviate(alternative->text) +
                            " overlaps an earlier one");
    llvm::append_range(written, set.getTerms());
  }
  return admitsAll ? getEnv().getConstraint(anyType)
                   : makeTypeSet(mlirContext, terms);
}

Type TypeResolver::resolveBound(const Expr *expr) {
  ConstraintType set;
  if (isa<BinaryExpr, UnaryExpr>(expr)) {
    set = resolveElement(expr);
  } else {
    Type type = resolveTypeOrConstraint(expr);
    if (denotesInterface(type))
      return type;
    if (followsPapers() && type != invalidType)
      return failType(expr,
                      "the bound " + describe(type) + " is not an interface");
    set = getTypeSet(expr, type);
  }
  return set ? set : invalidType;
}

Type TypeResolver::resolveMethodSpec(const FuncTypeExpr *expr) {
  if (expr->typeParams.empty())
    return resolveSignature(expr);
  SavedContext saved = enterTypeScope();
  declareTypeParams(expr->typeParams);
  resolveBounds(expr->typeParams);
  fg::FuncType function = resolveSignature(expr);
  return generalize(
      ArrayRef(*context.typeScope).take_back(expr->typeParams.size()),
      function);
}

Type TypeResolver::resolveInterfaceType(const InterfaceTypeExpr *expr) {
  SmallVector<fg::Method> methods;
  DenseMap<StringAttr, Type> signatures;
  DenseSet<StringAttr> written;
  auto addMethod = [&](const Expr *at, fg::Method method) {
    auto [it, isNew] = signatures.try_emplace(method.name, method.signature);
    if (isNew)
      methods.push_back(method);
    else if (it->second != method.signature)
      fail(at, "method " + abbreviate(getPlainName(method.name)) +
                   " is declared twice, with different signatures");
  };

  std::optional<SmallVector<Term>> terms;
  bool isComparable = false, isSound = true;
  for (const Binding &element : expr->elements) {
    if (element.name) {
      fg::Method method{packageChecker.qualify(element.name->text),
                        resolveMethodSpec(cast<FuncTypeExpr>(element.type))};
      if (element.name->isBlank())
        fail(element.name, "a method of an interface cannot be named _");
      else if (!written.insert(method.name).second)
        fail(element.name, "method " + abbreviate(getPlainName(method.name)) +
                               " is declared twice");
      else
        addMethod(element.name, method);
    } else if (ConstraintType set = resolveElement(element.type)) {
      for (fg::Method method : set.getMethods().getMethods())
        addMethod(element.type, method);
      isComparable |= set.getComparable();
      if (set.getRestricted())
        terms = terms ? intersect(program, *terms, set.getTerms())
                      : SmallVector<Term>(set.getTerms());
    } else {
      isSound = false;
    }
  }
  if (!isSound)
    return invalidType;
  if (methods.size() > limits::interfaceMethods) {
    errors.reportLimit(expr->position, "this interface is too large",
                       limits::interfaceMethods, "methods");
    return invalidType;
  }
  auto interface = fg::InterfaceType::getSorted(mlirContext, methods);
  if (!terms && !isComparable)
    return interface;
  if (terms && isComparable)
    llvm::erase_if(*terms, [&](Term term) {
      return !isOpen(term.type) && !getEnv().isComparable(term.type);
    });
  return ConstraintType::get(mlirContext, interface, isComparable,
                             terms.has_value(),
                             terms.value_or(SmallVector<Term>()));
}

/// The names of the own type parameters of the methods in a resolved type.
DictionaryAttr TypeResolver::collectMethodParams(const Expr *expr) {
  const auto *interface = dyn_cast<InterfaceTypeExpr>(expr);
  if (!interface) {
    Type type = result.exprs.lookup(expr).type;
    const TypeDecl *decl = type ? program.getDecl(type) : nullptr;
    return decl ? decl->methodParams : nullptr;
  }
  NamedAttrList entries;
  for (const Binding &element : interface->elements) {
    if (!element.name) {
      if (DictionaryAttr embedded = collectMethodParams(element.type))
        for (NamedAttribute entry : embedded)
          entries.set(entry.getName(), entry.getValue());
      continue;
    }
    auto names =
        llvm::map_to_vector(cast<FuncTypeExpr>(element.type)->typeParams,
                            [&](const Binding &param) -> Attribute {
                              return intern(param.name->text);
                            });
    if (!names.empty())
      entries.set(packageChecker.qualify(element.name->text),
                  ArrayAttr::get(mlirContext, names));
  }
  return entries.empty() ? nullptr : entries.getDictionary(mlirContext);
}

} // namespace mlir::fgg::frontend
