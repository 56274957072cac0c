//===- RuntimeGlue.cpp - What is added to code after optimisation ---------===//
//
// The optimiser does best when nothing takes the address of a variable. So the
// table of roots appears only once it has finished.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/RuntimeGlue.h"

#include "runtime/FrameAbi.h"
#include "runtime/UnitAbi.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

using namespace llvm;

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

using Bounds = std::pair<Constant *, Constant *>;

/// The linker gives them.
static Bounds getBounds(Module &module, StringRef section) {
  auto declare = [&](StringRef prefix) {
    return new GlobalVariable(
        module, llvm::Type::getInt8Ty(module.getContext()),
        /*isConstant=*/true, GlobalValue::ExternalWeakLinkage, nullptr,
        prefix + section);
  };
  return {declare("__start_"), declare("__stop_")};
}

static void defineMain(Module &module, Bounds roots, Bounds records) {
  IRBuilder<> builder(module.getContext());
  Type *pointer = builder.getPtrTy(), *word = builder.getInt64Ty();
  Type *cInt = builder.getInt32Ty();
  // The fields of `fggrt::Launch`.
  Constant *fields = ConstantStruct::getAnon(
      {module.getFunction(fggrt::entrySymbol),
       module.getNamedGlobal(fggrt::programSymbol), roots.first, roots.second,
       records.first, records.second,
       builder.getInt64(module.getFunction("fggPoll") != nullptr)});
  auto *launch =
      new GlobalVariable(module, fields->getType(), /*isConstant=*/true,
                         GlobalValue::InternalLinkage, fields, "fgg.launch");

  Function *main =
      Function::Create(FunctionType::get(cInt, {cInt, pointer}, false),
                       GlobalValue::ExternalLinkage, "main", module);
  builder.SetInsertPoint(BasicBlock::Create(module.getContext(), "", main));
  Value *status = builder.CreateCall(
      module.getOrInsertFunction("fggStart", word, word, pointer, pointer),
      {builder.CreateSExt(main->getArg(0), word), main->getArg(1), launch});
  builder.CreateRet(builder.CreateTrunc(status, cInt));
}

void mlir::fgg::native::addMain(Module &module, bool isLinked) {
  IRBuilder<> builder(module.getContext());
  SmallVector<Constant *> roots = collectRoots(module);
  auto *type = ArrayType::get(
      StructType::get(builder.getPtrTy(), builder.getInt64Ty()), roots.size());
  auto *table = new GlobalVariable(
      module, type, /*isConstant=*/true, GlobalValue::InternalLinkage,
      ConstantArray::get(type, roots), "fgg.roots");
  Constant *null = ConstantPointerNull::get(builder.getPtrTy());
  defineMain(
      module,
      {table, ConstantExpr::getGetElementPtr(type, table, builder.getInt64(1))},
      isLinked ? getBounds(module, fggrt::codeSection) : Bounds{null, null});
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
  for (GlobalValue &global : module.global_values()) {
    if (!global.getName().contains('.') ||
        global.getName().starts_with("llvm."))
      continue;
    if (global.hasExternalWeakLinkage())
      global.setVisibility(GlobalValue::HiddenVisibility);
    global.setDSOLocal(true);
  }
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
  if (module.getFunction(fggrt::entrySymbol))
    defineMain(module, getBounds(module, fggrt::rootSection),
               getBounds(module, fggrt::codeSection));
}
