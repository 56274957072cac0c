add_fgg_library(FGGPaperTranslation
  Auxiliary.cpp
  Declarations.cpp
  Display.cpp
  Expressions.cpp
  Names.cpp
  Translation.cpp
  LINK FGGAnalysis FGGSupport FGGTyping)
