//===- Auto.td - The auto strategy -------------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_AUTO_AUTO_TD
#define FGG_LIB_STRATEGIES_AUTO_AUTO_TD

include "lib/Strategies/Options.td"

def AutoPass : Pass<"fgg-auto", "::mlir::ModuleOp"> {
  let summary = "Remove generics by specialising where that is finite and small";
  let description = [{
    Specialises like `fgg-mono`, but passes dictionaries like `fgg-dict` for the
    type arguments that grow without end, and for the instances whose copies would
    pass the size budget. It runs `convert-fgg-to-dict{copies=budget}`, and then
    the later stages of `fgg-dict`.
  }];
  let options = [SizeBudgetOption, ExplainOption, TypeRepsOption, ProfileOption];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_AUTO_AUTO_TD
