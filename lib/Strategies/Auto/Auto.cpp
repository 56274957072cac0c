//===- Auto.cpp - The auto strategy ---------------------------------------===//
//
// Every instance gets a copy until its declaration's copies fill the size
// budget. The rest share a body, as under dict. So do the instances that a
// growing cycle makes, though the way into it is still specialised:
//
//   func (b Box[T]) Nest() any          func (b Box_int) Nest() any
//     Box[Box[T]]{b}.Nest()        =>   func (b Box) Nest(T *dict) any
//   Box[int]{}.Nest()
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/FGGToDict/Passes.h"
#include "lib/Strategies/Engine/Stages.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_AUTOPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Auto : StagedPass<fgg::impl::AutoPassBase<Auto>> {
  using StagedPass::StagedPass;

  void runOnOperation() override {
    if (failed(runStage(createConvertFGGToDictPass({.copies = Copies::Budget,
                                                    .typeReps = typeReps,
                                                    .sizeBudget = sizeBudget,
                                                    .explain = explain,
                                                    .profile = profile}))) ||
        failed(runDictStages(/*closedWorld=*/true)))
      signalPassFailure();
  }
};
} // namespace
