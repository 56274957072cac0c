//===- Dict.td - The dict strategy -------------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_DICT_DICT_TD
#define FGG_LIB_STRATEGIES_DICT_DICT_TD

include "lib/Strategies/Options.td"

def DictPass : Pass<"fgg-dict", "::mlir::ModuleOp"> {
  let summary = "Remove generics with one body for each function, and dictionaries";
  let description = [{
    Runs `convert-fgg-to-dict`, `dict-fold`, `dict-devirtualize`, `dict-hoist`,
    `dict-prune` and `convert-dict-to-fg`.
  }];
  let options = [TypeRepsOption, ClosedWorldOption];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_DICT_DICT_TD
