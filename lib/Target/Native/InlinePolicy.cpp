//===- InlinePolicy.cpp - Which calls LLVM inlines ------------------------===//
//
// LLVM's costs suit C++. In Go nearly every access has a check, and the call
// that reports its failure would count for more than the access. So such calls
// are free here. What that adds is made up for outside loops.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/InlinePolicy.h"

#include "runtime/Abi.h"
#include "llvm/Analysis/CFG.h"
#include "llvm/Analysis/InlineAdvisor.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ReplayInlineAdvisor.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace mlir::fgg::native;

static constexpr StringLiteral inLoopAttribute = "fgg-in-loop";

namespace {

class Advisor : public InlineAdvisor {
public:
  Advisor(Module &module, FunctionAnalysisManager &analyses,
          InlineContext context)
      : InlineAdvisor(module, analyses, context),
        usual(module, analyses, getInlineParams(usualThreshold), context),
        inLoop(module, analyses, getInlineParams(loopThreshold), context) {}

private:
  static constexpr int usualThreshold = 175, loopThreshold = 500;

  std::unique_ptr<InlineAdvice> getAdviceImpl(CallBase &call) override {
    if (std::exchange(caller, call.getCaller()) != call.getCaller())
      callerSize = caller->getInstructionCount();
    size_t added = call.getCalledFunction()->getInstructionCount();
    if (!hasRoomFor(added) && !call.hasFnAttr(llvm::Attribute::AlwaysInline))
      return getMandatoryAdvice(call, false);
    std::unique_ptr<InlineAdvice> advice =
        (call.hasFnAttr(inLoopAttribute) ? inLoop : usual).getAdvice(call);
    callerSize += advice->isInliningRecommended() ? added : 0;
    return advice;
  }

  void onPassEntry(LazyCallGraph::SCC *) override { caller = nullptr; }

  /// LLVM inlines whatever is called once, such as each package's start-up
  /// code. Later passes take more than linear time in a function's size.
  bool hasRoomFor(size_t added) const {
    constexpr size_t maxSmallSize = 100, limitForLarge = 3'000,
                     limitForSmall = 15'000;
    return callerSize + added <=
           (added <= maxSmallSize ? limitForSmall : limitForLarge);
  }

  DefaultInlineAdvisor usual, inLoop;
  /// The function that is being inlined into.
  const Function *caller = nullptr;
  size_t callerSize = 0;
};

} // namespace

PreservedAnalyses MarkLoopCallsPass::run(Function &function,
                                         FunctionAnalysisManager &analyses) {
  llvm::Attribute mark =
      llvm::Attribute::get(function.getContext(), inLoopAttribute);
  for (Loop *loop : analyses.getResult<LoopAnalysis>(function))
    for (BasicBlock *block : loop->blocks())
      for (Instruction &instruction : *block)
        if (auto *call = dyn_cast<CallInst>(&instruction);
            call && !call->getIntrinsicID())
          call->addFnAttr(mark);
  return PreservedAnalyses::all();
}

PreservedAnalyses KeepLoopsApartPass::run(Function &function,
                                          FunctionAnalysisManager &) {
  constexpr size_t maxInlinedSize = 100;
  size_t size = 0;
  for (BasicBlock &block : function)
    size += isa<UnreachableInst>(block.getTerminator()) ? 0 : block.size();
  if (size <= maxInlinedSize ||
      function.hasFnAttribute(llvm::Attribute::AlwaysInline))
    return PreservedAnalyses::all();
  SmallVector<std::pair<const BasicBlock *, const BasicBlock *>> backEdges;
  FindFunctionBackedges(function, backEdges);
  if (!backEdges.empty())
    function.addFnAttr(llvm::Attribute::NoInline);
  return PreservedAnalyses::all();
}

void mlir::fgg::native::adviseInliner(Module &module,
                                      llvm::ModuleAnalysisManager &analyses) {
  for (Function &function : module)
    if (function.doesNotReturn() &&
        function.hasFnAttribute(fggrt::runtimeAttribute))
      function.addFnAttr("call-inline-cost", "0");
  analyses.registerPass([] {
    return PluginInlineAdvisorAnalysis(
        [](Module &module, FunctionAnalysisManager &functions, InlineParams,
           InlineContext context) -> InlineAdvisor * {
          return new Advisor(module, functions, context);
        });
  });
  analyses.getResult<InlineAdvisorAnalysis>(module).tryCreate(
      getInlineParams(), InliningAdvisorMode::Default, {},
      {ThinOrFullLTOPhase::None, InlinePass::CGSCCInliner});
}
