fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name Transform)

add_fgg_library(FGGTransforms
  Calls.cpp
  Devirtualize.cpp
  FieldUses.cpp
  Inline.cpp
  Passes.cpp
  Simplify.cpp
  Specialize.cpp
  Targets.cpp
  LINK FGGSupport FGGTyping MLIRPass MLIRTransformUtils)
