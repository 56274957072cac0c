//===- Passes.td - The conversion of fg --------------------*- tablegen -*-===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_PASSES_TD
#define FGG_LIB_CONVERSION_FGTOLLVM_PASSES_TD

include "mlir/Pass/PassBase.td"

def ConvertFGToLLVMPass : Pass<"convert-fg-to-llvm", "::mlir::ModuleOp"> {
  let summary = "Lower what a program in fg can reach to the LLVM dialect";
  let description = [{
    Replaces a whole program by the part of it that `@main` can reach. A module
    that is in the LLVM dialect already is left as it is.

    Of a unit it lowers what that exports. Each generic function there becomes an
    erased body, which reads sizes and offsets from a dictionary of descriptors.
  }];
  let options = [
    Option<"debugInfo", "debug-info", "bool", "false",
           "Describe lines, functions and variables for debuggers">
  ];
  let dependentDialects = ["::mlir::fg::FGDialect", "::mlir::LLVM::LLVMDialect"];
}

#endif // FGG_LIB_CONVERSION_FGTOLLVM_PASSES_TD
