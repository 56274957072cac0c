//===- Dict2022.cpp - The dict-2022 strategy ------------------------------===//

#include "dialects/Typing/Linkage.h"
#include "lib/Strategies/Dict2022/TimedTranslator.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICT2022PASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Dict2022 : fgg::impl::Dict2022PassBase<Dict2022> {
  using Base::Base;

  void runOnOperation() override {
    using enum paper::TypeReps;
    ModuleOp module = getOperation();
    if (failed(requireClosedModule(module, "the paper's translator")))
      return signalPassFailure();
    Program program(module);
    if (failed(paper::TimedTranslator(module, program,
                                      !typeReps      ? Never
                                      : keepTypeReps ? Always
                                                     : IfUsed)
                   .dProgram()))
      signalPassFailure();
  }
};
} // namespace
