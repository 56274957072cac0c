//===- Devirtualize.cpp - Noting what each dynamic call can reach ---------===//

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
    for (auto &[call, targets] : findDynamicTargets(getOperation(), program))
      lists.assign(call, targets);
  }
};
} // namespace
