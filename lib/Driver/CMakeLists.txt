add_fgg_library(FGGDriver
  Build.cpp
  Campaign.cpp
  CommandLine.cpp
  Check.cpp
  Compilation.cpp
  Diagnostics.cpp
  Driver.cpp
  Emit.cpp
  EmitModule.cpp
  Eval.cpp
  Excerpt.cpp
  Execution.cpp
  Faults.cpp
  Gen.cpp
  Inputs.cpp
  Options.cpp
  Registration.cpp
  Reproducer.cpp
  Run.cpp
  SourceCampaign.cpp
  Strategies.cpp
  Test.cpp
  Verification.cpp
  Verify.cpp
  LINK FGGRandomCore FGGCompare FGGConversion FGGFrontend FGGPluginLoader FGGRandomSource
       FGGStrategies FGGSupport FGGTargetGo FGGTargetNative FGGToolchain MLIRParser MLIRPass
       MLIRTransforms)

add_subdirectory(Compare)
