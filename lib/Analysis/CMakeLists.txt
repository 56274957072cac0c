add_fgg_library(FGGAnalysis Growth.cpp Positions.cpp TypeFlow.cpp LINK FGGTyping)
