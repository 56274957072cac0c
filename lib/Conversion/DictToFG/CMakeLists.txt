fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name DictToFG)

add_fgg_library(FGGDictToFG ConvertDictToFG.cpp LINK FGGSupport FGGTyping MLIRPass)
