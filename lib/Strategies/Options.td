//===- Options.td - Options that several passes have -------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_OPTIONS_TD
#define FGG_LIB_STRATEGIES_OPTIONS_TD

include "mlir/Pass/PassBase.td"

def InstanceLimitOption
    : Option<"instanceLimit", "instance-limit", "unsigned", "defaultInstanceLimit",
             "Give up past this many instances">;

def TypeRepsOption : Option<"typeReps", "type-reps", "bool", "true",
                            "Make assertions check erased type arguments">;

def ClosedWorldOption
    : Option<"closedWorld", "closed-world", "bool", "true",
             "Keep type arguments that never vary, and call entries directly "
             "where there are few instances">;

def SizeBudgetOption
    : Option<"sizeBudget", "size-budget", "unsigned", "defaultSizeBudget",
             "How many ops the copies of one declaration may have together">;

def ProfileOption
    : Option<"profile", "profile", "std::string", "",
             "Spend the size budget on the instances that are hottest in this "
             "file of --count">;

def ExplainOption : Option<"explain", "explain", "bool", "false",
                           "Give a remark for each generic declaration">;

#endif // FGG_LIB_STRATEGIES_OPTIONS_TD
