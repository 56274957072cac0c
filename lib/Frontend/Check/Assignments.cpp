//===- Assignments.cpp - Assignments, definitions and returns -------------===//

#include "lib/Frontend/Check/CallChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/StmtChecker.h"

namespace mlir::fgg::frontend {

static SmallVector<Type> getTypes(ArrayRef<Variable *> variables) {
  return llvm::map_to_vector(
      variables, [](const Variable *variable) { return variable->type; });
}

/// A value for each of `targets`, whose `noun` is "variable" or "result".
std::optional<Operands> StmtChecker::checkValuesFor(ArrayRef<Type> targets,
                                                    ExprList values,
                                                    Position position,
                                                    StringRef noun) {
  size_t count = targets.size();
  std::optional<Operands> operands =
      callChecker.checkValueList(values, targets);
  if (!operands || operands->size() == count)
    return operands;
  bool isAssignment = noun == "variable";
  if (isAssignment && count == 2 && operands->size() == 1 &&
      (operands->front().mode == Mode::MapElement ||
       isa<AssertExpr>(values.front()) || isReceive(values.front()))) {
    operands->push_back(Operand::ofUntyped(Untyped::Bool));
    operands->back().expr = values.front();
    return operands;
  }
  SourceError &error = errors.report(
      position, Twine(isAssignment ? "assignment" : "return") +
                    " mismatch: " + countOf(count, noun) + " but " +
                    countOf(operands->size(), "value") +
                    (isAssignment ? "" : ": " + contrast(*operands, targets)));
  if (const auto *call =
          values.size() == 1 ? dyn_cast<CallExpr>(values.front()) : nullptr;
      call && isAssignment && result.getType(call))
    error.addNote(call->position, abbreviate(call->callee->text) + " gives " +
                                      describe(result.getType(call)));
  return std::nullopt;
}

void StmtChecker::initialize(Variable &variable, Operand &value) {
  bool isSound = converter.assign(value, variable.type, "an assignment");
  if (!variable.type)
    variable.type = isSound ? value.type : invalidType;
}

void StmtChecker::initialize(ArrayRef<Variable *> variables, ExprList values,
                             Position position) {
  std::optional<Operands> operands =
      checkValuesFor(getTypes(variables), values, position, "variable");
  for (auto [index, variable] : llvm::enumerate(variables)) {
    Operand invalid;
    initialize(*variable, operands ? (*operands)[index] : invalid);
  }
}

Variable &StmtChecker::createLocal(const NameExpr *name) {
  auto &variable = create<Variable>(name);
  variable.owner = context.body;
  context.body->locals.push_back(&variable);
  return variable;
}

/// Notes the write, and gives `target` unless it cannot be written to.
Operand StmtChecker::requireAssignable(const Operand &target) {
  if (target.mode == Mode::Variable)
    exprChecker.markMutable(target.expr, /*isAddressed=*/false);
  if (!target || target.mode == Mode::Variable ||
      target.mode == Mode::MapElement)
    return target;
  const Expr *whole = target.expr;
  while (result.members.contains(whole))
    whole = cast<SelectorExpr>(whole)->base;
  StringRef note;
  if (const auto *index = dyn_cast<IndexExpr>(whole)) {
    Type container = result.exprs.lookup(index->base).type;
    if (getCore<fg::MapType>(container))
      note = "an element of a map can only be assigned as a whole";
    else if (container && converter.isIn(Category::String, container))
      note = "a string cannot be changed; convert it to []byte";
  }
  return failOperand(target, "cannot be assigned to", note);
}

Type StmtChecker::checkTarget(const Expr *expr) {
  if (isBlank(expr))
    return {};
  // Assigning to a variable is not a use of it.
  Entity *entity = isa<NameExpr>(expr) ? lookup(expr->text) : nullptr;
  bool wasUsed = entity && entity->isUsed;
  Operand target = exprChecker.checkValue(expr);
  if (isa_and_present<Variable>(entity))
    entity->isUsed = wasUsed;
  return requireAssignable(target) ? target.type : invalidType;
}

void StmtChecker::checkAssignment(const AssignStmt *stmt) {
  if (stmt->op == Tok::Define)
    return checkDefinition(stmt);
  if (stmt->op != Tok::Assign)
    return checkCompoundAssignment(stmt);
  auto types = llvm::map_to_vector(
      stmt->targets, [&](const Expr *target) { return checkTarget(target); });
  if (auto values =
          checkValuesFor(types, stmt->values, stmt->position, "variable"))
    for (auto [value, type] : llvm::zip(*values, types))
      converter.assign(value, type, "an assignment");
}

void StmtChecker::checkCompoundAssignment(const AssignStmt *stmt) {
  const Expr *target = stmt->targets.front();
  Operand lhs = requireAssignable(exprChecker.checkValue(target)),
          rhs = exprChecker.checkValue(stmt->values.front());
  exprChecker.checkOperation(target, stmt->op, lhs, rhs);
}

void StmtChecker::checkDefinition(const AssignStmt *stmt) {
  SmallVector<Variable *> variables, added;
  llvm::SmallDenseSet<StringRef> names;
  bool isSound = true;
  for (const Expr *target : stmt->targets) {
    const auto *name = dyn_cast<NameExpr>(target);
    Entity *existing =
        name ? context.scope->entities.lookup(name->text) : nullptr;
    if (!name || name->parenthesized ||
        (existing && !isa<Variable>(existing))) {
      fail(target, abbreviate(target->text) + " cannot stand before ':='");
      isSound = false;
    } else if (!name->isBlank() && !names.insert(name->text).second) {
      fail(target, abbreviate(name->text) + " stands twice before ':='");
      isSound = false;
    } else if (existing) {
      checkTarget(name);
      variables.push_back(cast<Variable>(existing));
    } else {
      variables.push_back(added.emplace_back(&createLocal(name)));
      result.definitions.insert(name);
    }
  }
  if (isSound) {
    initialize(variables, stmt->values, stmt->position);
    if (llvm::all_of(added, [](Variable *each) { return each->name == "_"; }))
      errors.report(stmt->position, "no new variable stands before ':='");
  }
  for (Variable *variable : added) {
    variable->type = variable->type ? variable->type : invalidType;
    declare(*context.scope, *variable);
  }
}

void StmtChecker::checkReturn(const ReturnStmt *stmt) {
  ArrayRef<Variable *> results = context.body->results;
  if (stmt->values.empty() && context.body->hasNamedResults) {
    for (Variable *variable : results)
      if (variable->name != "_" && lookup(variable->name) != variable)
        errors.report(stmt->position, "result " + abbreviate(variable->name) +
                                          " is shadowed at this return");
    return;
  }
  if (auto values = checkValuesFor(getTypes(results), stmt->values,
                                   stmt->position, "result"))
    for (auto [value, variable] : llvm::zip(*values, results))
      converter.assign(value, variable->type, "a return statement");
}

} // namespace mlir::fgg::frontend
