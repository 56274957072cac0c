add_fgg_library(FGGAnalysis
  Calls.cpp
  Components.cpp
  Core.cpp
  CycleCuts.cpp
  Escapes.cpp
  FieldUses.cpp
  Growth.cpp
  InstanceCounts.cpp
  KnownArguments.cpp
  OpenFlow.cpp
  Positions.cpp
  Recovery.cpp
  Targets.cpp
  TypeFlow.cpp
  LINK FGGSupport FGGTyping)
