//===- Erasure.td - The erasure strategy -------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_ERASURE_ERASURE_TD
#define FGG_LIB_STRATEGIES_ERASURE_ERASURE_TD

include "mlir/Pass/PassBase.td"

def ErasurePass : Pass<"fgg-erasure", "::mlir::ModuleOp"> {
  let summary = "Remove generics by replacing each type parameter with `any`";
  let description = [{
    Each declaration keeps one body, and a method call asserts to the bound.
    Assertions cannot see type arguments, and each that may differ gets a
    warning. An operation that needs a type argument and has no value to ask is
    refused.
  }];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_ERASURE_ERASURE_TD
