add_fgg_library(FGGStrategyEngine
  Body.cpp
  BodyContainers.cpp
  BodyTypeSets.cpp
  Dispatch.cpp
  EmitCalls.cpp
  EmitMaps.cpp
  EmitMemory.cpp
  Emitter.cpp
  IRBuilder.cpp
  Instances.cpp
  Layout.cpp
  Lowering.cpp
  Output.cpp
  PolicyPass.cpp
  TypeLowering.cpp
  LINK FGGAnalysis FGGSupport MLIRPass)
