add_fgg_library(FGGAnalysis
  Calls.cpp
  Components.cpp
  Core.cpp
  Descent.cpp
  Escapes.cpp
  FieldUses.cpp
  Growth.cpp
  InstanceCounts.cpp
  KnownArguments.cpp
  OpenFlow.cpp
  Positions.cpp
  Puns.cpp
  Recovery.cpp
  TargetFlow.cpp
  Targets.cpp
  TextMethods.cpp
  TypeFlow.cpp
  LINK FGGSupport FGGTyping)

add_subdirectory(Print)
