add_fgg_library(FGGCalculus
  Bisimulation.cpp
  Reduction.cpp
  Resolution.cpp
  Scalars.cpp
  Term.cpp
  TermPrinter.cpp
  TermProgram.cpp
  TermTyping.cpp
  LINK FGGPaperTranslation FGGSupport FGGTyping)
