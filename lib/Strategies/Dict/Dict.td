//===- Dict.td - The dict strategy -------------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_DICT_DICT_TD
#define FGG_LIB_STRATEGIES_DICT_DICT_TD

include "lib/Strategies/Options.td"

def DictPass : Pass<"fgg-dict", "::mlir::ModuleOp"> {
  let summary = "Remove generics by passing a dictionary for each type parameter";
  let description = [{
    Each declaration keeps one body. A dictionary has a function for each thing
    that generic code does with a value of its type, and is that type's
    representation at run time. Dictionaries that nothing uses are not passed.
  }];
  let options = [
    TypeRepsOption,
    Option<"closedWorld", "closed-world", "bool", "true",
           "Keep type arguments that never vary, and call entries directly "
           "where few types can arrive">
  ];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_DICT_DICT_TD
