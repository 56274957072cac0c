//===- Passes.td - Every pass, for the reference -----------*- tablegen -*-===//

include "lib/Analysis/Print/Passes.td"
include "lib/Conversion/DictToFG/Passes.td"
include "lib/Conversion/FGGToDict/Passes.td"
include "lib/Conversion/FGToLLVM/Passes.td"
include "lib/Strategies/Passes.td"
include "lib/Transforms/Dict/Passes.td"
include "lib/Transforms/Passes.td"
