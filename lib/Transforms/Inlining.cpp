//===- Inlining.cpp - Putting a body in the place of its call -------------===//

#include "lib/Transforms/Inlining.h"

#include "dialects/Dict/DictOps.h"
#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "lib/Analysis/Calls.h"
#include "lib/Support/Locations.h"
#include "mlir/Interfaces/CallInterfaces.h"
#include "mlir/Transforms/InliningUtils.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

bool fgg::defersOrRecovers(Operation *function) {
  bool found = false;
  walkOwnOps(function->getRegion(0), [&](Operation *op) {
    found |= isDeferred(op) || isa<RecoverOp>(op);
  });
  return found;
}

/// A `return` that is not the last statement leaves a switch around the body:
///   var result T
///   return: switch { default: ...; result = x; break return; ... }
static SmallVector<Value> removeReturns(Block &body, Operation *call,
                                        ArrayRef<ReturnOp> returns,
                                        RewriterBase &rewriter) {
  bool endsInReturn = returns.size() == 1 && returns.front() == &body.back();
  if ((endsInReturn || (returns.empty() && call->getNumResults() == 0)) &&
      body.getOps<LabelOp>().empty()) {
    if (!endsInReturn)
      return {};
    SmallVector<Value> results(returns.front()->getOperands());
    rewriter.eraseOp(returns.front());
    return results;
  }

  Location loc = call->getLoc();
  auto statements = llvm::to_vector(llvm::make_pointer_range(body));
  rewriter.setInsertionPointToEnd(&body);
  auto variables = llvm::map_to_vector(call->getResultTypes(), [&](Type type) {
    return VarOp::create(rewriter, loc, PointerType::get(type), StringAttr(),
                         Value());
  });
  // No label of the source is a keyword.
  StringAttr label = rewriter.getStringAttr("return");
  auto exit = SwitchOp::create(rewriter, loc, label);
  rewriter.createBlock(&exit.getCases());
  Block *clause =
      rewriter.createBlock(&CaseOp::create(rewriter, loc).getBodyRegion());
  for (Operation *statement : statements)
    rewriter.moveOpBefore(statement, clause, clause->end());
  for (ReturnOp op : returns) {
    rewriter.setInsertionPoint(op);
    for (auto [value, variable] : llvm::zip_equal(op.getValues(), variables))
      StoreOp::create(rewriter, op.getLoc(), value, variable);
    rewriter.replaceOpWithNewOp<BreakOp>(op, label);
  }
  rewriter.setInsertionPointToEnd(&body);
  return llvm::map_to_vector(variables, [&](VarOp var) -> Value {
    return LoadOp::create(rewriter, loc, var);
  });
}

SmallVector<Value> fgg::adaptBody(Block &body, Operation *function,
                                  Operation *call, RewriterBase &rewriter) {
  // A wrapper has a right to recover to pass on only if it was given one.
  bool keepsForwarding = call->hasAttr(forwardsAttrName);
  SmallVector<ReturnOp> returns;
  body.walk<WalkOrder::PreOrder>([&](Operation *op) {
    Location loc = op->getLoc();
    if (isa<ClosureOp>(op)) {
      if (!getLocationName(loc))
        op->setLoc(nameLocation(loc, getClosureName(loc, function)));
      return WalkResult::skip();
    }
    op->setLoc(getInlinedLocation(loc, function, call->getLoc()));
    if (auto exit = dyn_cast<ReturnOp>(op))
      returns.push_back(exit);
    else if (!keepsForwarding)
      op->removeDiscardableAttr(forwardsAttrName);
    return WalkResult::advance();
  });
  return removeReturns(body, call, returns, rewriter);
}

namespace {

struct InlinableOps : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const override {
    return true;
  }
  bool isLegalToInline(Operation *, Region *, bool,
                       IRMapping &) const override {
    return true;
  }
};

struct InlinableCalls : InlinableOps {
  using InlinableOps::InlinableOps;
  using InlinableOps::isLegalToInline;

  /// What a backend may provide itself, and a package's code, stay calls.
  bool isLegalToInline(Operation *call, Operation *callee,
                       bool) const override {
    // MLIR sets no bound, and would unroll mutual recursion without end.
    constexpr unsigned maxSize = 200;
    auto function = dyn_cast<FuncOp>(callee);
    return function && countOps(callee, maxSize) <= maxSize &&
           !function.getPackage() && !getPackagePath(callee) &&
           !isDeferred(call) && !defersOrRecovers(callee) &&
           !call->getParentOfType<GlobalOp>();
  }

  void processInlinedCallBlocks(
      Operation *call, iterator_range<Region::iterator> blocks) const override {
    // MLIR has put a call site around each location, without the callee's name.
    Block &body = *blocks.begin();
    auto restore = [&](Location loc) -> Location {
      auto site = dyn_cast<CallSiteLoc>(loc);
      return site && !isa<UnknownLoc>(call->getLoc()) ? site.getCallee() : loc;
    };
    body.walk([&](Operation *op) {
      op->setLoc(restore(op->getLoc()));
      for (Region &region : op->getRegions())
        for (BlockArgument arg : region.getArguments())
          arg.setLoc(restore(arg.getLoc()));
    });

    IRRewriter rewriter(getContext());
    // It looks for the results in a terminator, which it then erases.
    OperationState end(call->getLoc(), YieldOp::getOperationName());
    end.addOperands(adaptBody(
        body, cast<CallOpInterface>(call).resolveCallable(), call, rewriter));
    body.push_back(Operation::create(end));
  }

  void handleTerminator(Operation *end, ValueRange results) const override {
    for (auto [result, value] : llvm::zip_equal(results, end->getOperands()))
      Value(result).replaceAllUsesWith(value);
  }
};

} // namespace

void fgg::registerInlinerInterfaces(DialectRegistry &registry) {
  registry.addExtension(+[](MLIRContext *, FGDialect *dialect) {
    dialect->addInterfaces<InlinableCalls>();
  });
  registry.addExtension(+[](MLIRContext *, FGGDialect *dialect) {
    dialect->addInterfaces<InlinableOps>();
  });
  registry.addExtension(+[](MLIRContext *, dict::DictDialect *dialect) {
    dialect->addInterfaces<InlinableOps>();
  });
}
