//===- FastPaths.cpp - The usual cases of the runtime, in line ------------===//
//
// The optimiser does best with one call that it understands, so this comes
// after it. A call stays for the rare case.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/FastPaths.h"

#include "lib/Target/Native/Safepoints.h"
#include "runtime/Abi.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using fggrt::Frame, fggrt::PanicState, fggrt::ThreadState;
using mlir::fgg::native::getThreadField;

/// The ends of two new blocks before `place`: the rare one, and the usual.
static std::pair<Instruction *, Instruction *> splitBefore(Value *isRare,
                                                           Instruction *place) {
  Instruction *rare = nullptr, *usual = nullptr;
  SplitBlockAndInsertIfThenElse(
      isRare, place->getIterator(), &rare, &usual,
      MDBuilder(place->getContext()).createUnlikelyBranchWeights());
  return {rare, usual};
}

/// Takes a small object from the thread's run of its size, and makes a call
/// only if that is used up.
static void inlineAllocation(CallInst *call) {
  auto *size = dyn_cast<ConstantInt>(call->getArgOperand(0));
  auto *hasPointers = dyn_cast<ConstantInt>(call->getArgOperand(1));
  if (!size || !hasPointers || size->isZero() ||
      size->getZExtValue() > fggrt::maxSmallSize)
    return;

  using fggrt::Run;
  IRBuilder<> builder(call);
  PointerType *pointer = builder.getPtrTy();
  Type *word = builder.getInt64Ty();
  unsigned sizeClass = fggrt::getSizeClass(size->getZExtValue());
  uint64_t run = offsetof(ThreadState, runs) +
                 hasPointers->getZExtValue() * sizeof(ThreadState::runs[0]) +
                 sizeClass * sizeof(Run);
  auto getField = [&](uint64_t offset) {
    return getThreadField(call->getContext(), run + offset);
  };
  Value *next = builder.CreateLoad(pointer, getField(offsetof(Run, next)));
  Value *end = builder.CreateLoad(pointer, getField(offsetof(Run, end)));
  auto [whenEmpty, otherwise] =
      splitBefore(builder.CreateICmpEQ(next, end), call);

  builder.SetInsertPoint(otherwise);
  builder.CreateStore(
      builder.CreatePtrAdd(next,
                           builder.getInt64(fggrt::getClassSize(sizeClass))),
      getField(offsetof(Run, next)));
  builder.SetInsertPoint(whenEmpty);
  CallInst *refilled = builder.CreateCall(
      call->getModule()->getOrInsertFunction("fggRefill", pointer, word, word),
      {builder.getInt64(sizeClass), hasPointers});

  builder.SetInsertPoint(call);
  PHINode *object = builder.CreatePHI(pointer, 2);
  object->addIncoming(next, otherwise->getParent());
  object->addIncoming(refilled, whenEmpty->getParent());
  call->replaceAllUsesWith(object);
  call->eraseFromParent();
}

namespace {

class FrameBuilder : public IRBuilder<> {
public:
  explicit FrameBuilder(CallInst *call) : IRBuilder(call), call(call) {}

  Value *load(Value *base, uint64_t offset) {
    return CreateLoad(getPtrTy(), CreatePtrAdd(base, getInt64(offset)));
  }
  void store(Value *value, Value *base, uint64_t offset) {
    CreateStore(value, CreatePtrAdd(base, getInt64(offset)));
  }
  Value *getPanicState() {
    Value *running =
        CreateLoad(getPtrTy(), getThreadField(getContext(),
                                              offsetof(ThreadState, running)));
    return CreatePtrAdd(running, getInt64(fggrt::panicStateOffset));
  }
  /// What is built next runs otherwise.
  void callOnlyIf(Value *condition) {
    auto [rare, usual] = splitBefore(condition, call);
    call->moveBefore(rare->getIterator());
    SetInsertPoint(usual);
  }

private:
  CallInst *call;
};

} // namespace

/// The call stands for a poll.
static void inlineEnterFrame(CallInst *call) {
  FrameBuilder builder(call);
  builder.callOnlyIf(mlir::fgg::native::testAttention(call));
  Value *frame = call->getArgOperand(0), *state = builder.getPanicState();
  builder.store(ConstantPointerNull::get(builder.getPtrTy()), frame,
                offsetof(Frame, deferred));
  builder.store(builder.load(state, offsetof(PanicState, frame)), frame,
                offsetof(Frame, caller));
  builder.store(builder.load(state, offsetof(PanicState, panic)), frame,
                offsetof(Frame, panicAtEntry));
  builder.store(frame, state, offsetof(PanicState, frame));
}

static void inlineLeaveFrame(CallInst *call) {
  FrameBuilder builder(call);
  Value *state = builder.getPanicState();
  Value *frame = builder.load(state, offsetof(PanicState, frame));
  builder.callOnlyIf(
      builder.CreateIsNotNull(builder.load(frame, offsetof(Frame, deferred))));
  builder.store(builder.load(frame, offsetof(Frame, caller)), state,
                offsetof(PanicState, frame));
}

static bool takesVariableSize(const Instruction &instruction) {
  const auto *call = dyn_cast<CallInst>(&instruction);
  const Function *callee = call ? call->getCalledFunction() : nullptr;
  return callee &&
         (isa<MemIntrinsic>(call) || callee->getName() == "memcmp" ||
          callee->getName() == "bcmp") &&
         !isa<Constant>(call->getArgOperand(2));
}

/// The C library handles few bytes with masked vectors. If nothing is mapped at
/// the address, as for a nil slice, even an empty mask costs hundreds of
/// cycles.
static void skipIfEmpty(CallInst *call) {
  IRBuilder<> builder(call);
  BasicBlock *before = call->getParent();
  Instruction *end = SplitBlockAndInsertIfThen(
      builder.CreateIsNotNull(call->getArgOperand(2)), call->getIterator(),
      /*Unreachable=*/false,
      MDBuilder(call->getContext()).createLikelyBranchWeights());
  if (!call->use_empty()) {
    builder.SetInsertPoint(call);
    PHINode *result = builder.CreatePHI(call->getType(), 2);
    call->replaceAllUsesWith(result);
    result->addIncoming(Constant::getNullValue(call->getType()), before);
    result->addIncoming(call, end->getParent());
  }
  call->moveBefore(end->getIterator());
}

void mlir::fgg::native::inlineFastPaths(Module &module) {
  SmallVector<CallInst *> sized;
  for (Function &function : module)
    for (Instruction &instruction : instructions(function))
      if (takesVariableSize(instruction))
        sized.push_back(cast<CallInst>(&instruction));
  for_each(sized, skipIfEmpty);

  auto inlineEach = [&](StringRef name, void (*inlineOne)(CallInst *)) {
    if (Function *callee = module.getFunction(name))
      for (User *user : to_vector(callee->users()))
        inlineOne(cast<CallInst>(user));
  };
  inlineEach("fggAllocate", inlineAllocation);
  inlineEach("fggEnterFrame", inlineEnterFrame);
  inlineEach("fggLeaveFrame", inlineLeaveFrame);
}
