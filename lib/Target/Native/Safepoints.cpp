//===- Safepoints.cpp - Where a goroutine can be stopped ------------------===//
//
// The scheduler and the collector stop a goroutine by setting a flag of its
// thread. The runtime's gates test that, and so does a *poll*:
//
//   cmpb $0, %gs:8
//   jne  <call fggSafepoint>
//
// Code can run for long only in a loop or a recursion, so that is where polls
// go. They come last, and hinder no optimisation. A program that starts no
// goroutine has none.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/Safepoints.h"

#include "runtime/Abi.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/CFG.h"
#include "llvm/Analysis/CallGraph.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace mlir::fgg;

static constexpr StringLiteral pollsAttribute = "fgg-polls";
static constexpr StringLiteral recursiveAttribute = "fgg-recursive";

/// The runtime's functions that have a gate.
static const StringSet<> &getGated() {
  static const StringSet<> names = {
#define FGG_GATE_None(name)
#define FGG_GATE_Polls(name) "fgg" #name,
#define FGG_GATE_Waits(name) "fgg" #name,
#define FGG_RUNTIME(Result, name, params, effect, gate) FGG_GATE_##gate(name)
#include "runtime/AllFunctions.def"
  };
  return names;
}

/// Whether the callee is the program's own. Only those have a dot in their
/// name.
static bool callsProgram(const CallBase &call) {
  const Function *callee = call.getCalledFunction();
  return !callee || (!callee->isIntrinsic() && callee->getName().contains('.'));
}

namespace {

class PollPlacer {
public:
  PollPlacer(Function &function, const TargetLibraryInfoImpl &library)
      : function(function), dominators(function), library(library) {}

  /// The instructions that get one before them.
  SmallVector<Instruction *> run();

private:
  void findGates();
  void placeAtRecursion();
  void placeInLoops();
  bool isPassed(BasicBlock *block, BasicBlock *since) const;
  bool isBounded(Loop &loop, BasicBlock *latch,
                 ScalarEvolution &evolution) const;

  Function &function;
  DominatorTree dominators;
  const TargetLibraryInfoImpl &library;
  /// The blocks that have a gate or a poll, and those that start with a poll.
  SmallPtrSet<BasicBlock *, 16> polling, pollingFirst;
  SmallVector<Instruction *> places;
};

} // namespace

/// Whether every way from `since` to the end of `block` has a poll, as far as a
/// short look can tell.
bool PollPlacer::isPassed(BasicBlock *block, BasicBlock *since) const {
  unsigned budget = 64;
  for (DomTreeNode *node = dominators.getNode(block); node && budget--;
       node = node->getIDom()) {
    if (polling.contains(node->getBlock()))
      return true;
    if (node->getBlock() == since)
      break;
  }
  return false;
}

static bool isGate(const Instruction &instruction) {
  const auto *call = dyn_cast<CallInst>(&instruction);
  const Function *callee = call ? call->getCalledFunction() : nullptr;
  return callee && getGated().contains(callee->getName());
}

void PollPlacer::findGates() {
  for (BasicBlock &block : function)
    if (any_of(block, isGate))
      polling.insert(&block);
}

/// Not on entry, so that a recursion's last step needs no frame.
void PollPlacer::placeAtRecursion() {
  bool isRecursive = function.hasFnAttribute(recursiveAttribute);
  for (DomTreeNode *node : depth_first(dominators.getRootNode())) {
    BasicBlock *block = node->getBlock();
    auto first = find_if(*block, [&](Instruction &instruction) {
      auto *call = dyn_cast<CallInst>(&instruction);
      Function *callee = call ? call->getCalledFunction() : nullptr;
      return call &&
             (!callee || isGate(*call) ||
              (isRecursive && callee->hasFnAttribute(recursiveAttribute)));
    });
    if (first == block->end() || isGate(*first) ||
        pollingFirst.contains(block) ||
        (node->getIDom() && isPassed(node->getIDom()->getBlock(), nullptr)))
      continue;
    places.push_back(&*first);
    polling.insert(block);
  }
}

/// An innermost loop without calls is as short as a copy of memory, if it has
/// few turns or walks through an object. So is a search of a hash table, which
/// alone is marked as one that must end.
bool PollPlacer::isBounded(Loop &loop, BasicBlock *latch,
                           ScalarEvolution &evolution) const {
  constexpr unsigned maxTurns = 1 << 16;
  if (hasMustProgress(&loop))
    return true;
  if (!loop.isInnermost())
    return false;
  bool walksMemory = false;
  for (BasicBlock *block : loop.blocks()) {
    bool alwaysRuns = dominators.dominates(block, latch);
    for (Instruction &instruction : *block) {
      if (auto *copy = dyn_cast<MemIntrinsic>(&instruction);
          copy && !isa<Constant>(copy->getLength()))
        return false;
      if (auto *call = dyn_cast<CallInst>(&instruction);
          call && !isa<IntrinsicInst>(call))
        return false;
      Value *address = getLoadStorePointerOperand(&instruction);
      if (walksMemory || !address || !alwaysRuns)
        continue;
      const auto *walk = dyn_cast<SCEVAddRecExpr>(evolution.getSCEV(address));
      walksMemory =
          walk && walk->getLoop() == &loop && walk->isAffine() &&
          evolution.isKnownNonZero(walk->getStepRecurrence(evolution));
    }
  }
  if (walksMemory)
    return true;
  unsigned turns = evolution.getSmallConstantMaxTripCount(&loop);
  return turns > 0 && turns <= maxTurns;
}

void PollPlacer::placeInLoops() {
  SmallVector<std::pair<const BasicBlock *, const BasicBlock *>> backEdges;
  FindFunctionBackedges(function, backEdges);
  if (backEdges.empty())
    return;
  LoopInfo loops(dominators);
  TargetLibraryInfo libraryInfo(library);
  AssumptionCache assumptions(function);
  ScalarEvolution evolution(function, libraryInfo, assumptions, dominators,
                            loops);
  for (auto [from, to] : backEdges) {
    auto *latch = const_cast<BasicBlock *>(from);
    auto *header = const_cast<BasicBlock *>(to);
    bool isNatural = dominators.dominates(header, latch);
    if (isPassed(latch, isNatural ? header : latch) ||
        (isNatural && !function.hasOptNone() &&
         isBounded(*loops.getLoopFor(header), latch, evolution)))
      continue;
    places.push_back(&*header->getFirstInsertionPt());
    polling.insert(header);
    pollingFirst.insert(header);
  }
}

SmallVector<Instruction *> PollPlacer::run() {
  // A loop's poll also serves all the calls in it and after it.
  findGates();
  placeInLoops();
  placeAtRecursion();
  return std::move(places);
}

/// Mostly only calls have a line, so a loop without any shows its function's.
static DebugLoc findLine(Instruction *place) {
  for (Instruction *near = place; near; near = near->getNextNode())
    if (near->getDebugLoc())
      return near->getDebugLoc();
  DISubprogram *function = place->getFunction()->getSubprogram();
  return function ? DILocation::get(place->getContext(), function->getLine(), 0,
                                    function)
                  : nullptr;
}

static void insertPoll(Instruction *place) {
  LLVMContext &context = place->getContext();
  DebugLoc line = findLine(place);
  IRBuilder<> builder(place);
  builder.SetInsertPoint(SplitBlockAndInsertIfThen(
      native::testAttention(place), place, /*Unreachable=*/false,
      MDBuilder(context).createUnlikelyBranchWeights()));
  FunctionCallee safepoint = place->getModule()->getOrInsertFunction(
      fggrt::safepointSymbol, builder.getVoidTy());
  cast<Function>(safepoint.getCallee())
      ->setCallingConv(CallingConv::PreserveMost);
  CallInst *call = builder.CreateCall(safepoint);
  call->setCallingConv(CallingConv::PreserveMost);
  call->setDoesNotThrow();
  call->setDebugLoc(line);
}

Constant *native::getThreadField(LLVMContext &context, uint64_t offset) {
  constexpr unsigned relativeToGS = 256;
  return ConstantExpr::getIntToPtr(
      ConstantInt::get(llvm::Type::getInt64Ty(context), offset),
      PointerType::get(context, relativeToGS));
}

llvm::Value *native::testAttention(Instruction *place) {
  IRBuilder<> builder(place);
  return builder.CreateIsNotNull(builder.CreateLoad(
      builder.getInt8Ty(),
      getThreadField(place->getContext(),
                     offsetof(fggrt::ThreadState, needsAttention)),
      /*isVolatile=*/true));
}

void native::planPolls(Module &module, bool isUnit) {
  if (!isUnit && !module.getFunction("fggGo") &&
      !module.getFunction("fggSetAlarm"))
    return;
  for (Function &function : module)
    if (!function.isDeclaration())
      function.addFnAttr(pollsAttribute);
  // Imports have no cycle, so one through another unit has an indirect call.
  CallGraph calls(module);
  for (auto component = scc_begin(&calls); !component.isAtEnd(); ++component)
    if (component.hasCycle())
      for (CallGraphNode *node : *component)
        if (Function *function = node->getFunction())
          function->addFnAttr(recursiveAttribute);
}

void native::insertPolls(Module &module) {
  TargetLibraryInfoImpl library(module.getTargetTriple());
  for (Function &function : module)
    if (!function.isDeclaration() && function.hasFnAttribute(pollsAttribute))
      for (Instruction *place : PollPlacer(function, library).run())
        insertPoll(place);
}

void native::callThroughGates(Module &module) {
  for (Function &function : module)
    if (StringRef name = function.getName();
        getGated().contains(name) && name.consume_front("fgg"))
      function.setName(fggrt::gatePrefix + name.str());
}

bool native::mayStopIn(const CallBase &call) {
  if (callsProgram(call))
    return !call.onlyReadsMemory() ||
           call.getFunction()->hasFnAttribute(pollsAttribute);
  return call.getCalledFunction()->getName().starts_with("fgg") &&
         !call.onlyReadsMemory();
}
