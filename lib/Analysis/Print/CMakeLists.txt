fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name Printing)

add_fgg_library(FGGAnalysisPrinting
  PrintTypes.cpp
  PrintValues.cpp
  LINK FGGAnalysis MLIRPass)
