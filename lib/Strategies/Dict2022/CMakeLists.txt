add_fgg_library(FGGTimedTranslation
  Bodies.cpp
  Calls.cpp
  Survey.cpp
  TimedTranslator.cpp
  LINK FGGPaperTranslation)
