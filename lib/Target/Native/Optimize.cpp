//===- Optimize.cpp - The passes on LLVM IR -------------------------------===//
//
// LLVM's own pipelines simplify each function in full, and again in each caller
// that inlines it. Here the whole program is known and most functions vanish.
// So up to -O2 inlining comes first, with a light clean-up, and the costly
// passes run once on what is left, which they can do on several threads.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/Optimize.h"

#include "lib/Target/Native/Conventions.h"
#include "lib/Target/Native/HoistChecks.h"
#include "lib/Target/Native/InlinePolicy.h"
#include "lib/Target/Native/Twins.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"

using namespace llvm;
using namespace mlir::fgg;

namespace {
void spare(Function &function) {
  function.removeFnAttr(llvm::Attribute::AlwaysInline);
  function.removeFnAttr(llvm::Attribute::MinSize);
  function.addFnAttr(llvm::Attribute::NoInline);
  function.addFnAttr(llvm::Attribute::OptimizeNone);
}

/// Several of LLVM's passes take more than linear time in a function's size or
/// in the depth of its loops. Past what people write, they are left out.
struct SpareHugePass : PassInfoMixin<SpareHugePass> {
  PreservedAnalyses run(Function &function, FunctionAnalysisManager &analyses) {
    constexpr unsigned maxSize = 20'000, maxLoopDepth = 32;
    unsigned size = function.getInstructionCount();
    auto hasDeepLoops = [&] {
      LoopInfo &loops = analyses.getResult<LoopAnalysis>(function);
      return any_of(function, [&](BasicBlock &block) {
        return loops.getLoopDepth(&block) > maxLoopDepth;
      });
    };
    if (size > maxSize || (function.size() > maxLoopDepth && hasDeepLoops()))
      spare(function);
    return PreservedAnalyses::all();
  }
};

/// Keeps the x86 backend from turning selects back into branches. What Go
/// programs select on is mostly data, as in a sort or a search.
struct KeepSelectsPass : PassInfoMixin<KeepSelectsPass> {
  PreservedAnalyses run(Function &function, FunctionAnalysisManager &) {
    MDNode *mark = MDNode::get(function.getContext(), {});
    for (Instruction &instruction : instructions(function))
      if (isa<SelectInst, MinMaxIntrinsic>(instruction) &&
          !instruction.hasMetadata(LLVMContext::MD_prof))
        instruction.setMetadata(LLVMContext::MD_unpredictable, mark);
    return PreservedAnalyses::all();
  }
};
} // namespace

template <typename Pass>
static void registerPass(PassBuilder &builder, StringLiteral name) {
  builder.registerPipelineParsingCallback(
      [name](StringRef wanted, FunctionPassManager &passes, auto) {
        if (wanted == name)
          passes.addPass(Pass());
        return wanted == name;
      });
}

// In a pipeline's text, instcombine by default insists on a fixed point.
#define COMBINE "instcombine<no-verify-fixpoint>"

static constexpr StringLiteral programPasses =
    "function(sroa,spare-huge,simplifycfg,mark-loop-calls),"
    "ipsccp<no-func-spec>,globalopt,deadargelim,"
    "cgscc(devirt<2>(inline,"
    "function(sroa,early-cse," COMBINE
    ",simplifycfg,aggressive-instcombine,keep-loops-apart),"
    "function-attrs)),"
    "elim-avail-extern,globalopt,globaldce";

static constexpr StringLiteral scalarPasses =
    "early-cse<memssa>,"
    "jump-threading,correlated-propagation,simplifycfg,constraint-elimination,"
    "loop-mssa(loop-rotate,licm,simple-loop-unswitch),simplifycfg,"
    "loop(loop-idiom,indvars,loop-deletion,loop-unroll-full),"
    "sroa,gvn," COMBINE ",jump-threading,adce,memcpyopt,dse,loop-mssa(licm),"
    "simplifycfg<hoist-common-insts;sink-common-insts;switch-to-lookup>";

static constexpr StringLiteral vectorPasses =
    "hoist-checks,simplifycfg,loop-vectorize," COMBINE
    ",div-rem-pairs,simplifycfg,keep-selects";

static void runPasses(const Twine &pipeline, Module &module,
                      TargetMachine &machine, bool advisesInliner = false) {
  PipelineTuningOptions tuning;
  tuning.SLPVectorization = true;
  tuning.CallGraphProfile = false;
  PassInstrumentationCallbacks callbacks;
  OptNoneInstrumentation skipsSpared(/*DebugLogging=*/false);
  skipsSpared.registerCallbacks(callbacks);

  PassBuilder builder(&machine, tuning, std::nullopt, &callbacks);
  registerPass<native::HoistChecksPass>(builder, "hoist-checks");
  registerPass<native::KeepLoopsApartPass>(builder, "keep-loops-apart");
  registerPass<native::MarkLoopCallsPass>(builder, "mark-loop-calls");
  registerPass<SpareHugePass>(builder, "spare-huge");
  registerPass<KeepSelectsPass>(builder, "keep-selects");
  builder.registerVectorizerStartEPCallback(
      [&](FunctionPassManager &passes, OptimizationLevel) {
        cantFail(builder.parsePassPipeline(passes, "hoist-checks,simplifycfg"));
      });

  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;
  builder.registerLoopAnalyses(loops);
  builder.registerFunctionAnalyses(functions);
  builder.registerCGSCCAnalyses(components);
  builder.registerModuleAnalyses(modules);
  builder.crossRegisterProxies(loops, functions, components, modules);
  if (advisesInliner)
    native::adviseInliner(module, modules);

  ModulePassManager passes;
  cantFail(builder.parsePassPipeline(passes, pipeline.str()));
  passes.run(module, modules);
}

bool native::isGiant(const Function &function) {
  constexpr size_t maxBlocks = 15'000, maxCases = 3'000;
  return function.size() > maxBlocks ||
         any_of(function, [](const BasicBlock &block) {
           return succ_size(&block) > maxCases &&
                  SmallPtrSet<const BasicBlock *, 8>(from_range,
                                                     successors(&block))
                          .size() > maxCases;
         });
}

void native::optimizeProgram(Module &module, TargetMachine &machine,
                             unsigned level) {
  for (Function &function : module)
    if (isGiant(function))
      spare(function);
  if (level > 0)
    mergeTwins(module);
  if (level == 3)
    runPasses("function(sroa,spare-huge),default<O3>", module, machine);
  else if (level > 0)
    runPasses(programPasses, module, machine, /*advisesInliner=*/true);
  if (level > 1)
    widenConventions(module);
}

void native::optimizeFunctions(Module &module, TargetMachine &machine,
                               unsigned level) {
  if (level == 1)
    runPasses(scalarPasses, module, machine);
  else if (level == 2)
    runPasses(scalarPasses + "," + vectorPasses, module, machine);
}
