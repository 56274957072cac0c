//===- Outlining.cpp - Making a function of a closure ---------------------===//

#include "lib/Transforms/Outlining.h"

#include "lib/Analysis/Calls.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"
#include "lib/Transforms/Inlining.h"
#include "mlir/Transforms/RegionUtils.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

static bool shouldOutline(ClosureOp closure) {
  // A wrapper's right to recover is tied to the closure.
  bool forwards = false;
  closure.walk(
      [&](Operation *op) { forwards |= op->hasAttr(forwardsAttrName); });
  return !forwards && closure->getDiscardableAttrDictionary().empty() &&
         !llvm::all_of(closure->getUsers(), isAnyCall) &&
         getCaptures(closure).empty();
}

static void outline(ClosureOp closure, FuncOp outer, SymbolTable &symbols) {
  Region &body = closure.getBodyRegion();
  SetVector<Value> constants;
  getUsedValuesDefinedAbove(body, constants);
  auto builder = OpBuilder::atBlockBegin(&body.front());
  for (Value constant : constants)
    replaceAllUsesInRegionWith(
        constant, builder.clone(*constant.getDefiningOp())->getResult(0), body);

  builder.setInsertionPoint(outer);
  auto function = FuncOp::create(
      builder, nameLocation(closure.getLoc(), getFunctionName(closure)),
      builder.getStringAttr(outer.getSymName() + ".func"),
      TypeAttr::get(closure.getType()), nullptr, nullptr);
  function.getBodyRegion().takeBody(body);
  StringAttr symbol = symbols.insert(function);

  builder.setInsertionPoint(closure);
  closure.getResult().replaceAllUsesWith(
      FuncRefOp::create(builder, closure.getLoc(), closure.getType(),
                        FlatSymbolRefAttr::get(symbol)));
  closure.erase();
}

void fgg::outlineKeptClosures(ModuleOp module, unsigned maxSize) {
  SymbolTable symbols(module);
  for (FuncOp function : llvm::to_vector(module.getOps<FuncOp>())) {
    if (countOps(function, maxSize) > maxSize)
      continue;
    SmallVector<ClosureOp> closures;
    walkOwnOps(function.getBodyRegion(), [&](Operation *op) {
      if (auto closure = dyn_cast<ClosureOp>(op))
        closures.push_back(closure);
    });
    for (ClosureOp closure : closures)
      if (shouldOutline(closure))
        outline(closure, function, symbols);
  }
}
