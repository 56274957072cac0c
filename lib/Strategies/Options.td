//===- Options.td - Options that several passes have -------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_OPTIONS_TD
#define FGG_LIB_STRATEGIES_OPTIONS_TD

include "mlir/Pass/PassBase.td"

def InstanceLimitOption
    : Option<"instanceLimit", "instance-limit", "unsigned", "defaultInstanceLimit",
             "Give up past this many instances">;

def TypeRepsOption : Option<"typeReps", "type-reps", "bool", "true",
                            "Make assertions check erased type arguments">;

#endif // FGG_LIB_STRATEGIES_OPTIONS_TD
