fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name FGGToDict)

add_fgg_library(FGGToDict ConvertFGGToDict.cpp LINK FGGPolicies MLIRPass)
