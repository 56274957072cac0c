//===- HoistChecks.cpp - Making a loop's checks before it -----------------===//
//
// A loop that may panic halfway cannot be vectorised. But an index that moves
// in even steps is in range throughout if it is at both ends:
//
//   for i := range y {          if len(y) <= len(x) {
//     y[i] += x[i]        =>      the loop, without checks
//   }                           } else {
//                                 the loop as it was
//                               }
//
// So a panic still comes in its own turn, after the same effects.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/HoistChecks.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"
#include "llvm/Transforms/Utils/LoopUtils.h"
#include "llvm/Transforms/Utils/ScalarEvolutionExpander.h"

using namespace llvm;

namespace {

/// A branch that leaves a loop only to panic.
struct Check {
  BranchInst *branch;
  /// The value of its condition that stays in the loop.
  bool passes;
  /// Unless the condition is invariant, it passes if `index predicate limit`.
  CmpInst::Predicate predicate = CmpInst::BAD_ICMP_PREDICATE;
  const SCEVAddRecExpr *index = nullptr;
  const SCEV *limit = nullptr;
};

class Hoister {
public:
  Hoister(Loop &loop, LoopInfo &loops, DominatorTree &dominators,
          ScalarEvolution &evolution)
      : loop(loop), loops(loops), dominators(dominators), evolution(evolution),
        expander(evolution, "check"),
        builder(loop.getLoopPreheader()->getTerminator()) {}

  void run();

private:
  bool canExpand(const SCEV *value) {
    return evolution.isLoopInvariant(value, &loop) &&
           expander.isSafeToExpandAt(value, &*builder.GetInsertPoint());
  }
  Value *expand(const SCEV *value) {
    return builder.CreateFreeze(
        expander.expandCodeFor(value, nullptr, builder.GetInsertPoint()));
  }
  std::optional<Check> analyze(BranchInst *branch);
  Value *emitAlwaysPasses(const Check &check, Value *lastTurn);
  void addFallback(Value *skipsChecks);

  Loop &loop;
  LoopInfo &loops;
  DominatorTree &dominators;
  ScalarEvolution &evolution;
  SCEVExpander expander;
  IRBuilder<> builder;
};

} // namespace

static bool onlyPanics(const BasicBlock *block) {
  constexpr unsigned maxJumps = 3;
  for (unsigned i = 0; i < maxJumps && block->getSingleSuccessor(); ++i)
    block = block->getSingleSuccessor();
  return isa<UnreachableInst>(block->getTerminator());
}

/// Whether the checks may be much of what a turn costs.
static bool isTight(const Loop &loop) {
  constexpr size_t maxSize = 150;
  size_t size = 0;
  for (const BasicBlock *block : loop.blocks())
    for (const Instruction &instruction : *block)
      if (++size > maxSize ||
          (isa<CallInst>(instruction) && !isa<IntrinsicInst>(instruction)))
        return false;
  return loop.isInnermost();
}

std::optional<Check> Hoister::analyze(BranchInst *branch) {
  Check check = {branch, loop.contains(branch->getSuccessor(0))};
  if (!onlyPanics(branch->getSuccessor(check.passes)))
    return std::nullopt;
  if (loop.isLoopInvariant(branch->getCondition()))
    return check;

  auto *compare = dyn_cast<ICmpInst>(branch->getCondition());
  if (!compare || !compare->getOperand(0)->getType()->isIntegerTy(64))
    return std::nullopt;
  check.predicate =
      check.passes ? compare->getPredicate() : compare->getInversePredicate();
  const SCEV *index = evolution.getSCEV(compare->getOperand(0));
  check.limit = evolution.getSCEV(compare->getOperand(1));
  if (evolution.isLoopInvariant(index, &loop)) {
    std::swap(index, check.limit);
    check.predicate = CmpInst::getSwappedPredicate(check.predicate);
  }
  check.index = dyn_cast<SCEVAddRecExpr>(index);
  if (!check.index || check.index->getLoop() != &loop ||
      !check.index->isAffine())
    return std::nullopt;

  // LLVM turns `i < n` into `i != n` where it knows that `i` starts below.
  const SCEV *step = check.index->getOperand(1);
  bool isKnown = check.predicate == CmpInst::ICMP_ULT ||
                 check.predicate == CmpInst::ICMP_ULE ||
                 (check.predicate == CmpInst::ICMP_NE && step->isOne());
  if (!isKnown || !canExpand(check.index->getStart()) || !canExpand(step) ||
      !canExpand(check.limit))
    return std::nullopt;
  return check;
}

/// Whether a check passes in each turn from 0 to `lastTurn`.
Value *Hoister::emitAlwaysPasses(const Check &check, Value *lastTurn) {
  if (!check.index) {
    Value *condition = builder.CreateFreeze(check.branch->getCondition());
    return check.passes ? condition : builder.CreateNot(condition);
  }
  Value *first = expand(check.index->getStart()), *limit = expand(check.limit);
  if (check.predicate == CmpInst::ICMP_NE)
    return builder.CreateICmpULT(lastTurn, builder.CreateSub(limit, first));

  Value *startsWithin = builder.CreateICmp(check.predicate, first, limit);
  const SCEV *step = check.index->getOperand(1);
  if (step->isAllOnesValue())
    return builder.CreateAnd(startsWithin,
                             builder.CreateICmpULE(lastTurn, first));
  if (step->isOne())
    return builder.CreateAnd(
        startsWithin, builder.CreateICmp(check.predicate, lastTurn,
                                         builder.CreateSub(limit, first)));
  // In twice the width nothing wraps, and a negative index is a huge one.
  Type *wide = builder.getInt128Ty();
  Value *last = builder.CreateAdd(
      builder.CreateZExt(first, wide),
      builder.CreateMul(builder.CreateZExt(lastTurn, wide),
                        builder.CreateSExt(expand(step), wide)));
  return builder.CreateAnd(startsWithin,
                           builder.CreateICmp(check.predicate, last,
                                              builder.CreateZExt(limit, wide)));
}

/// Adds a copy of the loop, which runs in its place unless `skipsChecks`.
void Hoister::addFallback(Value *skipsChecks) {
  BasicBlock *test = loop.getLoopPreheader();
  BasicBlock *preheader =
      SplitBlock(test, test->getTerminator(), &dominators, &loops);
  ValueToValueMapTy copies;
  SmallVector<BasicBlock *> blocks;
  Loop *fallback = cloneLoopWithPreheader(
      preheader, test, &loop, copies, ".checked", &loops, &dominators, blocks);
  remapInstructionsInBlocks(blocks, copies);
  addStringMetadataToLoop(fallback, "llvm.loop.disable_nonforced", 1);

  SmallVector<BasicBlock *> exits;
  loop.getUniqueExitBlocks(exits);
  for (BasicBlock *exit : exits) {
    for (PHINode &phi : exit->phis()) {
      evolution.forgetLcssaPhiWithNewPredecessor(&loop, &phi);
      for (unsigned i : seq(phi.getNumIncomingValues())) {
        Value *value = phi.getIncomingValue(i), *copy = copies.lookup(value);
        phi.addIncoming(copy ? copy : value,
                        cast<BasicBlock>(copies[phi.getIncomingBlock(i)]));
      }
    }
  }

  test->getTerminator()->eraseFromParent();
  builder.SetInsertPoint(test);
  builder.CreateCondBr(
      skipsChecks, preheader, fallback->getLoopPreheader(),
      MDBuilder(test->getContext()).createLikelyBranchWeights());
  dominators.recalculate(*test->getParent());
}

void Hoister::run() {
  SmallVector<BasicBlock *> exiting;
  loop.getExitingBlocks(exiting);
  SmallVector<Check> checks;
  const SCEV *lastTurn = nullptr;
  for (BasicBlock *block : exiting) {
    auto *branch = dyn_cast<BranchInst>(block->getTerminator());
    if (!branch)
      continue;
    if (none_of(branch->successors(), [&](BasicBlock *next) {
          return !loop.contains(next) && onlyPanics(next);
        })) {
      const SCEV *count = evolution.getExitCount(&loop, block);
      // A search is not vectorised, and mostly ends too soon to repay the test.
      if (isa<SCEVCouldNotCompute>(count))
        return;
      if (canExpand(count) && count->getType()->getIntegerBitWidth() <= 64)
        lastTurn = count;
    } else if (std::optional<Check> check = analyze(branch)) {
      checks.push_back(*check);
    }
  }
  if (!lastTurn || checks.empty())
    return;

  Value *turn = builder.CreateZExt(expand(lastTurn), builder.getInt64Ty());
  addFallback(builder.CreateAnd(map_to_vector(checks, [&](const Check &check) {
    return emitAlwaysPasses(check, turn);
  })));
  for (const Check &check : checks)
    check.branch->setCondition(builder.getInt1(check.passes));
  evolution.forgetTopmostLoop(&loop);
}

PreservedAnalyses
mlir::fgg::native::HoistChecksPass::run(Function &function,
                                        FunctionAnalysisManager &analyses) {
  LoopInfo &loops = analyses.getResult<LoopAnalysis>(function);
  SmallVector<Loop *> tight = filter_to_vector(
      loops.getLoopsInPreorder(), [](Loop *loop) { return isTight(*loop); });
  if (tight.empty())
    return PreservedAnalyses::all();

  auto &dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  auto &evolution = analyses.getResult<ScalarEvolutionAnalysis>(function);
  for (Loop *loop : tight) {
    simplifyLoop(loop, &dominators, &loops, &evolution, nullptr, nullptr,
                 /*PreserveLCSSA=*/false);
    formLCSSA(*loop, dominators, &loops, &evolution);
    if (loop->isLoopSimplifyForm() && loop->isInnermost())
      Hoister(*loop, loops, dominators, evolution).run();
  }
  return PreservedAnalyses::none();
}
