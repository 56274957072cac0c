//===- Mono.cpp - The mono strategy ---------------------------------------===//
//
// Every type argument is exact, so each declaration has a copy for each list of
// arguments that can reach it:
//
//   func Id[T any](x T) T        func Id_int(x int) int
//   Id(1); Id("a")          =>   func Id_string(x string) string
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/FGGToDict/Passes.h"
#include "lib/Strategies/Engine/Stages.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_MONOPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Mono : StagedPass<fgg::impl::MonoPassBase<Mono>> {
  using StagedPass::StagedPass;

  void runOnOperation() override {
    if (failed(runStage(createConvertFGGToDictPass(
            {.copies = Copies::All, .instanceLimit = instanceLimit}))) ||
        failed(runDictStages(/*closedWorld=*/true)))
      signalPassFailure();
  }
};
} // namespace
