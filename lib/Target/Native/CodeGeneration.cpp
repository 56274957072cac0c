//===- CodeGeneration.cpp - From optimised IR to machine code -------------===//

#include "lib/Target/Native/CodeGeneration.h"

#include "lib/Target/Native/FrameRecords.h"
#include "lib/Target/Native/KeepBases.h"
#include "lib/Target/Native/Safepoints.h"
#include "runtime/Abi.h"
#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/CodeGen/Passes.h"
#include "llvm/CodeGen/StackProtector.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

using namespace llvm;
using namespace mlir::fgg;

namespace {

/// A target has no hooks for others' passes, so this looks out for their
/// places.
class CodePasses : public legacy::PassManager {
public:
  explicit CodePasses(bool describesVariables)
      : describesVariables(describesVariables) {}

  void add(Pass *pass) override;
  bool isComplete() const { return addedCount == 4; }

private:
  void addOwn(Pass *pass) {
    PassManager::add(pass);
    ++addedCount;
  }

  bool describesVariables;
  native::LiveSlots slots;
  unsigned addedCount = 0;
};

} // namespace

void CodePasses::add(Pass *pass) {
  StringRef name = pass->getPassName();
  // With arguments pushed, a frame would have another size at each call. The
  // other pass takes long even where there are only lines.
  if (name == "X86 Optimize Call Frame" ||
      (pass->getPassID() == &LiveDebugValuesID && !describesVariables)) {
    delete pass;
    return;
  }
  // That one is between the passes on IR and instruction selection.
  if (pass->getPassID() == &StackProtector::ID)
    addOwn(native::createKeepBasesPass());
  if (pass->getPassID() == &FinalizeISelID)
    addOwn(native::createPinFakeUsesPass());
  if (pass->getPassID() == &PrologEpilogCodeInserterID)
    addOwn(native::createLiveSlotsPass(slots));
  PassManager::add(pass);
  if (name == "X86 Assembly Printer")
    addOwn(native::createFrameRecordsPass(slots,
                                          *static_cast<AsmPrinter *>(pass)));
}

/// If two variables shared a slot, a use of the later could keep the value of
/// the earlier alive. Only large ones are worth that.
static void keepSmallSlotsApart(Function &function) {
  constexpr uint64_t maxSize = 128;
  for (Instruction &instruction :
       make_early_inc_range(instructions(function))) {
    auto *marker = dyn_cast<LifetimeIntrinsic>(&instruction);
    auto *variable =
        marker ? dyn_cast<AllocaInst>(marker->getArgOperand(0)) : nullptr;
    if (!variable)
      continue;
    std::optional<TypeSize> size =
        variable->getAllocationSize(function.getDataLayout());
    if (size && *size <= maxSize)
      marker->eraseFromParent();
  }
}

/// The runtime finds a slot from the end of its frame.
static void keepFramesPlain(Module &module) {
  for (Function &function : module) {
    if (function.isDeclaration())
      continue;
    keepSmallSlotsApart(function);
    function.addFnAttr("no-realign-stack");
  }
}

SmallString<0> native::generateCode(Module &module, TargetMachine &machine,
                                    CodeGenFileType type) {
  // Stored IR may still call this.
  if (llvm::Function *mark = module.getFunction("_setjmp"))
    mark->setName(fggrt::markRecoverySymbol);
  callThroughGates(module);
  keepFramesPlain(module);
  SmallString<0> bytes;
  raw_svector_ostream os(bytes);
  CodePasses passes(!module.debug_compile_units().empty());
  if (machine.addPassesToEmitFile(passes, os, nullptr, type) ||
      !passes.isComplete())
    reportFatalInternalError("the target cannot generate code");
  passes.run(module);
  return bytes;
}
