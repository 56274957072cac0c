//===- Passes.td - Passes that print an analysis -----------*- tablegen -*-===//

#ifndef FGG_LIB_ANALYSIS_PRINT_PASSES_TD
#define FGG_LIB_ANALYSIS_PRINT_PASSES_TD

include "mlir/Pass/PassBase.td"

// Each writes lines to standard output, and leaves the IR as it is.
class PrintPass<string name> : Pass<"print-" # name, "::mlir::ModuleOp">;

def PrintTypeFlowPass : PrintPass<"type-flow"> {
  let summary = "Print which types reach each type parameter";
  let description = [{
    A line for each parameter, with the types that set out for it, and then the
    parameters that it is passed on to.
  }];
}

def PrintGrowthPass : PrintPass<"growth"> {
  let summary = "Print a cycle on which a type argument grows";
  let description = [{
    It uses the flow of a strategy that erases nothing, so in an open module it
    first names the methods that are made only where they are called.
  }];
}

def PrintInstanceCountsPass : PrintPass<"instance-counts"> {
  let summary = "Print the estimated number of instances of each generic declaration";
}

def PrintKnownArgumentsPass : PrintPass<"known-arguments"> {
  let summary = "Print the type parameters whose argument one body can know";
}

def PrintCorePass : PrintPass<"core"> {
  let summary = "Print what puts each declaration outside the papers' calculus";
}

def PrintTextMethodsPass : PrintPass<"text-methods"> {
  let summary = "Print the methods that `fmt` calls on values of each type";
}

def PrintRecoveryPass : PrintPass<"recovery"> {
  let summary = "Print the functions that may take a panic when they are deferred";
}

def PrintCallsPass : PrintPass<"calls"> {
  let summary = "Print what is reachable, called once or recursive, and which parameters are called";
}

def PrintFieldUsesPass : PrintPass<"field-uses"> {
  let summary = "Print which fields are private and which are immutable";
}

def PrintTargetsPass : PrintPass<"targets"> {
  let summary = "Print what each dynamic call can reach";
}

def PrintEscapesPass : PrintPass<"escapes"> {
  let summary = "Print whether each variable, closure and literal may be on the stack";
}

def PrintPunsPass : PrintPass<"puns"> {
  let summary = "Print the types of a unit whose memory is also seen at another type";
}

#endif // FGG_LIB_ANALYSIS_PRINT_PASSES_TD
