//===- Functions.cpp - Function bodies, and the wrappers around them ------===//
//
// The IR has neither named results nor method values, and writes both with a
// closure. Where `recover` or another package's `runtime.Caller` could tell its
// frame from the source's, it is printed as Go's own form; see Recover.h.
//
//===----------------------------------------------------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Target/Go/Printer.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

BodyPrinter::Function BodyPrinter::printFunction(Block &body) {
  Function function{.params = declareParams(body)};
  fg::ClosureOp contents = matchNamedResults(body);
  if (!contents || !(file.package ||
                     contents->getNextNode()->hasAttr(fg::forwardsAttrName))) {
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

const Expr *BodyPrinter::printClosure(fg::ClosureOp op) {
  if (Operation *call = matchMethodValue(op))
    if (const Expr *method = printBoundMethod(call))
      return method;
  Scope scope(*this);
  Function printed = printFunction(op.getBodyRegion().front());
  return function("func" + types.printSignature(op.getType(), printed.params, 0,
                                                printed.results),
                  printed.body);
}
