//===- ConvertFGGToDict.cpp - From fgg to dict ----------------------------===//

#include "lib/Conversion/FGGToDict/Passes.h"
#include "lib/Strategies/Auto/AutoPolicy.h"
#include "lib/Strategies/Dict/DictPolicy.h"
#include "lib/Strategies/Mono/MonoPolicy.h"
#include "lib/Support/Counts.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_CONVERTFGGTODICTPASS
#include "lib/Conversion/FGGToDict/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct ConvertFGGToDict
    : fgg::impl::ConvertFGGToDictPassBase<ConvertFGGToDict> {
  using Base::Base;

  std::unique_ptr<Policy>
  createPolicy(std::shared_ptr<const Counts> counts) const {
    StrategyOptions options = {.typeReps = typeReps,
                               .closedWorld = closedWorld,
                               .instanceLimit = instanceLimit,
                               .sizeBudget = sizeBudget,
                               .explain = explain,
                               .profile = std::move(counts)};
    switch (copies) {
    case Copies::None:
      return createDictPolicy(options);
    case Copies::Budget:
      return createAutoPolicy(options);
    case Copies::All:
      return std::make_unique<MonoPolicy>(instanceLimit);
    }
    llvm_unreachable("the cases are complete");
  }

  void runOnOperation() override {
    std::shared_ptr<Counts> counts;
    if (!profile.empty()) {
      counts = std::make_shared<Counts>();
      if (llvm::Error error = Counts::read(profile).moveInto(*counts)) {
        emitError(UnknownLoc::get(&getContext()),
                  llvm::toString(std::move(error)));
        return signalPassFailure();
      }
    }
    if (failed(convertToDict(getOperation(), *createPolicy(counts))))
      signalPassFailure();
  }
};
} // namespace
