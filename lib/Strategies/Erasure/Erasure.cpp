//===- Erasure.cpp - The erasure strategy ---------------------------------===//
//
// Every type argument is erased to `any`, and nothing is passed in its place:
//
//   func Max[T Ord[T]](x, y T) T        func Max(x, y any) any
//     if x.Gt(y) { ... }           =>     if x.(Ord).Gt(y) { ... }
//   Max(1, 2)                           Max(1, 2).(int)
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Erasure/ValueWitness.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_ERASUREPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct ErasurePolicy : Policy {
  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Erased;
  }

  std::unique_ptr<Witness> createWitness(Lowering &lowering) const override {
    return std::make_unique<ValueWitness>(lowering);
  }
};

struct Erasure : fgg::impl::ErasurePassBase<Erasure> {
  void runOnOperation() override {
    ErasurePolicy policy;
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
