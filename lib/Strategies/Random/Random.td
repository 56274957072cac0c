//===- Random.td - A policy that erases at random ----------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_RANDOM_RANDOM_TD
#define FGG_LIB_STRATEGIES_RANDOM_RANDOM_TD

include "lib/Strategies/Options.td"

def RandomPass : Pass<"fgg-erase-at-random", "::mlir::ModuleOp"> {
  let summary = "Remove generics by a random choice of exact and erased arguments";
  let description = [{
    Tests the code that all policies share. First, some instances are copied as
    by `fgg-instantiate`. Then each type argument that reaches a parameter is
    copied for or given a dictionary by chance, and those that grow
    without end always get one. A seed and a program decide the output.
  }];
  let options = [
    Option<"seed", "seed", "uint64_t", "1", "Decides the choices">,
    Option<"boxed", "boxed", "bool", "false",
           "Box the layout of every erased type, as a plugin's witness does">
  ];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_RANDOM_RANDOM_TD
