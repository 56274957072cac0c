//===- Dict2022.td - The dict-2022 strategy ----------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_DICT2022_DICT2022_TD
#define FGG_LIB_STRATEGIES_DICT2022_DICT2022_TD

include "lib/Strategies/Options.td"

def Dict2022Pass : Pass<"fgg-dict-2022", "::mlir::ModuleOp"> {
  let summary = "Remove generics as the translator that the paper timed";
  let description = [{
    The translation of `fgg-dict-paper` with the changes of the paper's section 6.1:
    a dictionary's fields are functions, a value whose type is known needs no
    assertion, and type-reps are there only if an assertion needs them.
  }];
  let options = [
    TypeRepsOption,
    Option<"keepTypeReps", "keep-type-reps", "bool", "false",
           "Have type-reps even if no assertion needs them">
  ];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_DICT2022_DICT2022_TD
