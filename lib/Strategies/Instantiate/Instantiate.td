//===- Instantiate.td - Copying chosen instances -----------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_INSTANTIATE_INSTANTIATE_TD
#define FGG_LIB_STRATEGIES_INSTANTIATE_INSTANTIATE_TD

include "lib/Strategies/Options.td"

def InstantiatePass : Pass<"fgg-instantiate", "::mlir::ModuleOp"> {
  let summary = "Copy chosen instances of generic functions, and send their calls there";
  let description = [{
    The rest stays generic, as do all types, so any strategy can follow.

    `only` names whole instances, as in `Both[int,int]`, `Len[List[int]]` and
    `Box[int].Map[string]`, or a declaration for all of its instances. One counts
    where a call, also in a copy, gives it type arguments without parameters. A
    name that no call has is an error. Without `only`, all are copied but those
    whose argument may grow without end.
  }];
  let options = [
    ListOption<"only", "only", "std::string", "The instances to copy">,
    InstanceLimitOption
  ];
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

#endif // FGG_LIB_STRATEGIES_INSTANTIATE_INSTANTIATE_TD
