//===- RuntimeGlue.cpp - What is added to code after optimisation ---------===//
//
// The optimiser does best when an allocation is one call that it understands,
// and when nothing takes the address of a variable. So the free lists and the
// table of roots appear only once it has finished.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/RuntimeGlue.h"

#include "runtime/UnitAbi.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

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
    if (!global.isConstant() && !global.hasSection() &&
        size >= sizeof(void *) &&
        (size <= maxPieceSize || containsPointer(type)))
      roots.push_back(
          ConstantStruct::getAnon({&global, builder.getInt64(size)}));
  }
  return roots;
}

static void addFreeLists(Module &module, GlobalValue::LinkageTypes linkage,
                         bool isDefined) {
  auto *type = ArrayType::get(PointerType::getUnqual(module.getContext()),
                              sizeof(fggrt::FreeLists) / sizeof(void *));
  auto *lists = new GlobalVariable(
      module, type, /*isConstant=*/false, linkage,
      isDefined ? Constant::getNullValue(type) : nullptr, freeListsSymbol);
  lists->setDSOLocal(true);
}

/// `roots` and `rootsEnd` are the bounds of the table.
static void defineMain(Module &module, Constant *roots, Constant *rootsEnd) {
  IRBuilder<> builder(module.getContext());
  Type *pointer = builder.getPtrTy(), *word = builder.getInt64Ty();
  Type *cInt = builder.getInt32Ty();
  Function *main =
      Function::Create(FunctionType::get(cInt, {cInt, pointer}, false),
                       GlobalValue::ExternalLinkage, "main", module);
  builder.SetInsertPoint(BasicBlock::Create(module.getContext(), "", main));
  FunctionCallee start =
      module.getOrInsertFunction("fggStart", word, word, pointer, pointer,
                                 pointer, pointer, pointer, word);
  Value *status = builder.CreateCall(
      start,
      {builder.CreateSExt(main->getArg(0), word), main->getArg(1),
       module.getFunction(fggrt::entrySymbol),
       module.getNamedGlobal(fggrt::programSymbol),
       module.getNamedGlobal(freeListsSymbol), roots,
       builder.CreatePtrDiff(StructType::get(pointer, word), rootsEnd, roots)});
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
  IRBuilder<> builder(module.getContext());
  SmallVector<Constant *> roots = collectRoots(module);
  addFreeLists(module, GlobalValue::InternalLinkage, /*isDefined=*/true);
  auto *type = ArrayType::get(
      StructType::get(builder.getPtrTy(), builder.getInt64Ty()), roots.size());
  auto *table = new GlobalVariable(
      module, type, /*isConstant=*/true, GlobalValue::InternalLinkage,
      ConstantArray::get(type, roots), "fgg.roots");
  defineMain(module, table,
             ConstantExpr::getGetElementPtr(type, table, builder.getInt64(1)));
}

void mlir::fgg::native::prepareUnit(Module &module) {
  for (GlobalVariable &global : make_early_inc_range(module.globals())) {
    // A group also gives a descriptor a section of its own.
    if (global.hasLinkOnceLinkage() ||
        global.getSection() == fggrt::typeSection)
      global.setComdat(module.getOrInsertComdat(global.getName()));
    if (global.getSection() == fggrt::unitSection)
      appendToUsed(module, &global);
  }
  // All units end up in one executable. Only their symbols have a dot.
  for (GlobalValue &global : module.global_values())
    if (global.getName().contains('.') && !global.hasExternalWeakLinkage() &&
        !global.getName().starts_with("llvm."))
      global.setDSOLocal(true);
}

void mlir::fgg::native::finishUnit(Module &module) {
  for (Function &function : module)
    if (function.hasAvailableExternallyLinkage())
      function.deleteBody();
  for (Constant *root : collectRoots(module)) {
    auto *entry =
        new GlobalVariable(module, root->getType(), /*isConstant=*/true,
                           GlobalValue::PrivateLinkage, root, "fgg.root");
    entry->setSection(fggrt::rootSection);
    entry->setAlignment(Align(alignof(fggrt::Root)));
    // It goes if its variable does.
    entry->setMetadata(LLVMContext::MD_associated,
                       MDNode::get(module.getContext(),
                                   ValueAsMetadata::get(root->getOperand(0))));
  }
  bool hasMain = module.getFunction(fggrt::entrySymbol);
  addFreeLists(module, GlobalValue::ExternalLinkage, /*isDefined=*/hasMain);
  auto getBound = [&](StringRef prefix) {
    return new GlobalVariable(
        module, llvm::Type::getInt8Ty(module.getContext()),
        /*isConstant=*/true, GlobalValue::ExternalWeakLinkage, nullptr,
        prefix + fggrt::rootSection);
  };
  if (hasMain)
    defineMain(module, getBound("__start_"), getBound("__stop_"));
}

void mlir::fgg::native::inlineAllocations(Module &module) {
  if (Function *allocate = module.getFunction("fggAllocate"))
    for (User *user : to_vector(allocate->users()))
      inlineAllocation(cast<CallInst>(user),
                       module.getNamedGlobal(freeListsSymbol));
}
