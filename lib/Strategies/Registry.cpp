//===- Registry.cpp - The strategies, by name -----------------------------===//

#include "lib/Strategies/Registry.h"

#include "lib/Plugin/Names.h"
#include "lib/Strategies/Auto/UnitCopies.h"
#include "lib/Strategies/Passes.h"
#include "lib/Support/Counts.h"

namespace mlir::fgg {
#define GEN_PASS_REGISTRATION
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

static constexpr const char *kCopiesEverything =
    "it has no shared body for an instance that a package cannot foresee, as "
    "of a generic method in an interface";

static std::deque<Strategy> &getRegistry() {
  static std::deque<Strategy> strategies = {
      {"auto", "mono where that is finite and small, and dict elsewhere",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createAutoPass(
             {options.sizeBudget, options.explain, options.typeReps,
              options.profile ? options.profile->path : ""}));
       },
       /*hidesTypeArgs=*/false, /*plugin=*/{}, /*keepsLayouts=*/true,
       /*whyWhole=*/"", copyIntoUnit, /*explainsItself=*/true},
      {"dict", "one body a declaration, with dictionaries",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(
             createDictPass({options.typeReps, options.closedWorld}));
       },
       /*hidesTypeArgs=*/false, /*plugin=*/{}, /*keepsLayouts=*/true,
       /*whyWhole=*/""},
      {"dict-2022", "the translator that the paper timed",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(
             createDict2022Pass({options.typeReps, options.keepsTypeReps}));
       },
       /*hidesTypeArgs=*/true, /*plugin=*/{}, /*keepsLayouts=*/false,
       "it is a translation of one FGG program"},
      {"dict-paper", "the paper's formal translation, for its calculus",
       [](OpPassManager &passes, const StrategyOptions &) {
         passes.addPass(createDictPaperPass());
       },
       /*hidesTypeArgs=*/true, /*plugin=*/{}, /*keepsLayouts=*/false,
       "it is a translation of one FGG program"},
      {"erasure", "one body a declaration, with `any` for type parameters",
       [](OpPassManager &passes, const StrategyOptions &) {
         passes.addPass(createErasurePass());
       },
       /*hidesTypeArgs=*/true, /*plugin=*/{}, /*keepsLayouts=*/false,
       "the types that reach a parameter, from any package, decide how data is "
       "laid out"},
      {"hybrid", "one body a shape, with static dictionaries, as in Go 1.18",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(
             createHybridPass({options.instanceLimit, options.shapes}));
       },
       /*hidesTypeArgs=*/false, /*plugin=*/{}, /*keepsLayouts=*/true,
       "it lists each instance's dictionary, and any package may add an "
       "instance"},
      {"mono", "a copy for each reachable instance",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createMonoPass({options.instanceLimit}));
       },
       /*hidesTypeArgs=*/false, /*plugin=*/{}, /*keepsLayouts=*/true,
       kCopiesEverything},
      {"stencil", "a copy of every method of every instance, as in go2go",
       [](OpPassManager &passes, const StrategyOptions &options) {
         passes.addPass(createStencilPass({options.instanceLimit}));
       },
       /*hidesTypeArgs=*/false, /*plugin=*/{}, /*keepsLayouts=*/true,
       kCopiesEverything},
  };
  return strategies;
}

const std::deque<Strategy> &fgg::getStrategies() { return getRegistry(); }

namespace {
/// The flags of the driver, for a strategy that is named in a pipeline.
struct PipelineOptions : PassPipelineOptions<PipelineOptions> {
  Option<bool> typeReps{
      *this, "type-reps", llvm::cl::init(true),
      llvm::cl::desc("Make assertions check erased type arguments")};
  Option<bool> closedWorld{
      *this, "closed-world", llvm::cl::init(true),
      llvm::cl::desc("Use which types reach each type parameter")};
  Option<unsigned> instanceLimit{
      *this, "instance-limit", llvm::cl::init(defaultInstanceLimit),
      llvm::cl::desc("Give up past this many instances")};
  Option<unsigned> sizeBudget{
      *this, "size-budget", llvm::cl::init(defaultSizeBudget),
      llvm::cl::desc(
          "How large the copies of one declaration may be together")};
};
} // namespace

llvm::Error fgg::addStrategy(Strategy strategy) {
  auto refuse = [&](StringRef why) {
    return llvm::createStringError("the strategy '" + strategy.name + "' " +
                                   why);
  };
  if (!isRegistryName(strategy.name))
    return refuse(kRegistryNameRule);
  // The last two are rows of `fgg compare`.
  if (lookupStrategy(strategy.name) || strategy.name == "go" ||
      strategy.name == "pipeline")
    return refuse("has a name that is taken");
  if (!strategy.buildPipeline)
    return refuse("has no pipeline");

  const Strategy &added = getRegistry().emplace_back(std::move(strategy));
  if (!PassInfo::lookup(added.getPassName()) &&
      !PassPipelineInfo::lookup(added.getPassName()))
    PassPipelineRegistration<PipelineOptions>(
        added.getPassName(), added.summary,
        [&added](OpPassManager &passes, const PipelineOptions &options) {
          added.buildPipeline(passes,
                              {options.typeReps, options.closedWorld,
                               options.instanceLimit, options.sizeBudget});
        });
  return llvm::Error::success();
}

const Strategy *fgg::lookupStrategy(StringRef name) {
  for (const Strategy &strategy : getStrategies())
    if (strategy.name == name)
      return &strategy;
  return nullptr;
}

const Strategy &fgg::getDefaultStrategy() { return *lookupStrategy("auto"); }

void fgg::registerStrategyPasses() { registerGeneratedPasses(); }
