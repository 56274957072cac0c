//===- LiveSlots.cpp - Which stack slots are read after each call ---------===//
//
// A slot that is not live keeps nothing from the collector.
//
//   a spilled register    is live until its last load
//   a variable            is live from its first use while it may be read
//                         before it is overwritten, and while a register or
//                         another function has its address
//   a captured variable   is live from its first use on, since its address may
//                         be anywhere
//
// LLVM's statepoints would tell as much, but only of values typed as pointers,
// and at the price of spilling them all at each call.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/FrameRecords.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/CodeGen/MachineFrameInfo.h"
#include "llvm/CodeGen/MachineFunctionPass.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/MC/MCContext.h"

using namespace llvm;
using mlir::fgg::native::LiveSlots;

static constexpr int64_t wordSize = sizeof(void *);

/// Whether the address may be stored, or be held only as one that is outside
/// the variable.
static bool isCaptured(const AllocaInst *variable) {
  SmallSetVector<const Value *, 8> addresses;
  addresses.insert(variable);
  auto captures = [&](const Use &use) {
    const User *user = use.getUser();
    if (const auto *offset = dyn_cast<GetElementPtrInst>(user);
        isa<PHINode, SelectInst>(user) ||
        (offset && offset->isInBounds() && offset->hasAllConstantIndices())) {
      addresses.insert(user);
      return false;
    }
    if (const auto *call = dyn_cast<CallInst>(user))
      return call->getIntrinsicID() != Intrinsic::fake_use &&
             (!call->isArgOperand(&use) ||
              !call->doesNotCapture(call->getArgOperandNo(&use)));
    if (isa<StoreInst>(user))
      return use.getOperandNo() != StoreInst::getPointerOperandIndex();
    return !isa<LoadInst, ICmpInst>(user);
  };
  for (size_t index = 0; index < addresses.size(); ++index)
    if (any_of(addresses[index]->uses(), captures))
      return true;
  return false;
}

static const Function *getCallee(const MachineInstr &call) {
  const MachineOperand &target = call.getOperand(0);
  return target.isGlobal() ? dyn_cast<Function>(target.getGlobal()) : nullptr;
}

/// The C library calls nothing of the program's.
static bool needsSite(const MachineInstr &instruction) {
  if (!instruction.isCall() || instruction.isReturn())
    return false;
  const MachineOperand &target = instruction.getOperand(0);
  const Function *callee = getCallee(instruction);
  if (!callee)
    return !target.isSymbol() && !target.isMCSymbol();
  return callee->getName().contains('.') ||
         callee->getName().starts_with("fgg");
}

namespace {

class Analysis {
public:
  Analysis(MachineFunction &function, LiveSlots &result)
      : function(function), frame(function.getFrameInfo()), result(result) {}

  void run();

private:
  void findSlots();
  void forEachSlot(const MachineInstr &instruction, auto visit) const;
  void walkBack(const MachineBasicBlock &block, BitVector &live,
                auto visit) const;
  BitVector getLiveOut(const MachineBasicBlock &block) const;
  BitVector getUsedBefore(const MachineBasicBlock &block) const;
  void solve();
  void noteLiveAtCalls();
  void dropUnused();

  MachineFunction &function;
  const MachineFrameInfo &frame;
  LiveSlots &result;
  /// For each frame index from the first, a slot's number or -1.
  SmallVector<int> numbers;
  BitVector spills, captured, arguments;
  /// By block.
  SmallVector<BitVector, 0> liveIn, usedAtEnd;
};

struct LiveSlotsPass : MachineFunctionPass {
  static inline char id = 0;

  explicit LiveSlotsPass(LiveSlots &result)
      : MachineFunctionPass(id), result(result) {}

  StringRef getPassName() const override { return "Find live stack slots"; }
  void getAnalysisUsage(AnalysisUsage &usage) const override {
    usage.setPreservesAll();
    MachineFunctionPass::getAnalysisUsage(usage);
  }
  bool runOnMachineFunction(MachineFunction &function) override {
    result.slots.clear();
    result.atCalls.clear();
    Analysis(function, result).run();
    return true;
  }

  LiveSlots &result;
};

} // namespace

void Analysis::findSlots() {
  for (int index :
       seq(frame.getObjectIndexBegin(), frame.getObjectIndexEnd())) {
    if (frame.isDeadObjectIndex(index) ||
        frame.getObjectSize(index) < wordSize) {
      numbers.push_back(-1);
      continue;
    }
    bool isSpill = frame.isSpillSlotObjectIndex(index);
    bool isArgument = frame.isFixedObjectIndex(index);
    const AllocaInst *variable = frame.getObjectAllocation(index);
    // A variable may have been given the slot of the argument that it copies.
    bool isLost = isArgument ? !frame.isImmutableObjectIndex(index)
                             : variable && isCaptured(variable);
    numbers.push_back(int(result.slots.size()));
    result.slots.push_back({index, !isSpill && !isArgument && !isLost});
    spills.push_back(isSpill);
    captured.push_back(isLost);
    arguments.push_back(isArgument);
  }
}

void Analysis::forEachSlot(const MachineInstr &instruction, auto visit) const {
  if (instruction.isDebugInstr())
    return;
  for (const MachineOperand &operand : instruction.operands())
    if (operand.isFI())
      if (int number =
              numbers[operand.getIndex() - frame.getObjectIndexBegin()];
          number >= 0)
        visit(number);
}

/// A bit for each word of a slot that `instruction` only overwrites.
static uint64_t getOverwritten(const MachineInstr &instruction) {
  // An address is a base, a scale, an index, a displacement and a segment.
  constexpr unsigned indexOperand = 2, displacementOperand = 3;
  if (!instruction.mayStore() || instruction.mayLoad() ||
      !instruction.hasOneMemOperand() || !instruction.getOperand(0).isFI() ||
      instruction.getOperand(indexOperand).getReg().isValid())
    return 0;
  LocationSize size = instruction.memoperands().front()->getSize();
  int64_t offset = instruction.getOperand(displacementOperand).getImm();
  if (!size.isPrecise() || offset < 0 || offset % wordSize != 0 ||
      offset + size.getValue() > 64 * wordSize)
    return 0;
  return maskTrailingOnes<uint64_t>(size.getValue() / wordSize)
         << offset / wordSize;
}

/// Calls `visit` with each instruction, from the last, while `live` has the
/// slots that are live after it.
void Analysis::walkBack(const MachineBasicBlock &block, BitVector &live,
                        auto visit) const {
  SmallDenseMap<int, uint64_t> overwritten;
  for (const MachineInstr &instruction : reverse(block)) {
    visit(instruction);
    forEachSlot(instruction, [&](int number) {
      if (spills[number]) {
        live[number] = !instruction.mayStore() || instruction.mayLoad();
        return;
      }
      uint64_t words =
          result.slots[number].isTraced ? getOverwritten(instruction) : 0;
      overwritten[number] = words ? overwritten[number] | words : 0;
      live[number] = countr_one(overwritten[number]) * wordSize <
                     frame.getObjectSize(result.slots[number].frameIndex);
    });
  }
}

BitVector Analysis::getLiveOut(const MachineBasicBlock &block) const {
  BitVector live = captured;
  for (const MachineBasicBlock *next : block.successors())
    live |= liveIn[next->getNumber()];
  return live;
}

BitVector Analysis::getUsedBefore(const MachineBasicBlock &block) const {
  BitVector used = arguments;
  for (const MachineBasicBlock *earlier : block.predecessors())
    used |= usedAtEnd[earlier->getNumber()];
  return used;
}

void Analysis::solve() {
  liveIn.assign(function.getNumBlockIDs(), BitVector(result.slots.size()));
  usedAtEnd = liveIn;
  auto blocks = to_vector(post_order(&function));
  auto update = [](BitVector &known, BitVector found) {
    return std::exchange(known, std::move(found)) != known;
  };
  for (bool hasChanged = true; std::exchange(hasChanged, false);) {
    for (MachineBasicBlock *block : blocks) {
      BitVector live = getLiveOut(*block);
      walkBack(*block, live, [](const MachineInstr &) {});
      hasChanged |= update(liveIn[block->getNumber()], std::move(live));
    }
    for (MachineBasicBlock *block : reverse(blocks)) {
      BitVector used = getUsedBefore(*block);
      for (const MachineInstr &instruction : *block)
        forEachSlot(instruction, [&](int number) { used.set(number); });
      hasChanged |= update(usedAtEnd[block->getNumber()], std::move(used));
    }
  }
}

void Analysis::noteLiveAtCalls() {
  for (const MachineBasicBlock &block : function) {
    BitVector live = getLiveOut(block);
    walkBack(block, live, [&](const MachineInstr &instruction) {
      if (MCSymbol *site = instruction.getPostInstrSymbol())
        result.atCalls[site] = live;
    });
  }
}

/// Until its first use, a slot has what an earlier call has left there.
void Analysis::dropUnused() {
  for (const MachineBasicBlock &block : function) {
    BitVector used = getUsedBefore(block);
    for (const MachineInstr &instruction : block) {
      forEachSlot(instruction, [&](int number) { used.set(number); });
      if (MCSymbol *site = instruction.getPostInstrSymbol())
        result.atCalls[site] &= used;
    }
  }
}

void Analysis::run() {
  // The symbol also keeps later passes from copying or merging the call.
  for (MachineBasicBlock &block : function) {
    for (MachineInstr &instruction : block) {
      if (!needsSite(instruction))
        continue;
      MCSymbol *site = function.getContext().createTempSymbol();
      instruction.setPostInstrSymbol(function, site);
      result.atCalls.try_emplace(site);
    }
  }
  if (result.atCalls.empty())
    return;
  findSlots();
  // In generated code, time and tables would grow with the square of its size.
  constexpr size_t maxBits = 1 << 23;
  if (result.slots.empty() ||
      result.slots.size() * (function.size() + result.atCalls.size()) > maxBits)
    return;
  solve();
  noteLiveAtCalls();
  dropUnused();
}

Pass *mlir::fgg::native::createLiveSlotsPass(LiveSlots &result) {
  return new LiveSlotsPass(result);
}
