//===- Testing.cpp - Strategies and backends for the tests ----------------===//

#include "fgg/Backend.h"
#include "mlir/Transforms/Passes.h"

// Released plugins know these headers by their old paths.
#include "lib/Support/Core.h"
#include "lib/Support/Tool.h"
#include "lib/Transforms/Calls.h"
#include "lib/Transforms/FieldUses.h"
#include "lib/Transforms/Targets.h"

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

/// Its ops need no definition.
struct NotesDialect : Dialect {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(NotesDialect)

  explicit NotesDialect(MLIRContext *context)
      : Dialect(getDialectNamespace(), context, TypeID::get<NotesDialect>()) {
    allowUnknownOperations();
  }
  static StringRef getDialectNamespace() { return "notes"; }
};

/// Runs a pass of its own, and hands the rest on to the Go backend.
struct Relay : target::Backend {
  explicit Relay(StringRef name) : Backend(name, "a remark, and then go") {}

  static const Backend &go() { return *target::lookupBackend("go"); }

  void buildPipeline(OpPassManager &passes,
                     const target::Options &) const override {
    passes.addPass(std::make_unique<Remark>());
  }
  FailureOr<std::string> build(const target::Job &job) const override {
    return go().build(job);
  }
  bool takesOpenModules() const override { return true; }
  FailureOr<int> test(const target::Job &job,
                      const target::TestRun &run) const override {
    return go().test(job, run);
  }
};
} // namespace

static void describe(Plugin &plugin) {
  PassRegistration<Remark>();
  PassRegistration<Crash>();
  PassRegistration<Spoil>();
  plugin.addDialect<NotesDialect>();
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
  const char *backend = std::getenv("BACKEND_NAME");
  plugin.addBackend<Relay>(backend ? backend : "relay");
  if (const char *name = std::getenv("EXTRA_STRATEGY"))
    plugin.addPolicy<EagerPolicy>(name, "has the name that a test chose");
}

FGG_PLUGIN(describe)
