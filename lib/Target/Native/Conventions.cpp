//===- Conventions.cpp - More registers for arguments ---------------------===//
//
// C has six registers for arguments, which two slices fill. Direct calls within
// a module may use `preserve_none`, which has more and saves none.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/Conventions.h"

#include "runtime/Abi.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;

static bool hasManyArguments(const Function &function) {
  // A stack probe would overwrite the eleventh.
  constexpr size_t maxInC = 6, maxInWide = 10;
  size_t count = count_if(function.args(), [](const Argument &arg) {
    return arg.getType()->isIntOrPtrTy();
  });
  return count > maxInC && count <= maxInWide;
}

static SmallVector<CallInst *> findDirectCalls(Function &function) {
  SmallVector<CallInst *> calls;
  for (Use &use : function.uses())
    if (auto *call = dyn_cast<CallInst>(use.getUser());
        call && call->isCallee(&use) &&
        call->getFunctionType() == function.getFunctionType())
      calls.push_back(call);
  return calls;
}

/// Moves the body to a new function, which the old one then calls. Traces leave
/// the old one out, as it has no place in the source.
static Function &moveBody(Function &entry) {
  Function *body =
      Function::Create(entry.getFunctionType(), GlobalValue::InternalLinkage,
                       entry.getName() + ".body", entry.getParent());
  body->copyAttributesFrom(&entry);
  body->setSubprogram(entry.getSubprogram());
  entry.setSubprogram(nullptr);
  body->splice(body->end(), &entry);
  SmallVector<Value *> args;
  for (auto [old, moved] : zip_equal(entry.args(), body->args())) {
    old.replaceAllUsesWith(&moved);
    args.push_back(&old);
  }

  IRBuilder<> builder(BasicBlock::Create(entry.getContext(), "", &entry));
  CallInst *call = builder.CreateCall(body, args);
  call->setCallingConv(CallingConv::PreserveNone);
  if (call->getType()->isVoidTy())
    builder.CreateRetVoid();
  else
    builder.CreateRet(call);
  return *body;
}

void mlir::fgg::native::widenConventions(Module &module) {
  for (Function *function : to_vector(make_pointer_range(module))) {
    if (!function->hasLocalLinkage() || !hasManyArguments(*function))
      continue;
    SmallVector<CallInst *> calls = findDirectCalls(*function);
    // Mostly it is a method table that takes the address, and is not used.
    bool hasOtherUses = !function->hasNUses(calls.size());
    if (calls.empty() ||
        (hasOtherUses && function->hasFnAttribute(fggrt::namedAttribute)))
      continue;
    Function &wide = hasOtherUses ? moveBody(*function) : *function;
    wide.setCallingConv(CallingConv::PreserveNone);
    for (CallInst *call : calls) {
      call->setCalledFunction(&wide);
      call->setCallingConv(CallingConv::PreserveNone);
    }
  }
}
