//===- Devirtualize.cpp - Noting what each dynamic call can reach ---------===//

#include "dialects/Typing/Units.h"
#include "lib/Analysis/TargetFlow.h"
#include "lib/Support/Generics.h"
#include "lib/Transforms/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DEVIRTUALIZEPASS
#include "lib/Transforms/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Devirtualize : fgg::impl::DevirtualizePassBase<Devirtualize> {
  void runOnOperation() override {
    if (failed(requirePlainProgram(getOperation(), "devirtualisation")))
      return signalPassFailure();
    Program program(getOperation());
    CallTargets lists(program);
    bool isWhole = !isUnit(getOperation());
    for (auto &[call, targets] : findDynamicTargets(getOperation(), program)) {
      if (isWhole)
        lists.assign(call, targets);
      else if (Target known = getKnownTarget(program, call->getOperand(0)))
        lists.assign(call, ArrayRef(known));
      else if (targets)
        lists.assignGuess(call, *targets);
    }
  }
};
} // namespace
