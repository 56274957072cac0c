add_subdirectory(Source)

add_fgg_library(FGGCalculus
  Bisimulation.cpp
  Census.cpp
  Generator.cpp
  Join.cpp
  RandomBodies.cpp
  RandomTypes.cpp
  Reduction.cpp
  Resolution.cpp
  Scalars.cpp
  Shrink.cpp
  Term.cpp
  TermPrinter.cpp
  TermProgram.cpp
  TermTyping.cpp
  LINK FGGPaperTranslation FGGSupport FGGTyping)
