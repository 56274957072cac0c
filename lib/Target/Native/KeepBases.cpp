//===- KeepBases.cpp - Keeping objects in the collector's sight -----------===//
//
// The collector keeps an object while a register or a stack holds an address
// inside it. LLVM may compute `&t[year-1950]` as `(t + year) - 1950`, and hold
// only the first half over a call. So a value that is derived from an address,
// and is live over a call, gets a use of its *base* after that call:
//
//   %p = getelementptr %t, %year        %p = getelementptr %t, %year
//   call @work()                   =>   call @work()
//   load (%p - 1950)                    call @llvm.fake.use(%t)
//                                       load (%p - 1950)
//
// A base is loaded, passed or returned, so it is an address that the program
// itself had. Where derived values merge, their bases merge beside them.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/KeepBases.h"

#include "lib/Target/Native/Safepoints.h"
#include "runtime/Abi.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/CodeGen/MachineFunctionPass.h"
#include "llvm/CodeGen/TargetLowering.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/Pass.h"

using namespace llvm;

/// Whether the result is made of its operands' bits, unchanged.
static bool isCarrier(const Value *value) {
  return isa<PHINode, SelectInst, FreezeInst, BitCastInst, PtrToIntInst,
             IntToPtrInst, InsertValueInst, ExtractValueInst, InsertElementInst,
             ExtractElementInst, ShuffleVectorInst>(value);
}

static bool mayCollect(const Instruction &instruction) {
  const auto *call = dyn_cast<CallInst>(&instruction);
  return call && !call->doesNotReturn() && mlir::fgg::native::mayStopIn(*call);
}

static bool isOutsideHeap(const Value *base) {
  return isa<Constant, AllocaInst>(base);
}

/// The operands that an address, or a carrier's contents, come from.
static iterator_range<Use *> getSources(Instruction *instruction) {
  Use *first = instruction->op_begin();
  if (isa<GetElementPtrInst>(instruction))
    return {first, first + 1};
  return {first + isa<SelectInst>(instruction), instruction->op_end()};
}

namespace {

class BaseKeeper {
public:
  explicit BaseKeeper(Function &function) : function(function) {}

  void run();

private:
  void findDerived();
  void findSoleBases();
  Value *getBase(Value *value);
  Value *declareBase(Value *value);
  void findCrossings(Instruction *value);
  void keepAfter(Instruction *call, Value *value);

  Function &function;
  /// Each derived value, with the one base that it always has. That is the
  /// value itself where there are several, and null until one is found.
  MapVector<Instruction *, Value *> derived;
  DenseMap<Value *, Value *> mergedBases;
  /// Copies of carriers whose operands are not bases yet.
  SmallVector<Instruction *> unfinished;
  DenseMap<BasicBlock *, SmallVector<Instruction *, 2>> collectingCalls;
  /// A call, and a value whose base has to outlive it.
  SmallVector<std::pair<Instruction *, Value *>> crossings;
  DenseSet<std::pair<Instruction *, Value *>> kept;
};

struct KeepBasesPass : FunctionPass {
  static inline char id = 0;

  KeepBasesPass() : FunctionPass(id) {}

  StringRef getPassName() const override { return "Keep bases alive"; }
  void getAnalysisUsage(AnalysisUsage &usage) const override {
    usage.setPreservesCFG();
  }
  bool runOnFunction(Function &function) override {
    BaseKeeper(function).run();
    return true;
  }
};

/// To LLVM a fake use has no effect, and it would lift one out of a loop, away
/// from its call. One that also reads the stack pointer stays behind the call,
/// which writes that.
struct PinFakeUsesPass : MachineFunctionPass {
  static inline char id = 0;

  PinFakeUsesPass() : MachineFunctionPass(id) {}

  StringRef getPassName() const override { return "Pin fake uses"; }
  void getAnalysisUsage(AnalysisUsage &usage) const override {
    usage.setPreservesAll();
    MachineFunctionPass::getAnalysisUsage(usage);
  }
  bool runOnMachineFunction(MachineFunction &function) override {
    Register stack = function.getSubtarget()
                         .getTargetLowering()
                         ->getStackPointerRegisterToSaveRestore();
    for (MachineBasicBlock &block : function)
      for (MachineInstr &instruction : block)
        if (instruction.isFakeUse())
          instruction.addOperand(MachineOperand::CreateReg(
              stack, /*isDef=*/false, /*isImp=*/true));
    return true;
  }
};

} // namespace

void BaseKeeper::findDerived() {
  for (BasicBlock *block : ReversePostOrderTraversal(&function)) {
    for (Instruction &instruction : *block) {
      if (isa<GetElementPtrInst>(instruction))
        derived.try_emplace(&instruction);
      else if (mayCollect(instruction))
        collectingCalls[block].push_back(&instruction);
    }
  }
  for (size_t index = 0; index < derived.size(); ++index)
    for (User *user : derived.begin()[index].first->users())
      if (isCarrier(user))
        derived.try_emplace(cast<Instruction>(user));
}

/// Most merges are of addresses in one array, and need none for their bases.
void BaseKeeper::findSoleBases() {
  SetVector<Instruction *> pending;
  pending.insert_range(reverse(derived.keys()));
  while (!pending.empty()) {
    Instruction *value = pending.pop_back_val();
    Value *&known = derived.find(value)->second;
    if (known == value)
      continue;
    Value *found = nullptr;
    for (Value *source : getSources(value)) {
      auto *entry = derived.find(dyn_cast<Instruction>(source));
      if (Value *base = entry == derived.end() ? source : entry->second)
        found = !found || found == base ? base : value;
    }
    if (found && (found->getType() != value->getType() ||
                  !isa<GetElementPtrInst, PHINode, SelectInst>(value)))
      found = value;
    if (std::exchange(known, found) == found)
      continue;
    for (User *user : value->users())
      if (derived.contains(cast<Instruction>(user)))
        pending.insert(cast<Instruction>(user));
  }
}

/// A value of the same type, with a base in place of each derived address.
Value *BaseKeeper::declareBase(Value *value) {
  auto *entry = derived.find(dyn_cast<Instruction>(value));
  if (entry == derived.end() || !entry->second)
    return value;
  if (entry->second != value)
    return declareBase(entry->second);
  if (Value *known = mergedBases.lookup(value))
    return known;

  Value *base = nullptr;
  auto *address = dyn_cast<GetElementPtrInst>(value);
  if (!address) {
    Instruction *copy = entry->first->clone();
    copy->insertBefore(entry->first->getIterator());
    base = unfinished.emplace_back(copy);
  } else {
    base = declareBase(address->getPointerOperand());
    if (base->getType() != address->getType())
      base = IRBuilder<>(address).CreateVectorSplat(
          cast<VectorType>(address->getType())->getElementCount(), base);
  }
  return mergedBases[value] = base;
}

Value *BaseKeeper::getBase(Value *value) {
  Value *base = declareBase(value);
  while (!unfinished.empty())
    for (Use &source : getSources(unfinished.pop_back_val()))
      source.set(declareBase(source));
  return base;
}

/// Notes the last call in each block that `value` is live over.
void BaseKeeper::findCrossings(Instruction *value) {
  BasicBlock *home = value->getParent();
  MapVector<BasicBlock *, Instruction *> lastUses;
  SmallVector<Instruction *> uses;
  for (Use &use : value->uses()) {
    auto *user = cast<Instruction>(use.getUser());
    auto *merge = dyn_cast<PHINode>(user);
    uses.push_back(merge ? merge->getIncomingBlock(use)->getTerminator()
                         : user);
  }
  while (!uses.empty()) {
    Instruction *use = uses.pop_back_val();
    auto [last, isNew] = lastUses.try_emplace(use->getParent(), use);
    if (last->second->comesBefore(use))
      last->second = use;
    if (isNew && use->getParent() != home)
      for (BasicBlock *earlier : predecessors(use->getParent()))
        uses.push_back(earlier->getTerminator());
  }

  for (auto [block, use] : lastUses) {
    auto calls = collectingCalls.find(block);
    if (calls == collectingCalls.end())
      continue;
    auto *after = partition_point(calls->second, [&](Instruction *call) {
      return call->comesBefore(use);
    });
    if (after != calls->second.begin() &&
        (block != home || value->comesBefore(after[-1])))
      crossings.emplace_back(after[-1], value);
  }
}

void BaseKeeper::keepAfter(Instruction *call, Value *value) {
  if (isOutsideHeap(value) || !kept.insert({call, value}).second)
    return;
  IRBuilder<> builder(call->getNextNode());
  auto *parts = dyn_cast<StructType>(value->getType());
  if (!parts) {
    builder.CreateIntrinsic(Intrinsic::fake_use, {}, value);
    return;
  }
  for (unsigned index : seq(parts->getNumElements()))
    builder.CreateIntrinsic(Intrinsic::fake_use, {},
                            builder.CreateExtractValue(value, index));
}

void BaseKeeper::run() {
  findDerived();
  if (collectingCalls.empty())
    return;
  findSoleBases();
  for (auto [value, base] : derived)
    if (base && !isOutsideHeap(base))
      findCrossings(value);

  // The runtime is optimised without this pass, so its callers hold on to what
  // they give it.
  for (Instruction &instruction : instructions(function))
    if (auto *call = dyn_cast<CallInst>(&instruction);
        call && mayCollect(*call) && call->hasFnAttr(fggrt::runtimeAttribute))
      for (Value *argument : call->args())
        if (argument->getType()->isPointerTy())
          crossings.emplace_back(call, argument);

  for (auto [call, value] : crossings)
    keepAfter(call, getBase(value));
}

Pass *mlir::fgg::native::createKeepBasesPass() { return new KeepBasesPass; }

Pass *mlir::fgg::native::createPinFakeUsesPass() { return new PinFakeUsesPass; }
