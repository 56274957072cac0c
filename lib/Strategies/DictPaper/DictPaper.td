//===- DictPaper.td - The dict-paper strategy --------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_DICTPAPER_DICTPAPER_TD
#define FGG_LIB_STRATEGIES_DICTPAPER_DICTPAPER_TD

include "mlir/Pass/PassBase.td"

def DictPaperPass : Pass<"fgg-dict-paper", "::mlir::ModuleOp"> {
  let summary = "Remove generics by the formal dictionary-passing translation";
  let description = [{
    The translation of *Generic Go to Go*, section 4, rule by rule. It takes
    Featherweight Generic Go with scalars, and gives Featherweight Go.
  }];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_DICTPAPER_DICTPAPER_TD
