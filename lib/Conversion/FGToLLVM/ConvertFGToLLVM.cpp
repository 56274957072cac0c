//===- ConvertFGToLLVM.cpp - The pass from fg to the LLVM dialect ---------===//
//
// One fg value becomes several LLVM values, and what is emitted depends on what
// has been reached. So the pass does not rewrite op by op: it writes a new
// module, and puts that in the place of the old one.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Units.h"
#include "lib/Analysis/Puns.h"
#include "lib/Conversion/FGToLLVM/Passes.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/Generics.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Pass/PassRegistry.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_CONVERTFGTOLLVMPASS
#include "lib/Conversion/FGToLLVM/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

static LogicalResult checkOnlyFG(ModuleOp module) {
  if (failed(requireGoOnly(module, "native code")))
    return failure();
  if (isUnit(module))
    return success();
  WalkResult result = module.getBody()->walk<WalkOrder::PreOrder>(
      [](Operation *op) -> WalkResult {
        if (isa_and_present<fg::FGDialect>(op->getDialect()))
          return WalkResult::advance();
        return emitError(op->getLoc())
               << "cannot compile '" << op->getName()
               << "' to native code: a strategy must leave only fg";
      });
  return failure(result.wasInterrupted());
}

namespace {

struct ConvertFGToLLVM : fgg::impl::ConvertFGToLLVMPassBase<ConvertFGToLLVM> {
  using Base::Base;

  void runOnOperation() override {
    if (failed(convert(getOperation())))
      signalPassFailure();
  }

  LogicalResult convert(ModuleOp module) {
    if (!module.getOps<LLVM::LLVMFuncOp>().empty() &&
        module.getOps<fg::FuncOp>().empty())
      return success();
    if (failed(checkOnlyFG(module)))
      return failure();

    ErrorTypes errorTypes;
    if (!isUnit(module) || hasMain(module))
      errorTypes = declareErrorTypes(module);
    if (isUnit(module))
      wrapGenericReferences(module);
    StartUpCode startUp = prepareLiterals(module);
    Program program(module);
    FieldUses fields(module, program);
    Layouts layouts(program, fields);
    layouts.addPunned(Puns(module, program).types.getArrayRef());
    DebugInfo places(program, layouts, module.getLoc(), debugInfo);
    OwningOpRef<ModuleOp> output = ModuleOp::create(module.getLoc());
    if (failed(ProgramLowering(module, program, layouts, *output, places)
                   .run(errorTypes, startUp)))
      return failure();
    module.getBodyRegion().takeBody(output->getBodyRegion());
    return success();
  }
};

} // namespace

void fgg::registerConversionPasses() {
  registerPass([] { return createConvertFGToLLVMPass(); });
}

void fgg::registerConversionDialects(DialectRegistry &registry) {
  registry.insert<LLVM::LLVMDialect>();
}
