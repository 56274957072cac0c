//===- Channels.cpp - Goroutines and channels -----------------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

namespace mlir::fgg::frontend {

Value FunctionGenerator::emitChannel(const Expr *expr) {
  return toCore(at(expr), emit(expr));
}

Values FunctionGenerator::emitReceive(Location loc, Value channel) {
  Type element = getCore<fg::ChanType>(channel.getType()).getElement();
  return fg::ReceiveOp::create(builder, loc, element, boolType, channel)
      ->getResults();
}

Values FunctionGenerator::emitSendOperands(const SendStmt *stmt) {
  orderOperands({stmt->channel, stmt->value});
  Value channel = emitChannel(stmt->channel);
  return {channel,
          emitAs(stmt->value,
                 getCore<fg::ChanType>(channel.getType()).getElement())};
}

void FunctionGenerator::emitSend(const SendStmt *stmt) {
  Values operands = emitSendOperands(stmt);
  fg::SendOp::create(builder, at(stmt->position), operands[0], operands[1]);
}

void FunctionGenerator::emitGo(const GoStmt *stmt) {
  Location loc = at(stmt->position);
  const CallExpr *expr = stmt->call;
  // A function value is started as it is, which is fatal if it is nil.
  const Expr *name = checked.stripTypeArgs(expr->callee);
  auto plain = fg::FuncType::get(loc.getContext(), {}, {}, false);
  bool isValue = !checked.getEntity<Builtin>(name) &&
                 !checked.getEntity<Function>(name) &&
                 !checked.members.lookup(name).isMethod();
  if (isValue && env.getCoreType(checked.getType(expr->callee)) == plain)
    fg::GoOp::create(builder, loc, emitAs(expr->callee, plain));
  else
    fg::GoOp::create(builder, loc,
                     emitThunk(loc, prepareCall(expr, Timing::Later)));
}

void FunctionGenerator::emitSelect(const SelectStmt *stmt) {
  Location loc = at(stmt->position);
  SmallVector<Value> sources, targets, values;
  SmallVector<Type> receivedTypes;
  bool hasDefault = false;
  for (const SelectClause &clause : stmt->clauses) {
    if (clause.receive) {
      sources.push_back(emitChannel(clause.receive->operand));
      receivedTypes.push_back(checked.getType(clause.receive));
    } else if (clause.communication) {
      Values operands = emitSendOperands(cast<SendStmt>(clause.communication));
      targets.push_back(operands[0]);
      values.push_back(operands[1]);
    } else {
      hasDefault = true;
    }
  }
  auto select =
      fg::SelectOp::create(builder, loc, intType, boolType, receivedTypes,
                           sources, targets, values, hasDefault);
  if (stmt->clauses.empty()) {
    fg::UnreachableOp::create(builder, loc);
    return;
  }

  int64_t nextSource = 0, nextTarget = std::ssize(sources);
  auto emitClause = [&](const SelectClause &clause) {
    Location start = at(clause.position);
    int64_t index = clause.receive         ? nextSource++
                    : clause.communication ? nextTarget++
                                           : -1;
    auto op = fg::CaseOp::create(builder, start);
    if (&clause != &stmt->clauses.back())
      fill(op.getCondition(), [&] {
        fg::YieldOp::create(
            builder, start,
            fg::CompareOp::create(builder, start, fg::Predicate::Eq,
                                  select.getChosen(), emitInt(start, index)));
      });
    fill(op.getBodyRegion(), [&] {
      if (const auto *assignment =
              dyn_cast_if_present<AssignStmt>(clause.communication)) {
        Values received = {select.getReceived()[index], select.getOk()};
        received.truncate(assignment->targets.size());
        earlyResults[clause.receive] = received;
        emitAssignment(assignment);
      }
      emitStatements(clause.body);
    });
  };
  fill(fg::SwitchOp::create(builder, loc, enterTarget(stmt)).getCases(),
       [&] { llvm::for_each(stmt->clauses, emitClause); });
}

/// `for { value, ok := <-channel; if !ok { break }; ... }`.
void FunctionGenerator::emitChannelLoop(const RangeStmt *stmt) {
  Location loc = at(stmt->position);
  Value channel = emitChannel(stmt->input);
  fill(fg::ForOp::create(builder, loc, enterTarget(stmt)).getBodyRegion(), [&] {
    Values received = emitReceive(loc, channel);
    Value isClosed =
        fg::UnaryOp::create(builder, loc, fg::UnaryKind::Not, received[1]);
    fill(fg::IfOp::create(builder, loc, isClosed).getThenRegion(),
         [&] { fg::BreakOp::create(builder, loc, StringAttr()); });
    bindRangeValues(stmt, received[0]);
    emitStatements(stmt->body->statements);
  });
}

} // namespace mlir::fgg::frontend
