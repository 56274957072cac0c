add_fgg_library(FGGCounting
  Counter.cpp
  Events.cpp
  LINK FGGAnalysis FGGSupport FGGTyping)
