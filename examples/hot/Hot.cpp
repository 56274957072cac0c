//===- Hot.cpp - Copies for what a profile saw often, dict for the rest ---===//

#include "fgg/Plugin.h"

using namespace mlir;
using namespace mlir::fgg;

static llvm::cl::opt<uint64_t>
    threshold("hot-calls", llvm::cl::init(100),
              llvm::cl::desc("How many calls through its dictionary make an "
                             "instance hot"));

namespace {
struct CopyHot : PassWrapper<CopyHot, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(CopyHot)

  explicit CopyHot(std::shared_ptr<const Counts> profile)
      : profile(std::move(profile)) {}

  void runOnOperation() override {
    auto isHot = [&](const InstanceUse &use) {
      std::string name = getInstanceName(use.program, use.callee, use.typeArgs);
      return profile->ofInstance(name)[Event::DictionaryCalls] >= threshold;
    };
    if (failed(copyInstances(getOperation(), isHot)))
      signalPassFailure();
  }

  std::shared_ptr<const Counts> profile;
};
} // namespace

static void describe(Plugin &plugin) {
  plugin.add({"hot", "copies for what --profile saw often, dict for the rest",
              [](OpPassManager &passes, const StrategyOptions &options) {
                if (options.profile)
                  passes.addPass(std::make_unique<CopyHot>(options.profile));
                lookupStrategy("dict")->buildPipeline(passes, options);
              }});
}

FGG_PLUGIN(describe)
