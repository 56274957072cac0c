//===- Mono.td - The mono strategy -------------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_MONO_MONO_TD
#define FGG_LIB_STRATEGIES_MONO_MONO_TD

include "lib/Strategies/Options.td"

def MonoPass : Pass<"fgg-mono", "::mlir::ModuleOp"> {
  let summary = "Remove generics by copying each declaration for its type arguments";
  let description = [{
    Featherweight Go's monomorphisation, over the instances that can be reached.
    A program with infinitely many is refused, with the cycle that makes them.
  }];
  let options = [InstanceLimitOption];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_MONO_MONO_TD
