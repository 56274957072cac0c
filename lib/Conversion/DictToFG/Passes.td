//===- Passes.td - From dict to fg -------------------------*- tablegen -*-===//

#ifndef FGG_LIB_CONVERSION_DICTTOFG_PASSES_TD
#define FGG_LIB_CONVERSION_DICTTOFG_PASSES_TD

include "mlir/Pass/PassBase.td"

def ConvertDictToFGPass : Pass<"convert-dict-to-fg", "::mlir::ModuleOp"> {
  let summary = "Represent dictionaries as constant structs, and unknown values as boxes";
  let description = [{
    A `dict.type` becomes a struct with a field for each entry, a `dict.instance`
    a constant global, and a dictionary its address. `fgg` runs this pass by
    itself on what is left of the `dict` dialect.
  }];
  let options = [
    Option<"words", "words", "unsigned", "4",
           "How many words of a value native code holds without allocating">
  ];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_CONVERSION_DICTTOFG_PASSES_TD
