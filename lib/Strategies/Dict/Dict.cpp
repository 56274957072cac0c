//===- Dict.cpp - The dict strategy ---------------------------------------===//
//
// Each function keeps one body, and a call passes the dictionary of its
// instance:
//
//   func Max[T Ord[T]](x, y T) T        func Max(dict *Max_dict, x, y box) box
//     if x.Gt(y) { ... }           =>     if dict.Gt(x, y) { ... }
//   Max(1, 2)                           Max(&Max_int_dict, box(1), box(2))
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/FGGToDict/Passes.h"
#include "lib/Strategies/Engine/Stages.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Dict : StagedPass<fgg::impl::DictPassBase<Dict>> {
  using StagedPass::StagedPass;

  void runOnOperation() override {
    if (failed(runStage(
            createConvertFGGToDictPass({.copies = Copies::None,
                                        .typeReps = typeReps,
                                        .closedWorld = closedWorld}))) ||
        failed(runDictStages(closedWorld)))
      signalPassFailure();
  }
};
} // namespace
