//===- Inline.cpp - Inlining what hides a callee or an allocation ---------===//
//
// LLVM inlines only what it sees called, and leaves on the heap what was put
// there. So these calls are inlined before escape analysis:
//
//   for x := range Map(Count(n), square) {       for i := 0; i < n; i++ {
//     sum += x                              =>     sum += square(i)
//   }                                            }
//
// A closure's body already names the values that it captures, so inlining it is
// the same as inlining a function.
//
//===----------------------------------------------------------------------===//

#include "lib/Analysis/Calls.h"
#include "lib/Analysis/Targets.h"
#include "lib/Support/Generics.h"
#include "lib/Support/Ops.h"
#include "lib/Transforms/GrowthBudget.h"
#include "lib/Transforms/Inlining.h"
#include "lib/Transforms/Outlining.h"
#include "lib/Transforms/Passes.h"
#include "lib/Transforms/Simplify.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_INLINEPASS
#include "lib/Transforms/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

namespace {

/// The most ops of a callee that is called in several places, and in one.
constexpr unsigned maxSharedSize = 120, maxSoleSize = 600;
/// Past this, a function is not grown, as LLVM's time is not linear in it.
constexpr unsigned maxGrowthOfCaller = 5000;
/// How far to look into the structs and calls that a value comes from.
constexpr unsigned maxDepth = 4;

class Inliner {
public:
  Inliner(ModuleOp module, const Program &program, unsigned ops)
      : program(program), sites(program), forTargets(ops), forResults(ops),
        simplifier(module, program,
                   [this](Operation *call, PatternRewriter &rewriter) {
                     return consider(call, rewriter);
                   }) {}

  void run(FuncOp func) {
    caller = func;
    growth = 0;
    simplifier.run(func);
  }

private:
  LogicalResult consider(Operation *call, PatternRewriter &rewriter);
  bool shouldInline(CallOp call, FuncOp callee);
  bool shouldInline(CallIndirectOp call, ClosureOp callee);
  bool affords(Operation *callee, unsigned maxSize, GrowthBudget &budget);
  bool holdsTarget(Value value, unsigned depth = maxDepth) const;
  bool isFresh(Value value, unsigned depth) const;
  bool returnsFresh(Operation *function, unsigned depth = maxDepth) const;

  const Program &program;
  const CallSites sites;
  /// Calls of constructors are many, and would leave nothing for the others.
  GrowthBudget forTargets, forResults;
  Simplifier simplifier;
  FuncOp caller;
  unsigned growth = 0;
};

} // namespace

//===----------------------------------------------------------------------===//
// What to inline
//===----------------------------------------------------------------------===//

static bool isWrapping(Operation *op) {
  return isa_and_present<StructOp, VarOp, BoxOp, ConvertOp>(op);
}

bool Inliner::holdsTarget(Value value, unsigned depth) const {
  if (getKnownTarget(program, value))
    return true;
  Operation *op = value.getDefiningOp();
  return depth > 0 && isWrapping(op) &&
         llvm::any_of(op->getOperands(),
                      [&](Value part) { return holdsTarget(part, depth - 1); });
}

/// A new slice that could be on the stack.
static bool isBuffer(Value value) {
  if (auto slice = value.getDefiningOp<SliceOp>())
    return slice->getOperand(0).getDefiningOp<VarOp>();
  auto make = value.getDefiningOp<MakeOp>();
  return make && isa<SliceType>(make.getType()) &&
         make.getSizes().back().getDefiningOp<ConstOp>();
}

bool Inliner::isFresh(Value value, unsigned depth) const {
  Operation *op = value.getDefiningOp();
  if (isa_and_present<VarOp>(op) || isBuffer(value) ||
      holdsTarget(value, depth))
    return true;
  auto call = dyn_cast_if_present<CallOp>(op);
  if (!call || depth == 0)
    return false;
  // As in `return appendAll(make([]T, 0, 64), items)`.
  if (isa<SliceType>(value.getType()) && llvm::any_of(call.getArgs(), isBuffer))
    return true;
  FuncOp callee = getCallee(program, call.getCalleeAttr());
  return !sites.isRecursive(callee) && returnsFresh(callee, depth - 1);
}

/// Only what the last statement returns can be used in place of the call.
bool Inliner::returnsFresh(Operation *function, unsigned depth) const {
  Region &body = function->getRegion(0);
  if (body.empty() || body.front().empty())
    return false;
  auto last = dyn_cast<ReturnOp>(body.front().back());
  return last && llvm::any_of(last.getValues(), [&](Value result) {
           return isFresh(result, depth);
         });
}

bool Inliner::affords(Operation *callee, unsigned maxSize,
                      GrowthBudget &budget) {
  unsigned size = countOps(callee, maxSize);
  if (size > maxSize || growth + size > maxGrowthOfCaller ||
      defersOrRecovers(callee) || !budget.spend(callee, size))
    return false;
  growth += size;
  return true;
}

bool Inliner::shouldInline(CallOp call, FuncOp callee) {
  if (callee == caller || callee.getBodyRegion().empty() ||
      sites.isRecursive(callee))
    return false;
  auto params = callee.getBodyRegion().getArguments();
  if (llvm::any_of(params, [&](BlockArgument param) {
        return sites.isCalled(param) &&
               holdsTarget(call.getArgs()[param.getArgNumber()]);
      }))
    return affords(callee,
                   sites.isCalledOnce(callee) ? maxSoleSize : maxSharedSize,
                   forTargets);
  return returnsFresh(callee) && affords(callee, maxSharedSize, forResults);
}

bool Inliner::shouldInline(CallIndirectOp call, ClosureOp callee) {
  if (callee->hasOneUse())
    return !defersOrRecovers(callee);
  bool passesTarget =
      llvm::any_of(call.getArgs(), [&](Value arg) { return holdsTarget(arg); });
  return (passesTarget || returnsFresh(callee)) &&
         affords(callee, maxSharedSize, passesTarget ? forTargets : forResults);
}

//===----------------------------------------------------------------------===//
// Inlining
//===----------------------------------------------------------------------===//

static void inlineCall(Operation *call, Region &callee, ValueRange args,
                       PatternRewriter &rewriter) {
  // A region of its own holds the copy until it is in place.
  rewriter.setInsertionPoint(call);
  auto holder = BlockOp::create(rewriter, call->getLoc());
  Block *body = rewriter.createBlock(&holder.getBodyRegion());
  IRMapping mapping;
  mapping.map(callee.getArguments(), args);
  for (Operation &op : callee.front())
    rewriter.clone(op, mapping);

  SmallVector<Value> results =
      adaptBody(*body, callee.getParentOp(), call, rewriter);
  rewriter.inlineBlockBefore(body, call);
  rewriter.replaceOp(call, results);
  rewriter.eraseOp(holder);
}

LogicalResult Inliner::consider(Operation *op, PatternRewriter &rewriter) {
  if (isDeferred(op))
    return failure();
  if (auto call = dyn_cast<CallOp>(op)) {
    FuncOp callee = getCallee(program, call.getCalleeAttr());
    if (!shouldInline(call, callee))
      return failure();
    inlineCall(call, callee.getBodyRegion(), call.getArgs(), rewriter);
    return success();
  }

  auto call = cast<CallIndirectOp>(op);
  auto callee = call.getCallee().getDefiningOp<ClosureOp>();
  if (!callee || !shouldInline(call, callee))
    return failure();
  inlineCall(call, callee.getBodyRegion(), call.getArgs(), rewriter);
  if (callee->use_empty())
    rewriter.eraseOp(callee);
  return success();
}

namespace {
struct Inline : fgg::impl::InlinePassBase<Inline> {
  using Base::Base;

  void runOnOperation() override {
    if (failed(requirePlainProgram(getOperation(), "inlining")))
      return signalPassFailure();
    outlineKeptClosures(getOperation(), maxSharedSize);
    Program program(getOperation());
    Inliner inliner(getOperation(), program, budget);
    forEachReachable(getOperation(), program, [&](Operation *op) {
      if (auto func = dyn_cast<FuncOp>(op))
        inliner.run(func);
    });
  }
};
} // namespace
