//===- Loops.cpp - Copies for the calls in loops, and dict for the rest ---===//

#include "fgg/Plugin.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct CopyInLoops : PassWrapper<CopyInLoops, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(CopyInLoops)

  CopyInLoops() = default;
  CopyInLoops(const CopyInLoops &other) : PassWrapper(other) {}

  StringRef getArgument() const override { return "copy-in-loops"; }
  StringRef getDescription() const override {
    return "Copy the instances that loops call";
  }

  void runOnOperation() override {
    // A recursion may ask for ever larger instances.
    unsigned left = most;
    auto isHot = [&](const InstanceUse &use) {
      unsigned loops = 0;
      for (Operation *op = use.op; op; op = op->getParentOp())
        loops += isa<fg::ForOp, fg::RangeOp>(op);
      bool isChosen = loops >= depth && left > 0;
      left -= isChosen;
      return isChosen;
    };
    if (failed(copyInstances(getOperation(), isHot)))
      signalPassFailure();
  }

  Option<unsigned> depth{*this, "depth", llvm::cl::init(1),
                         llvm::cl::desc("How many loops a call must be in")};
  Option<unsigned> most{*this, "most", llvm::cl::init(100),
                        llvm::cl::desc("How many calls to choose")};
};
} // namespace

static void describe(Plugin &plugin) {
  PassRegistration<CopyInLoops>();
  plugin.add({"loops", "copies for the calls in loops, and dict for the rest",
              [](OpPassManager &passes, const StrategyOptions &options) {
                passes.addPass(std::make_unique<CopyInLoops>());
                lookupStrategy("dict")->buildPipeline(passes, options);
              }});
}

FGG_PLUGIN(describe)
