fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls -name Generated)

add_subdirectory(Engine)
add_subdirectory(Dictionaries)

add_fgg_library(FGGStrategies
  Dict/Dict.cpp
  Erasure/Erasure.cpp
  Erasure/ValueWitness.cpp
  Erasure/ZeroFiller.cpp
  Mono/Mono.cpp
  Registry.cpp
  LINK FGGStrategyDictionaries FGGStrategyEngine MLIRPass)
