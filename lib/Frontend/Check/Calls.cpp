//===- Calls.cpp - Calls and the instances of generic functions -----------===//

#include "lib/Frontend/Check/CallChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/TypeResolver.h"

#include "lib/Frontend/Check/Inference.h"

namespace mlir::fgg::frontend {

Operand CallChecker::checkCall(const CallExpr *expr) {
  Operand callee = exprChecker.checkAny(expr->callee);
  if (callee.mode == Mode::Type)
    return converter.checkConversion(expr, callee.type);
  if (callee.mode == Mode::Builtin) {
    Operand value =
        checkBuiltin(expr, result.getEntity<Builtin>(expr->callee)->which);
    state.callCount += value.isConstant() ? 0 : 1;
    return value;
  }
  unsigned earlierCalls = state.callCount++;
  exprChecker.requireSingle(callee);
  if (!callee || (!callee.isGeneric() && !getCore<fg::FuncType>(callee.type))) {
    exprChecker.checkUnused(expr->args);
    return failOperand(callee, "is not a function");
  }
  std::optional<Operands> args = checkValueList(
      expr->args, callee.isGeneric()
                      ? ArrayRef<Type>()
                      : getCore<fg::FuncType>(callee.type).getParams());
  if ((!args || !checkArguments(expr, callee, *args)) && callee.isGeneric())
    return {};
  if (Measure kind = result.getMeasure(expr); kind != Measure::None) {
    state.callCount = earlierCalls;
    return checkMeasure(expr, kind, getComponents(callee.type).front());
  }
  ArrayRef<Type> results = getCore<fg::FuncType>(callee.type).getResults();
  if (results.empty())
    return Operand::of(Mode::NoValue, {});
  return Operand::of(Mode::Value, results.size() == 1
                                      ? results.front()
                                      : TupleType::get(mlirContext, results));
}

std::optional<Operands> CallChecker::checkValueList(ExprList exprs,
                                                    ArrayRef<Type> hints) {
  Operands operands;
  for (auto [index, expr] : llvm::enumerate(exprs)) {
    Operand operand = exprChecker.checkAny(
        expr, index < hints.size() ? hints[index] : Type());
    auto tuple = dyn_cast_if_present<TupleType>(operand.type);
    if (!tuple || exprs.size() > 1) {
      exprChecker.requireSingle(operand);
      operands.push_back(std::move(operand));
      continue;
    }
    for (Type type : tuple) {
      operand.type = type;
      operands.push_back(operand);
    }
  }
  if (llvm::any_of(operands, [&](const Operand &operand) {
        return !operand || operand.type == invalidType;
      }))
    return std::nullopt;
  return operands;
}

/// The type that each of `args` is passed as.
std::optional<SmallVector<Type>>
CallChecker::matchParams(const CallExpr *expr, fg::FuncType signature,
                         const Operands &args, ArrayRef<GenericUse> uses) {
  size_t count = args.size();
  std::string name = abbreviate(expr->callee->text);
  if (expr->spread &&
      (!signature.getVariadic() || count != expr->args.size())) {
    fail(expr->args.back(),
         signature.getVariadic()
             ? "'...' cannot follow several values"
             : "cannot use '...', as " + name + " is not variadic");
    return std::nullopt;
  }
  SmallVector<Type> params(signature.getParams());
  bool collects = signature.getVariadic() && !expr->spread;
  if (collects) {
    Type element = cast<fg::SliceType>(params.pop_back_val()).getElement();
    params.resize(std::max(params.size(), count), element);
  }
  if (params.size() == count)
    return params;
  const auto *selector = dyn_cast<SelectorExpr>(expr->callee);
  auto shown = cast<fg::FuncType>(nameVariables(uses)(signature));
  fail(selector ? selector->member : expr->callee,
       (selector ? abbreviate(selector->member->text) : name) + " takes " +
           (collects ? "at least " : "") + countOf(params.size(), "argument") +
           ", not " + Twine(count) + ": " +
           contrast(args, shown.getParams(), shown.getVariadic()));
  return std::nullopt;
}

bool CallChecker::checkArguments(const CallExpr *expr, Operand &callee,
                                 Operands &args) {
  Inference inference(getEnv());
  SmallVector<GenericUse> uses;
  if (callee.isGeneric()) {
    auto signature = cast<fg::FuncType>(open(callee, inference, uses));
    auto params = matchParams(expr, signature, args, uses);
    if (!params || !inferTypeArgs(inference, uses, *params, args))
      return false;
  }
  auto params = matchParams(expr, getCore<fg::FuncType>(callee.type), args, {});
  if (!params)
    return false;
  const Expr *name = result.stripTypeArgs(expr->callee);
  if (const auto *selector = dyn_cast<SelectorExpr>(name))
    name = selector->member;
  std::string where = "an argument to " + abbreviate(name->text);
  size_t earlierErrors = errors.size();
  for (auto [arg, param] : llvm::zip(args, *params))
    converter.assign(arg, param, where);
  noteInferred(earlierErrors, inference, uses);
  return true;
}

//===----------------------------------------------------------------------===//
// Type arguments
//===----------------------------------------------------------------------===//

const Expr *CallChecker::getGenericName(const Operand &generic) const {
  const auto *index = dyn_cast<IndexExpr>(generic.expr);
  return index ? index->base : generic.expr;
}

StringAttr CallChecker::getOwnParamName(const Operand &generic,
                                        unsigned index) const {
  const Expr *name = getGenericName(generic);
  const auto *function = result.getEntity<Function>(name);
  Member member = result.members.lookup(name);
  if (const FuncDecl *decl = function ? function->decl : member.decl)
    return decl->getOwnParams()[index].type.getParamName();
  Type interface = member.owner;
  if (auto param = dyn_cast<ParamType>(interface))
    interface = getEnv().getBound(param);
  const TypeDecl *decl = program.getDecl(interface);
  if (decl && decl->methodParams)
    if (auto names = decl->methodParams.getAs<ArrayAttr>(member.name);
        names && index < names.size())
      return cast<StringAttr>(names[index]);
  return intern("T" + Twine(index + 1));
}

Operand CallChecker::checkTypeArgs(const IndexExpr *expr, Operand generic) {
  size_t wanted = countOwnParams(generic.type);
  if (!generic.typeArgs.empty())
    return fail(expr->args.front(), "type arguments go in one list");
  if (expr->args.size() > wanted)
    return fail(expr->args[wanted], abbreviate(expr->base->text) + " takes " +
                                        countOf(wanted, "type argument") +
                                        ", not " + Twine(expr->args.size()));
  SmallVector<Type> args =
      llvm::map_to_vector(expr->args, [&](const Expr *arg) {
        return typeResolver.resolveType(arg);
      });
  if (llvm::is_contained(args, invalidType))
    return {};
  generic.expr = expr;
  generic.typeArgs.assign(args);
  if (args.size() == wanted)
    instantiateFunction(generic, args);
  return generic;
}

void CallChecker::instantiateFunction(Operand &generic, ArrayRef<Type> args) {
  OpenedSignature opened = instantiate(generic.type, args);
  const Expr *name = getGenericName(generic);
  const auto *selector = dyn_cast<SelectorExpr>(name);
  for (auto [index, arg, bound] : llvm::enumerate(args, opened.bounds))
    typeResolver.checkBound(index < generic.typeArgs.size()
                                ? cast<IndexExpr>(generic.expr)->args[index]
                            : selector ? selector->member
                                       : name,
                            arg, bound);
  result.typeArgs[name].assign(args.begin(), args.end());
  generic.type = opened.function;
  generic.typeArgs.clear();
  exprChecker.record(generic);
}

/// The type of `operand`, with variables for any type arguments that it lacks.
Type CallChecker::open(Operand &operand, Inference &inference,
                       SmallVectorImpl<GenericUse> &uses) {
  if (!operand.isGeneric())
    return operand.type;
  uses.push_back({&operand, SmallVector<Type>(ArrayRef(operand.typeArgs)),
                  operand.typeArgs.size()});
  uses.back().sources.resize(countOwnParams(operand.type));
  return inference.open(cast<GenericType>(operand.type), uses.back().args);
}

/// For messages: a variable becomes what `known` has found for it in earlier
/// arguments, or else its parameter's name.
Substitution CallChecker::nameVariables(ArrayRef<GenericUse> uses,
                                        Inference *known) const {
  Substitution show;
  for (const GenericUse &use : uses) {
    for (size_t index : llvm::seq(use.givenCount, use.args.size())) {
      Type solved =
          known && use.sources[index] ? known->solve(use.args[index]) : nullptr;
      show.bind(use.args[index],
                solved ? solved
                       : ParamType::get(getOwnParamName(*use.operand, index)));
    }
  }
  return show;
}

/// Adds what has been inferred to the last error, if that is new.
void CallChecker::noteInferred(size_t earlierErrors, Inference &inference,
                               ArrayRef<GenericUse> uses) {
  if (errors.size() == earlierErrors)
    return;
  for (const GenericUse &use : uses)
    for (auto [index, arg, source] : llvm::enumerate(use.args, use.sources))
      if (Type solved = source ? inference.solve(arg) : nullptr)
        errors.getLast().addNote(
            source->position, getOwnParamName(*use.operand, index).getValue() +
                                  " is inferred as " + describe(solved) +
                                  " from " + abbreviate(source->text));
}

void CallChecker::reportInferenceMismatch(Inference &inference,
                                          ArrayRef<GenericUse> uses, Type param,
                                          Operand &arg) {
  // Where the parameter is known, the ordinary message is the best.
  size_t earlierErrors = errors.size();
  Type solved = inference.solve(param);
  if ((!solved || arg.isGeneric() ||
       converter.assign(arg, solved, "an argument")) &&
      isValid(param))
    failOperand(
        arg,
        "does not match " +
            describe(solved ? solved : nameVariables(uses, &inference)(param)) +
            ", so type arguments cannot be inferred");
  noteInferred(earlierErrors, inference, uses);
}

/// Instantiates what is in `uses` and the generic functions among `args`.
bool CallChecker::inferTypeArgs(Inference &inference,
                                SmallVectorImpl<GenericUse> &uses,
                                ArrayRef<Type> params,
                                MutableArrayRef<Operand> args) {
  auto credit = [&](const Expr *source) {
    for (GenericUse &use : uses)
      for (size_t index : llvm::seq(use.givenCount, use.args.size()))
        if (!use.sources[index] &&
            !inference.isUnboundVariable(use.args[index]))
          use.sources[index] = source;
  };
  for (auto [param, arg] : llvm::zip(params, args)) {
    bool isGeneric = arg.isGeneric();
    Type type = open(arg, inference, uses);
    if (type && (isGeneric || inference.mentionsVariable(param)) &&
        !inference.unifyAssignment(param, type)) {
      reportInferenceMismatch(inference, uses, param, arg);
      return false;
    }
    credit(arg.expr);
  }
  inference.applyBounds();

  // Untyped constants only decide what nothing else does.
  llvm::SmallMapVector<Type, const Operand *, 2> deciders;
  for (auto [param, arg] : llvm::zip(params, args)) {
    if (arg.type || arg.isNil() || !inference.isUnboundVariable(param))
      continue;
    const Operand *&decider = deciders[inference.getRepresentative(param)];
    if (!decider ||
        (isNumeric(decider->untyped) && arg.untyped > decider->untyped))
      decider = &arg;
  }
  for (auto [variable, decider] : deciders) {
    inference.unifyAssignment(variable,
                              converter.getDefaultType(decider->untyped));
    for (GenericUse &use : uses)
      for (auto [arg, source] : llvm::zip(use.args, use.sources))
        if (inference.getRepresentative(arg) == variable)
          source = decider->expr;
  }
  if (!deciders.empty())
    inference.applyBounds();

  for (GenericUse &use : uses) {
    const Expr *name = getGenericName(*use.operand);
    for (auto [index, arg] : llvm::enumerate(use.args)) {
      Type solved = inference.solve(arg);
      if (solved && typeResolver.checkTypeParts(name, solved)) {
        arg = solved;
        continue;
      }
      if (const auto *selector = dyn_cast<SelectorExpr>(name))
        name = selector->member;
      size_t earlierErrors = errors.size();
      if (!solved && isValid(use.operand->type))
        fail(name,
             "cannot infer the type argument " +
                 getOwnParamName(*use.operand, index).getValue() + " of " +
                 abbreviate(name->text),
             "nothing here decides it; write the type arguments in brackets");
      noteInferred(earlierErrors, inference, uses);
      return false;
    }
    instantiateFunction(*use.operand, use.args);
  }
  return true;
}

/// Instantiates a generic function that is assigned to `target`, or with a null
/// `target` one that is just used as a value.
bool CallChecker::inferForTarget(Operand &generic, Type target) {
  Inference inference(getEnv());
  SmallVector<GenericUse> uses;
  if (auto function = getCore<fg::FuncType>(target))
    return inferTypeArgs(inference, uses, {function}, generic);
  open(generic, inference, uses);
  return inferTypeArgs(inference, uses, {}, {});
}

} // namespace mlir::fgg::frontend
