//===- Hybrid.cpp - The hybrid strategy -----------------------------------===//
//
// Types are exact, as in mono, but functions whose type arguments have the same
// shapes share a body, which a constant dictionary tells apart:
//
//   func F[T any](x T) any          func F_ptr_A_shape(dict *..., x *A) any
//     return x                        return dict.toInterface(x)
//   F(&A{})                    =>   F_ptr_A_shape(&F_ptr_A_dict, &A{})
//   F(&B{})                         F_ptr_A_shape(&F_ptr_B_dict, (*A)(&B{}))
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/DictToFG/Passes.h"
#include "lib/Strategies/Engine/Stages.h"
#include "lib/Strategies/Hybrid/SharedBodies.h"
#include "lib/Strategies/Mono/MonoPolicy.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_HYBRIDPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct HybridPolicy : MonoPolicy {
  HybridPolicy(unsigned limit, Shapes shapes)
      : MonoPolicy(limit), shapes(shapes) {}

  std::unique_ptr<Sharing> createSharing(Lowering &lowering) const override {
    return std::make_unique<SharedBodies>(
        lowering, shapes == Shapes::Layout ? Likeness::SameLayout
                                           : Likeness::SameGCShape);
  }

  Shapes shapes;
};

struct Hybrid : StagedPass<fgg::impl::HybridPassBase<Hybrid>> {
  using StagedPass::StagedPass;

  void runOnOperation() override {
    HybridPolicy policy(instanceLimit, shapes);
    // Go does not optimise its dictionaries.
    if (failed(convertToDict(getOperation(), policy)) ||
        failed(runStage(createConvertDictToFGPass())))
      signalPassFailure();
  }
};
} // namespace
