add_fgg_library(FGGStrategyDictionaries
  Assertions.cpp
  Boxes.cpp
  Dictionaries.cpp
  DictionaryPolicy.cpp
  DictionaryWitness.cpp
  Entries.cpp
  ErasedBodies.cpp
  ErasedBodyWriter.cpp
  Keys.cpp
  Ranges.cpp
  Runs.cpp
  Support.cpp
  Views.cpp
  LINK FGGStrategyEngine MLIRParser)

# The front end runs when fgg is built, so strategies do not link it.
set(support ${CMAKE_CURRENT_BINARY_DIR}/Support.mlir)
add_custom_command(OUTPUT ${support}
  COMMAND fgg-translate --import-fgg ${CMAKE_CURRENT_SOURCE_DIR}/Support.go -o ${support}
  DEPENDS fgg-translate Support.go)
fgg_embed(FGGStrategyDictionaries ${support} Support.mlir.inc)
