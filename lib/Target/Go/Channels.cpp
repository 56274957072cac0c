//===- Channels.cpp - Goroutines and channels -----------------------------===//

#include "lib/Target/Go/Printer.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

const Stmt *BodyPrinter::printGo(fg::GoOp op) {
  const Expr *callee = print(op.getCallee());
  StringRef reporter =
      file.helpers.getPanicReporter(file.options.lineDirectives);
  if (!reporter.empty() && callee->kind != Expr::Kind::Function) {
    Scope scope(*this);
    StringRef start = declareLocal("start")->name;
    Stmts body = {simple({}, "defer", call(reporter, {})),
                  simple({}, "", call(start, {}))};
    return simple({}, "go",
                  call(function("func(" + start + " func())", body), callee));
  }
  if (!reporter.empty()) {
    Stmts body = {simple({}, "defer", call(reporter, {}))};
    llvm::append_range(body, callee->body);
    callee = function(callee->text, body);
  }
  return simple({}, "go", call(callee, {}));
}

const Stmt *BodyPrinter::printSend(Value channel, Value value) {
  const Expr *target = print(channel);
  return simple(target, "<-", printAssigned(value));
}

const Expr *BodyPrinter::printAtomic(fg::AtomicOp op) {
  auto integer = cast<fg::BasicType>(op.getAddress().getType().getElement());
  auto name = StringAttr::get(
      op.getContext(),
      "sync/atomic." + fg::AtomicOp::getFunctionName(op.getKind(), integer));
  return call(file.helpers.import(name),
              llvm::map_to_vector(op->getOperands(),
                                  [&](Value value) { return print(value); }));
}

/// Each result that is used becomes a variable, which the clauses set.
void BodyPrinter::printSelect(fg::SelectOp op, Stmts &out) {
  for (Value result : op->getResults()) {
    if (result.use_empty())
      continue;
    Local *variable = locals[result] =
        declareLocal(result == op.getChosen() ? "chosen"
                     : result == op.getOk()   ? "ok"
                                              : "received");
    variable->isAssigned = true;
    out.push_back(defineZero(variable, result.getType()));
  }
  auto getTarget = [&](Value result) {
    return atom(result.use_empty() ? "_" : locals.at(result)->name);
  };

  Stmts clauses;
  auto addClause = [&](const Stmt *communication) {
    Stmts body;
    if (!op.getChosen().use_empty())
      body.push_back(
          simple(getTarget(op.getChosen()), "=",
                 communication ? atom(Twine(clauses.size())) : atom("-1")));
    clauses.push_back(
        make({.kind = Stmt::Kind::Case, .body = body, .init = communication}));
  };
  for (auto [source, result] : llvm::zip(op.getSources(), op.getReceived())) {
    Exprs targets;
    if (!op.getOk().use_empty())
      targets = {getTarget(result), getTarget(op.getOk())};
    else if (!result.use_empty())
      targets = {getTarget(result)};
    addClause(
        simple(targets, targets.empty() ? "" : "=", printReceive(source)));
  }
  for (auto [target, value] : llvm::zip(op.getTargets(), op.getValues()))
    addClause(printSend(target, value));
  if (op.getNonblocking())
    addClause(nullptr);
  out.push_back(make({.kind = Stmt::Kind::Select, .body = clauses}));
}
