//===- RuntimeGlue.cpp - What is added to code after optimisation ---------===//
//
// The optimiser does best when an allocation is one call that it understands,
// and when nothing takes the address of a variable. So the free lists and the
// table of roots appear only once it has finished.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/RuntimeGlue.h"

#include "runtime/Abi.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

static constexpr StringLiteral freeListsSymbol = "fgg.free_lists";

static bool containsPointer(Type *type) {
  return type->isPointerTy() || any_of(type->subtypes(), containsPointer);
}

/// The addresses and sizes of the variables that the collector must scan.
static SmallVector<Constant *> collectRoots(Module &module) {
  // The optimiser may split a small piece off a variable, under any type.
  constexpr uint64_t maxPieceSize = 64;
  IRBuilder<> builder(module.getContext());
  SmallVector<Constant *> roots;
  for (GlobalVariable &global : module.globals()) {
    Type *type = global.getValueType();
    uint64_t size = module.getDataLayout().getTypeAllocSize(type);
    if (!global.isConstant() && size >= sizeof(void *) &&
        (size <= maxPieceSize || containsPointer(type)))
      roots.push_back(
          ConstantStruct::getAnon({&global, builder.getInt64(size)}));
  }
  return roots;
}

static void defineMain(Module &module, ArrayRef<Constant *> roots) {
  IRBuilder<> builder(module.getContext());
  Type *pointer = builder.getPtrTy(), *word = builder.getInt64Ty();
  auto *listsType =
      ArrayType::get(pointer, sizeof(fggrt::FreeLists) / sizeof(void *));
  auto *freeLists = new GlobalVariable(
      module, listsType, /*isConstant=*/false, GlobalValue::InternalLinkage,
      Constant::getNullValue(listsType), freeListsSymbol);
  Type *cInt = builder.getInt32Ty();
  auto *tableType =
      ArrayType::get(StructType::get(pointer, word), roots.size());
  auto *table = new GlobalVariable(
      module, tableType, /*isConstant=*/true, GlobalValue::InternalLinkage,
      ConstantArray::get(tableType, roots), "fgg.roots");

  Function *main =
      Function::Create(FunctionType::get(cInt, {cInt, pointer}, false),
                       GlobalValue::ExternalLinkage, "main", module);
  builder.SetInsertPoint(BasicBlock::Create(module.getContext(), "", main));
  FunctionCallee start =
      module.getOrInsertFunction("fggStart", word, word, pointer, pointer,
                                 pointer, pointer, pointer, word);
  Value *status = builder.CreateCall(
      start, {builder.CreateSExt(main->getArg(0), word), main->getArg(1),
              module.getFunction(fggrt::entrySymbol),
              module.getNamedGlobal(fggrt::programSymbol), freeLists, table,
              builder.getInt64(roots.size())});
  builder.CreateRet(builder.CreateTrunc(status, cInt));
}

/// Takes a small object from its free list, and makes a call only if that is
/// empty.
static void inlineAllocation(CallInst *call, Value *freeLists) {
  auto *size = dyn_cast<ConstantInt>(call->getArgOperand(0));
  auto *hasPointers = dyn_cast<ConstantInt>(call->getArgOperand(1));
  if (!size || !hasPointers || size->isZero() ||
      size->getZExtValue() > fggrt::maxSmallSize)
    return;

  IRBuilder<> builder(call);
  PointerType *pointer = builder.getPtrTy();
  Type *word = builder.getInt64Ty();
  uint64_t sizeClass = fggrt::getSizeClass(size->getZExtValue());
  uint64_t offset =
      hasPointers->getZExtValue() * sizeof(fggrt::FreeLists::heads[0]) +
      sizeClass * sizeof(void *);
  Value *list = builder.CreatePtrAdd(freeLists, builder.getInt64(offset));
  LoadInst *head = builder.CreateLoad(pointer, list);
  builder.SetInsertPoint(SplitBlockAndInsertIfThen(
      builder.CreateIsNull(head), call, /*Unreachable=*/false,
      MDBuilder(call->getContext()).createUnlikelyBranchWeights()));
  CallInst *refilled = builder.CreateCall(
      call->getModule()->getOrInsertFunction("fggRefill", pointer, word, word),
      {builder.getInt64(sizeClass), hasPointers});

  // In the block that fills the object, the link is cleared only if need be.
  builder.SetInsertPoint(call);
  PHINode *object = builder.CreatePHI(pointer, 2);
  object->addIncoming(head, head->getParent());
  object->addIncoming(refilled, refilled->getParent());
  builder.CreateStore(builder.CreateLoad(pointer, object), list);
  builder.CreateStore(ConstantPointerNull::get(pointer), object);
  call->replaceAllUsesWith(object);
  call->eraseFromParent();
}

void mlir::fgg::native::addMain(Module &module) {
  defineMain(module, collectRoots(module));
}

void mlir::fgg::native::inlineAllocations(Module &module) {
  if (Function *allocate = module.getFunction("fggAllocate"))
    for (User *user : to_vector(allocate->users()))
      inlineAllocation(cast<CallInst>(user),
                       module.getNamedGlobal(freeListsSymbol));
}
