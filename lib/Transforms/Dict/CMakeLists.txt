fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name DictTransform)

add_fgg_library(FGGDictTransforms
  Devirtualize.cpp
  Fold.cpp
  Hoist.cpp
  InstanceIndex.cpp
  Passes.cpp
  Prune.cpp
  LINK FGGSupport FGGTyping MLIRPass)
