//===- Passes.td - Optimisations on fg ---------------------*- tablegen -*-===//

#ifndef FGG_LIB_TRANSFORMS_PASSES_TD
#define FGG_LIB_TRANSFORMS_PASSES_TD

include "mlir/Pass/PassBase.td"

class FG_Pass<string name> : Pass<name, "::mlir::ModuleOp"> {
  let dependentDialects = ["::mlir::fg::FGDialect"];
}

def SimplifyPass : FG_Pass<"fg-simplify"> {
  let summary = "Use values where they are known, in place of memory and dispatch";
  let description = [{
    A variable or a field that keeps its first value is replaced by that value.
    A call, an assertion or a field of a value that was made in plain sight
    needs no look at run time, and nor does a constant condition. What then has
    no use is removed.
  }];
}

def InlinePass : FG_Pass<"fg-inline"> {
  let summary = "Inline the calls that hide a closure, a dynamic type or an allocation";
  let description = [{
    Inlines a function that calls one of its arguments when that argument is
    known, a function that returns something it made, and a known closure. It
    simplifies as it goes, so a pipeline of iterators becomes one loop. Other
    calls are left to the backend, which knows what they cost.

    A closure that a small function keeps or returns first becomes a function,
    if it captures nothing. Copies of the small one then share one target.
  }];
  let options = [
    Option<"budget", "budget", "unsigned", "4000",
           "How many ops each kind of call may add beyond one copy of each "
           "function">
  ];
}

def SpecializePass : FG_Pass<"fg-specialize"> {
  let summary = "Copy a function for each known function or dynamic type that it calls";
  let description = [{
    For what is recursive or too large to inline, such as a sort that is given a
    comparison. Each copy has one callee, which `fg-devirtualize` then finds.
  }];
  let options = [
    Option<"budget", "budget", "unsigned", "8000",
           "How many ops may be added beyond one copy of each function">
  ];
}

def DevirtualizePass : FG_Pass<"fg-devirtualize"> {
  let summary = "Find what each call of an interface's method or a function value can reach";
  let description = [{
    Follows closures, functions and dynamic types through the whole program. A
    call that only a few can reach gets their list as `fg.targets`: types for an
    `fg.invoke`, and for an `fg.call_indirect` symbols and numbers. A number
    stands for the closures that have it as their `fg.target`.

    The native backend calls the targets directly, and keeps on the stack the
    arguments that none of them lets escape. The lists hold only while no new
    value can reach the calls.
  }];
}

#endif // FGG_LIB_TRANSFORMS_PASSES_TD
