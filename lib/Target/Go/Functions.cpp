//===- Functions.cpp - Function bodies, and the wrappers around them ------===//
//
// The IR has neither named results nor method values, and writes both with a
// closure. Other packages can tell its frame from the source's, through
// `recover` and `runtime.Caller`, so in a package it is printed as Go's own
// form.
//
//===----------------------------------------------------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Target/Go/Printer.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// The closure of `var results; func() {...}(); return results`, or null.
static fg::ClosureOp matchNamedResults(Block &body) {
  auto op = llvm::find_if_not(body, llvm::IsaPred<fg::VarOp>);
  auto closure = op == body.end() ? nullptr : dyn_cast<fg::ClosureOp>(*op);
  auto call =
      closure ? dyn_cast_if_present<fg::CallIndirectOp>(closure->getNextNode())
              : nullptr;
  if (!call || call.getCallee() != closure || call.getDeferred() ||
      !closure->hasOneUse() || !getComponents(closure.getType()).empty())
    return nullptr;

  auto exit = dyn_cast<fg::ReturnOp>(body.back());
  if (!exit || exit.getValues().empty())
    return nullptr;
  Operation *next = call->getNextNode();
  SmallPtrSet<Operation *, 4> results;
  for (Value value : exit.getValues()) {
    auto load = dyn_cast<fg::LoadOp>(next);
    auto var = load ? load.getAddress().getDefiningOp<fg::VarOp>() : nullptr;
    if (!var || load.getResult() != value || var->getBlock() != &body ||
        var.getInit() || !var.getName() || !results.insert(var).second)
      return nullptr;
    next = next->getNextNode();
  }
  return next == exit ? closure : nullptr;
}

BodyPrinter::Function BodyPrinter::printFunction(Block &body) {
  Function function{.params = declareParams(body)};
  fg::ClosureOp contents = file.package ? matchNamedResults(body) : nullptr;
  if (!contents) {
    function.body = printStatements(body);
    return function;
  }

  for (Value result : body.back().getOperands())
    function.results.push_back(
        declare(result.getDefiningOp<fg::LoadOp>().getAddress())->name);
  printRange(body.begin(), contents->getIterator(), function.body);
  Block &inner = contents.getBodyRegion().front();
  printRange(inner.begin(), inner.end(), function.body);
  if (!fg::terminates(inner) || isa<fg::ReturnOp>(inner.back()))
    function.body.push_back(simple({}, "return", {}));
  return function;
}

/// `x.m` for a closure that only passes its arguments to that; otherwise null.
const Expr *BodyPrinter::printMethodValue(fg::ClosureOp op) {
  Block &body = op.getBodyRegion().front();
  Operation *call = body.empty() ? nullptr : &body.front();
  if (!call || !isCall(call) || isa<fg::CallIndirectOp>(call) ||
      !call->getDiscardableAttr(fg::forwardsAttrName) ||
      call->getNumOperands() != body.getNumArguments() + 1 ||
      !llvm::equal(call->getOperands().drop_front(), body.getArguments()))
    return nullptr;
  Operation *exit = call->getNextNode();
  if (exit && !(isa<fg::ReturnOp>(exit) &&
                llvm::equal(exit->getOperands(), call->getResults())))
    return nullptr;
  return printBoundMethod(call);
}

const Expr *BodyPrinter::printClosure(fg::ClosureOp op) {
  if (const Expr *method = file.package ? printMethodValue(op) : nullptr)
    return method;
  Scope scope(*this);
  Function printed = printFunction(op.getBodyRegion().front());
  return function("func" + types.printSignature(op.getType(), printed.params, 0,
                                                printed.results),
                  printed.body);
}
