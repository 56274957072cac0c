//===- PolicyPass.cpp - A pass that runs the engine -----------------------===//

#include "lib/Strategies/Engine/PolicyPass.h"

#include "dialects/FG/FGOps.h"
#include "lib/Strategies/Engine/Stages.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
class PolicyPass
    : public StagedPass<PassWrapper<PolicyPass, OperationPass<ModuleOp>>> {
public:
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(PolicyPass)

  PolicyPass(StringRef name, PolicyFactory create)
      : name(name), create(std::move(create)) {}

  StringRef getName() const override { return name; }
  StringRef getArgument() const override { return name; }
  void getDependentDialects(DialectRegistry &registry) const override {
    registry.insert<fg::FGDialect>();
  }

  void runOnOperation() override {
    std::unique_ptr<Policy> policy = create();
    if (failed(convertToDict(getOperation(), *policy)) ||
        failed(runDictStages(policy->assumesClosedWorld())))
      signalPassFailure();
  }

private:
  std::string name;
  PolicyFactory create;
};
} // namespace

std::unique_ptr<Pass> fgg::createPolicyPass(StringRef name,
                                            PolicyFactory create) {
  return std::make_unique<PolicyPass>(name, std::move(create));
}
