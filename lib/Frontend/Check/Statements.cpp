//===- Statements.cpp - Bodies and statements -----------------------------===//

#include "lib/Frontend/Check/ChannelChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/StmtChecker.h"
#include "lib/Frontend/Check/TypeResolver.h"

#include "lib/Frontend/Check/Jumps.h"
#include "lib/Frontend/Packages/StandardPackages.h"

namespace mlir::fgg::frontend {

void StmtChecker::checkBody(Body &body, const NameExpr *receiver,
                            const FuncTypeExpr *syntax,
                            fg::FuncType signature) {
  SavedContext saved(context);
  context.body = &body;
  context.iteratorLoop = nullptr;
  auto declareParam = [&](const NameExpr *name, Type type) {
    Variable &variable =
        name ? create<Variable>(name) : create<Variable>("_", syntax->position);
    variable.type = type;
    variable.owner = &body;
    declare(*context.scope, variable);
    return &variable;
  };
  ArrayRef<Type> types = signature.getParams();
  if (types.size() > syntax->params.size())
    body.params.push_back(declareParam(receiver, types.consume_front()));
  for (auto [param, type] : llvm::zip(syntax->params, types))
    body.params.push_back(declareParam(param.name, type));
  for (auto [param, type] :
       llvm::zip(syntax->results, signature.getResults())) {
    body.results.push_back(declareParam(param.name, type));
    body.results.back()->isMutable = true;
    body.hasNamedResults = param.name != nullptr;
  }

  size_t earlierErrors = errors.size();
  checkStatements(body.block->statements);
  if (isHalted())
    return;
  // An error may have hidden a use.
  if (isStrict() && errors.size() == earlierErrors)
    for (const Variable *variable : body.locals)
      if (!variable->isUsed && variable->name != "_")
        errors.report(variable->position,
                      abbreviate(variable->name) + " is declared and not used");
  checkJumps(body, isStrict(), result, errors);
}

void StmtChecker::checkStatements(StmtList statements) {
  for (const Stmt *stmt : statements)
    checkStatement(stmt);
}

void StmtChecker::checkStatement(const Stmt *stmt) {
  stmt = stripLabels(stmt);
  if (!stmt || isHalted())
    return;
  TypeSwitch<const Stmt *>(stmt)
      .Case([&](const ExprStmt *node) { checkExprStatement(node->expr); })
      .Case([&](const AssignStmt *node) { checkAssignment(node); })
      .Case([&](const ReturnStmt *node) { checkReturn(node); })
      .Case([&](const DeferStmt *node) { checkDefer(node); })
      .Case([&](const GoStmt *node) { channelChecker.checkGo(node); })
      .Case([&](const SendStmt *node) { channelChecker.checkSend(node); })
      .Case([&](const SelectStmt *node) { channelChecker.checkSelect(node); })
      .Case([&](const RangeStmt *node) { checkRange(node); })
      .Case([&](const SwitchStmt *node) { checkSwitch(node); })
      .Case([&](const DeclStmt *node) {
        for (const Spec *spec : node->specs)
          declChecker.checkLocalDeclaration(spec);
      })
      .Case([&](const BlockStmt *node) {
        SavedContext saved = enterScope();
        checkStatements(node->statements);
      })
      .Case([&](const IfStmt *node) {
        SavedContext saved = enterScope();
        checkStatement(node->init);
        checkCondition(node->condition);
        checkStatement(node->then);
        checkStatement(node->otherwise);
      })
      .Case([&](const ForStmt *node) {
        SavedContext saved = enterScope();
        checkStatement(node->init);
        if (node->condition)
          checkCondition(node->condition);
        checkStatement(node->post);
        checkStatement(node->body);
      });
}

/// Whether `expr` is a call that is made for its effect.
bool StmtChecker::mayDiscardResult(const Expr *expr) const {
  const auto *call = dyn_cast<CallExpr>(expr);
  if (!call || result.getInfo(call->callee).mode == Mode::Type)
    return false;
  const auto *builtin = result.getEntity<Builtin>(call->callee);
  if (result.getMeasure(call) != Measure::None)
    return false;
  return !builtin || result.getInfo(call).mode == Mode::NoValue ||
         builtin->which == BuiltinKind::Copy ||
         builtin->which == BuiltinKind::Recover;
}

void StmtChecker::checkExprStatement(const Expr *expr) {
  Operand operand = exprChecker.checkAny(expr);
  if (!operand || mayDiscardResult(expr) || isReceive(expr))
    return;
  // The papers assert, and panic, as statements.
  const auto *builtin = result.getEntity<Builtin>(expr);
  if (isStrict() || !(isa<AssertExpr>(expr) ||
                      (builtin && builtin->which == BuiltinKind::Panic)))
    failOperand(operand, "is not used");
}

void StmtChecker::checkDefer(const DeferStmt *stmt) {
  context.body->hasDefer = true;
  Operand operand = exprChecker.checkAny(stmt->call);
  if (operand && !mayDiscardResult(stmt->call))
    failOperand(operand, "is not a call that can be deferred");
  if (!context.iteratorLoop)
    return;
  const auto *builtin = result.getEntity<Builtin>(stmt->call->callee);
  (builtin && builtin->which == BuiltinKind::Recover
       ? result.loopsThatDeferRecover
       : result.loopsThatDefer)
      .insert(context.iteratorLoop);
}

void StmtChecker::checkCondition(const Expr *expr) {
  Operand condition = exprChecker.checkTypedValue(expr);
  if (!converter.isIn(Category::Bool, condition))
    failOperand(condition, "is not a boolean condition");
}

//===----------------------------------------------------------------------===//
// Range clauses
//===----------------------------------------------------------------------===//

/// The types of the values that ranging over `input` gives.
std::optional<SmallVector<Type, 2>>
StmtChecker::getRangeTypes(Type input) const {
  using Types = SmallVector<Type, 2>;
  Type core = getCore<Type>(input);
  if (!core)
    return std::nullopt;
  Type intType = getBasic(fg::BasicKind::Int);
  if (converter.isIn(Category::Integer, core))
    return Types{input};
  if (converter.isIn(Category::String, core))
    return Types{intType, getBasic(fg::BasicKind::Int32)};
  if (auto array = program.getAs<fg::ArrayType>(stripPointer(core)))
    return Types{intType, array.getElement()};
  if (auto slice = dyn_cast<fg::SliceType>(core))
    return Types{intType, slice.getElement()};
  if (auto map = dyn_cast<fg::MapType>(core))
    return Types{map.getKey(), map.getElement()};
  if (auto channel = dyn_cast<fg::ChanType>(core);
      channel && channel.allows(fg::Direction::Receive))
    return Types{channel.getElement()};

  auto iterator = dyn_cast<fg::FuncType>(core);
  if (!iterator || iterator.getParams().size() != 1 ||
      !iterator.getResults().empty())
    return std::nullopt;
  auto yield = getCore<fg::FuncType>(iterator.getParams().front());
  if (!yield || yield.getParams().size() > 2 ||
      yield.getResults() != ArrayRef<Type>{getBasic(fg::BasicKind::Bool)})
    return std::nullopt;
  return Types(yield.getParams());
}

void StmtChecker::checkRange(const RangeStmt *stmt) {
  SavedContext saved = enterScope();
  SmallVector<Type, 2> targets;
  if (!stmt->defines)
    for (const Expr *target : stmt->targets)
      targets.push_back(checkTarget(target));
  Operand input = exprChecker.checkValue(stmt->input);
  // In `for i = range 10`, the count takes the type of `i`.
  bool takesType = input.isUntyped() && isNumeric(input.untyped) &&
                   !targets.empty() && targets.front();
  std::optional<SmallVector<Type, 2>> types;
  if (converter.assign(input, takesType ? targets.front() : nullptr,
                       "a range clause") &&
      !(types = getRangeTypes(input.type)))
    failOperand(input, "cannot be ranged over");
  if (types && stmt->targets.size() > types->size()) {
    fail(stmt->targets[types->size()], "a range over " + describe(input.type) +
                                           " gives only " +
                                           countOf(types->size(), "value"));
    types.reset();
  }
  if (types && getCore<fg::FuncType>(input.type)) {
    context.body->rangesOverFunction = true;
    if (!context.iteratorLoop)
      context.iteratorLoop = stmt;
    result.reportMisusedYield[stmt] =
        packageChecker.requireSupport(kFaultsPackage, "MisusedYield");
  }

  for (auto [index, target] : llvm::enumerate(stmt->targets)) {
    Type type = types ? (*types)[index] : invalidType;
    if (!stmt->defines) {
      Operand value = Operand::of(types ? Mode::Value : Mode::Invalid, type);
      value.expr = target;
      converter.assign(value, targets[index], "a range clause");
    } else if (const auto *name = dyn_cast<NameExpr>(target)) {
      Variable &variable = createLocal(name);
      variable.type = type;
      declare(*context.scope, variable);
    } else {
      fail(target, abbreviate(target->text) + " cannot stand before ':='");
    }
  }
  if (stmt->defines && llvm::all_of(stmt->targets, isBlank))
    errors.report(stmt->position, "no new variable stands before ':='");
  checkStatement(stmt->body);
}

//===----------------------------------------------------------------------===//
// Switches
//===----------------------------------------------------------------------===//

void StmtChecker::checkSwitch(const SwitchStmt *stmt) {
  SavedContext saved = enterScope();
  checkStatement(stmt->init);
  bool hasDefault = false;
  for (const CaseClause &clause : stmt->clauses)
    if (clause.values.empty() && std::exchange(hasDefault, true))
      errors.report(clause.position, "a switch can only have one default");
  if (stmt->onType)
    checkTypeSwitch(stmt);
  else
    checkValueSwitch(stmt);
}

void StmtChecker::checkValueSwitch(const SwitchStmt *stmt) {
  Operand subject;
  if (stmt->subject)
    subject = exprChecker.checkTypedValue(stmt->subject);
  if (subject && !converter.hasNil(subject.type) &&
      !getEnv().isComparable(subject.type))
    subject = failOperand(subject, "cannot be compared");
  if (!stmt->subject)
    subject = Operand::of(Mode::Value, getBasic(fg::BasicKind::Bool));
  ConstantSet seen;
  for (const CaseClause &clause : stmt->clauses) {
    for (const Expr *expr : clause.values) {
      Operand value = exprChecker.checkValue(expr), lhs = subject;
      lhs.expr = lhs.expr ? lhs.expr : expr;
      // Two constants would leave the case untyped.
      lhs.mode = lhs ? Mode::Value : Mode::Invalid;
      if (exprChecker.checkOperation(expr, Tok::Equal, value, lhs) &&
          !converter.isIn(Category::Bool, value))
        exprChecker.checkDistinct(value, seen, "case");
    }
    SavedContext saved = enterScope();
    checkStatements(clause.body);
  }
}

/// The type of a case; null for `nil`.
Type StmtChecker::checkTypeCase(const Operand &subject, const Expr *expr,
                                DenseSet<Type> &seen) {
  const auto *builtin = dyn_cast_if_present<Builtin>(
      packageChecker.findEntity(expr, /*wantsType=*/true));
  Type type;
  if (builtin && builtin->which == BuiltinKind::Nil)
    exprChecker.checkAny(expr);
  else
    type = typeResolver.resolveType(expr);
  if (type != invalidType && !seen.insert(type).second)
    fail(expr, "duplicate case " + abbreviate(expr->text));
  if (type && subject)
    exprChecker.checkAssertion(subject, expr, type);
  return type;
}

void StmtChecker::checkTypeSwitch(const SwitchStmt *stmt) {
  Operand subject = exprChecker.checkTypedValue(stmt->subject);
  if (!exprChecker.checkAssertable(subject))
    subject = Operand::of(Mode::Invalid, invalidType);
  if (stmt->binding && stmt->binding->isBlank())
    fail(stmt->binding, "no new variable stands before ':='");
  // Stands for the variables of all clauses, of which one must be used.
  Variable *binding = stmt->binding ? &createLocal(stmt->binding) : nullptr;
  DenseSet<Type> seen;
  for (const CaseClause &clause : stmt->clauses) {
    Type type;
    for (const Expr *expr : clause.values)
      type = checkTypeCase(subject, expr, seen);
    SavedContext saved = enterScope();
    Variable *variable = nullptr;
    if (binding) {
      variable = &create<Variable>(binding->name, binding->position);
      variable->owner = context.body;
      variable->type = type && clause.values.size() == 1 ? type : subject.type;
      declare(*context.scope, *variable);
      result.clauseVariables[&clause] = variable;
    }
    checkStatements(clause.body);
    if (binding)
      binding->isUsed |= variable->isUsed;
  }
}

} // namespace mlir::fgg::frontend
