//===- Testing.cpp - Strategies for the tests of plugins ------------------===//

#include "fgg/Plugin.h"
#include "mlir/Transforms/Passes.h"

using namespace mlir;
using namespace mlir::fgg;

static llvm::cl::opt<std::string>
    note("note", llvm::cl::desc("What the pass `remark` says"));

namespace {
struct Remark : PassWrapper<Remark, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(Remark)

  StringRef getArgument() const override { return "remark"; }
  void runOnOperation() override {
    if (!note.empty())
      llvm::errs() << "note is " << note << '\n';
  }
};

struct Crash : PassWrapper<Crash, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(Crash)

  StringRef getArgument() const override { return "crash"; }
  void runOnOperation() override { std::abort(); }
};

/// Removes the functions that `main` calls.
struct Spoil : PassWrapper<Spoil, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(Spoil)

  StringRef getArgument() const override { return "spoil"; }
  void runOnOperation() override {
    for (auto function :
         llvm::make_early_inc_range(getOperation().getOps<fg::FuncOp>()))
      if (function.getSymName() != "main")
        function.erase();
  }
};

/// Does not look for growing cycles first, as MonoPolicy does.
struct EagerPolicy : Policy {
  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Exact;
  }
};

struct AnyPolicy : Policy {
  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Erased;
  }
  std::unique_ptr<Witness> createWitness(Lowering &lowering) const override {
    return std::make_unique<ValueWitness>(lowering);
  }
};

struct NoWitnessPolicy : Policy {
  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Erased;
  }
};
} // namespace

static void describe(Plugin &plugin) {
  PassRegistration<Remark>();
  PassRegistration<Crash>();
  PassRegistration<Spoil>();
  plugin.add({"tidy", "dict, and then a clean-up",
              [](OpPassManager &passes, const StrategyOptions &options) {
                lookupStrategy("dict")->buildPipeline(passes, options);
                passes.addPass(std::make_unique<Remark>());
                passes.addPass(createCSEPass());
              }});
  plugin.add({"lazy", "leaves the program generic",
              [](OpPassManager &, const StrategyOptions &) {}});
  plugin.addPolicy<EagerPolicy>("eager", "copies without end");
  plugin.addPolicy<AnyPolicy>("any", "as erasure").hidesTypeArgs = true;
  plugin.addPolicy<NoWitnessPolicy>("no-witness", "erases, and cannot");
  if (const char *name = std::getenv("EXTRA_STRATEGY"))
    plugin.addPolicy<EagerPolicy>(name, "has the name that a test chose");
}

FGG_PLUGIN(describe)
