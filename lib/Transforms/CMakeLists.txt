fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name Transform)

add_subdirectory(Dict)

add_fgg_library(FGGTransforms
  Devirtualize.cpp
  Inline.cpp
  Inlining.cpp
  Outlining.cpp
  Passes.cpp
  Simplify.cpp
  Specialize.cpp
  LINK FGGAnalysis FGGSupport FGGTyping MLIRPass MLIRTransformUtils)
