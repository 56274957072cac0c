//===- DictPaper.cpp - The dict-paper strategy ----------------------------===//

#include "dialects/Typing/Linkage.h"
#include "lib/Strategies/DictPaper/Translation.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTPAPERPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;

namespace {
struct DictPaper : fgg::impl::DictPaperPassBase<DictPaper> {
  void runOnOperation() override {
    if (failed(fgg::requireClosedModule(getOperation(),
                                        "the paper's translation")) ||
        failed(fgg::paper::translate(getOperation())))
      signalPassFailure();
  }
};
} // namespace
