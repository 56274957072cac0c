add_fgg_library(FGGAnalysis
  Components.cpp
  Growth.cpp
  InstanceCounts.cpp
  KnownArguments.cpp
  OpenFlow.cpp
  Positions.cpp
  Recovery.cpp
  TypeFlow.cpp
  LINK FGGSupport FGGTyping)
