//===- Statements.cpp - Assignments, choices and jumps --------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

namespace mlir::fgg::frontend {

/// Whether `stmt` leaves temporaries in its block, which `goto` cannot jump
/// over, and declares nothing that would be lost in a block of its own.
static bool needsOwnBlock(const Stmt *stmt) {
  if (const auto *assignment = dyn_cast<AssignStmt>(stmt))
    return assignment->op != Tok::Define;
  return !isa<DeclStmt, BlockStmt, BranchStmt>(stmt);
}

void FunctionGenerator::emitStatements(StmtList statements) {
  if (frame.body->hasGoto)
    for (const Stmt *stmt : statements)
      while (const auto *labeled = dyn_cast_if_present<LabeledStmt>(stmt)) {
        enterTarget(labeled);
        stmt = labeled->statement;
      }
  for (const Stmt *stmt : statements) {
    while (const auto *labeled = dyn_cast_if_present<LabeledStmt>(stmt)) {
      if (checked.usedLabels.contains(labeled))
        fg::LabelOp::create(builder, at(stmt->position), labeled->label->text);
      stmt = labeled->statement;
    }
    if (stmt && frame.body->hasGoto && needsOwnBlock(stmt))
      fill(fg::BlockOp::create(builder, at(stmt->position)).getBodyRegion(),
           [&] { emitStatement(stmt); });
    else if (stmt)
      emitStatement(stmt);
  }
}

void FunctionGenerator::emitStatement(const Stmt *stmt) {
  TypeSwitch<const Stmt *>(stmt)
      .Case([&](const ExprStmt *node) { emitExprStatement(node->expr); })
      .Case([&](const AssignStmt *node) { emitAssignment(node); })
      .Case([&](const ReturnStmt *node) { emitReturn(node); })
      .Case([&](const DeferStmt *node) { emitDefer(node); })
      .Case([&](const GoStmt *node) { emitGo(node); })
      .Case([&](const SendStmt *node) { emitSend(node); })
      .Case([&](const SelectStmt *node) { emitSelect(node); })
      .Case([&](const BranchStmt *node) { emitBranch(node); })
      .Case([&](const RangeStmt *node) { emitRange(node); })
      .Case([&](const IfStmt *node) {
        emitScoped(node->init, [&] { emitIf(node); });
      })
      .Case([&](const ForStmt *node) {
        emitScoped(node->init, [&] { emitFor(node); });
      })
      .Case([&](const SwitchStmt *node) {
        emitScoped(node->init, [&] { emitSwitch(node); });
      })
      .Case([&](const BlockStmt *node) {
        fill(fg::BlockOp::create(builder, at(node->position)).getBodyRegion(),
             [&] { emitStatements(node->statements); });
      })
      .Case([&](const DeclStmt *node) {
        for (const Spec *spec : node->specs)
          if (const auto *values = dyn_cast<ValueSpec>(spec);
              values && !values->isConst)
            emitDeclaration(*values);
      });
}

void FunctionGenerator::emitScoped(const Stmt *init,
                                   function_ref<void()> emitRest) {
  if (!init)
    return emitRest();
  fill(fg::BlockOp::create(builder, at(init->position)).getBodyRegion(), [&] {
    emitStatement(init);
    emitRest();
  });
}

void FunctionGenerator::emitExprStatement(const Expr *expr) {
  if (checked.getInfo(expr).mode != Mode::Builtin) {
    emitResults(expr);
    return;
  }
  // The papers' `panic`, which has no argument.
  Location loc = at(expr);
  Value message = emitConstant(loc, Constant::ofString("explicit panic"),
                               fg::BasicType::getString(loc.getContext()));
  fg::PanicOp::create(builder, loc, convert(loc, message, anyType));
}

//===----------------------------------------------------------------------===//
// Assignments
//===----------------------------------------------------------------------===//

void FunctionGenerator::emitDeclaration(const ValueSpec &spec) {
  auto declared = llvm::map_to_vector(spec.names, [&](const NameExpr *name) {
    return checked.getEntity<Variable>(name);
  });
  orderOperands(spec.values);
  Values values = emitAll(
      spec.values, llvm::map_to_vector(declared, [](const Variable *each) {
        return each->type;
      }));
  values.resize(declared.size());
  for (auto [variable, value] : llvm::zip(declared, values))
    if (variable->name != "_")
      declare(*variable, value);
}

void FunctionGenerator::emitAssignment(const AssignStmt *stmt) {
  if (stmt->op != Tok::Assign && stmt->op != Tok::Define)
    return emitCompoundAssignment(stmt);
  if (stmt == checked.resultStatement) {
    const Expr *expr = stmt->values.front();
    invoke(at(expr), {.decl = checked.printResult->decl}, emitAs(expr, anyType),
           {});
    return;
  }

  // Storing to a variable does not read it.
  SmallVector<const Expr *> operands;
  llvm::copy_if(stmt->targets, std::back_inserter(operands),
                [](const Expr *target) { return !isa<NameExpr>(target); });
  llvm::append_range(operands, stmt->values);
  // With `ok`, it is not the assertion or the receive that may be emitted
  // ahead.
  if (const auto *assertion = dyn_cast<AssertExpr>(operands.back());
      assertion && stmt->targets.size() > stmt->values.size())
    operands.back() = assertion->base;
  else if (isReceive(operands.back()) &&
           stmt->targets.size() > stmt->values.size())
    operands.pop_back();
  orderOperands(operands);

  SmallVector<Place, 2> places(stmt->targets.size());
  SmallVector<Type> types(stmt->targets.size());
  for (auto [target, place, type] : llvm::zip(stmt->targets, places, types)) {
    if (const auto *variable = checked.getEntity<Variable>(target))
      type = variable->type;
    else if (!isBlank(target))
      type = (place = emitPlace(target)).type;
  }
  for (auto [target, place, value] :
       llvm::zip(stmt->targets, places, emitAll(stmt->values, types))) {
    if (isBlank(target))
      continue;
    if (checked.definitions.contains(target))
      declare(*checked.getEntity<Variable>(target), value);
    else
      store(at(target), place.base ? place : emitPlace(target), value);
  }
}

void FunctionGenerator::emitCompoundAssignment(const AssignStmt *stmt) {
  const Expr *target = stmt->targets.front(), *operand = stmt->values.front();
  Location loc = at(target);
  // The target is read, and checked, only after the right side's calls.
  if (getEffects(operand).calls && getEffects(target).reads) {
    emitCallsOf(target);
    emitCallsOf(operand);
  }
  Place place = emitPlace(target);
  if (place.kind == Place::Kind::Memory)
    place = Place::ofAddress(getAddress(place));
  Value old = load(loc, place);
  store(loc, place, emitArithmetic(loc, stmt->op, old, emit(operand)));
}

//===----------------------------------------------------------------------===//
// Choices
//===----------------------------------------------------------------------===//

Value FunctionGenerator::emitCondition(const Expr *expr) {
  return emitAs(expr, boolType);
}

void FunctionGenerator::emitIf(const IfStmt *stmt) {
  auto choice = fg::IfOp::create(builder, at(stmt->position),
                                 emitCondition(stmt->condition));
  fill(choice.getThenRegion(), [&] { emitStatements(stmt->then->statements); });
  if (const auto *block = dyn_cast_if_present<BlockStmt>(stmt->otherwise))
    fill(choice.getElseRegion(), [&] { emitStatements(block->statements); });
  else if (stmt->otherwise)
    fill(choice.getElseRegion(), [&] { emitStatement(stmt->otherwise); });
}

Value FunctionGenerator::emitCaseTest(const SwitchStmt *stmt, Value subject,
                                      const Expr *expr) {
  Location loc = at(expr);
  const ExprInfo &info = checked.getInfo(expr);
  if (stmt->onType && !info.isNil())
    return fg::TryAssertOp::create(builder, loc, info.type, boolType, subject)
        .getOk();
  if (!subject && info.type == boolType)
    return emit(expr);
  return emitComparison(loc, Tok::Equal,
                        subject ? subject : emitBool(loc, true), expr);
}

void FunctionGenerator::emitSwitch(const SwitchStmt *stmt) {
  Location start = at(stmt->position);
  Value original = stmt->subject ? emit(stmt->subject) : nullptr;
  Value subject = stmt->onType && !program.isInterface(original.getType())
                      ? convert(start, original, anyType)
                      : original;
  auto emitClause = [&](const CaseClause &clause) {
    Location loc = at(clause.position);
    auto op = fg::CaseOp::create(builder, loc);
    if (!clause.values.empty())
      fill(op.getCondition(), [&] {
        Value test = emitCaseTest(stmt, subject, clause.values.front());
        for (const Expr *expr : clause.values.drop_front())
          test = emitLogical(at(expr), fg::LogicalKind::Or, test,
                             [&] { return emitCaseTest(stmt, subject, expr); });
        fg::YieldOp::create(builder, loc, test);
      });
    fill(op.getBodyRegion(), [&] {
      const Variable *variable = checked.clauseVariables.lookup(&clause);
      if (variable && (variable->isUsed || variable->isMutable))
        declare(*variable, variable->type == original.getType()
                               ? original
                               : fg::AssertOp::create(builder, loc,
                                                      variable->type, subject));
      emitStatements(clause.body);
    });
  };
  fill(fg::SwitchOp::create(builder, start, enterTarget(stmt)).getCases(),
       [&] { llvm::for_each(stmt->clauses, emitClause); });
}

//===----------------------------------------------------------------------===//
// Jumps
//===----------------------------------------------------------------------===//

/// Notes where a target of jumps stands, and gives its label if it needs one.
StringAttr FunctionGenerator::enterTarget(const Stmt *stmt) {
  targetDepths[stmt] = frame.loops.size();
  StringRef label = checked.usedLabels.lookup(stmt);
  return label.empty() ? nullptr : builder.getStringAttr(label);
}

void FunctionGenerator::emitBranch(const BranchStmt *stmt) {
  Location loc = at(stmt->position);
  if (stmt->keyword == Tok::Fallthrough) {
    fg::FallthroughOp::create(builder, loc);
    return;
  }
  const Stmt *target = checked.jumpTargets.at(stmt);
  StringAttr label =
      stmt->label ? builder.getStringAttr(stmt->label->text) : nullptr;
  bool isOwnIterator =
      !frame.loops.empty() && frame.loops.back().stmt == target;
  if (isOwnIterator && stmt->keyword == Tok::Continue)
    continueIterator(loc);
  else if (isOwnIterator || targetDepths.at(target) < frame.loops.size())
    leaveIterator(loc, stmt);
  else if (stmt->keyword == Tok::Goto)
    fg::GotoOp::create(builder, loc, label);
  else if (stmt->keyword == Tok::Break)
    fg::BreakOp::create(builder, loc, label);
  else
    fg::ContinueOp::create(builder, loc, label);
}

} // namespace mlir::fgg::frontend
