fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name Generated)

add_subdirectory(Engine)
add_subdirectory(Dictionaries)
add_subdirectory(Dict2022)
add_subdirectory(DictPaper)

add_fgg_library(FGGPolicies
  Auto/AutoPolicy.cpp
  Auto/CycleCuts.cpp
  Auto/HotInstances.cpp
  Auto/UnitCopies.cpp
  Dict/DictPolicy.cpp
  Mono/MonoPolicy.cpp
  LINK FGGStrategyDictionaries FGGStrategyEngine)

add_fgg_library(FGGStrategies
  Auto/Auto.cpp
  Dict/Dict.cpp
  Dict2022/Dict2022.cpp
  DictPaper/DictPaper.cpp
  Erasure/Cells.cpp
  Erasure/Erasure.cpp
  Erasure/ValueWitness.cpp
  Erasure/ZeroFiller.cpp
  Hybrid/Hybrid.cpp
  Hybrid/Shapes.cpp
  Hybrid/SharedBodies.cpp
  Instantiate/Copies.cpp
  Instantiate/Instantiate.cpp
  Mono/Mono.cpp
  Random/Random.cpp
  Registry.cpp
  Stencil/Stencil.cpp
  LINK FGGPaperTranslation FGGPolicies FGGTimedTranslation FGGToDict MLIRPass)
