//===- Stencil.td - The stencil strategy -------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_STENCIL_STENCIL_TD
#define FGG_LIB_STRATEGIES_STENCIL_STENCIL_TD

include "lib/Strategies/Options.td"

def StencilPass : Pass<"fgg-stencil", "::mlir::ModuleOp"> {
  let summary = "Remove generics by copying every method of every instantiated type";
  let description = [{
    What the go2go translator did. It refuses what `fgg-mono` refuses, programs
    that this eagerness makes infinite, and generic methods in interfaces.
  }];
  let options = [InstanceLimitOption];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_STENCIL_STENCIL_TD
