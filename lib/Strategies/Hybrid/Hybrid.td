//===- Hybrid.td - The hybrid strategy ---------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_HYBRID_HYBRID_TD
#define FGG_LIB_STRATEGIES_HYBRID_HYBRID_TD

include "lib/Strategies/Options.td"

def HybridPass : Pass<"fgg-hybrid", "::mlir::ModuleOp"> {
  let summary = "Remove generics with one body for each shape, and static dictionaries";
  let description = [{
    What Go 1.18 does. Instances whose type arguments have the same shapes share a
    body, and each has a constant dictionary for what differs. It accepts what
    `fgg-mono` accepts.
  }];
  let options = [
    InstanceLimitOption,
    Option<"shapes", "shapes", "::mlir::fgg::Shapes", "::mlir::fgg::Shapes::GC",
           "Which types share a body", [{::llvm::cl::values(
      clEnumValN(::mlir::fgg::Shapes::GC, "gc",
                 "All pointers, and types with one underlying type"),
      clEnumValN(::mlir::fgg::Shapes::Layout, "layout",
                 "Also types of one size and pointer map"))}]>
  ];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_HYBRID_HYBRID_TD
