add_fgg_library(FGGDriver
  Build.cpp
  Campaign.cpp
  Check.cpp
  Compilation.cpp
  Diagnostics.cpp
  Driver.cpp
  Emit.cpp
  Eval.cpp
  Excerpt.cpp
  Execution.cpp
  Faults.cpp
  Gen.cpp
  GoToolchain.cpp
  Options.cpp
  Output.cpp
  Process.cpp
  Registration.cpp
  Reproducer.cpp
  Run.cpp
  SourceCampaign.cpp
  Strategies.cpp
  Verification.cpp
  Verify.cpp
  LINK FGGCalculus FGGCompare FGGConversion FGGFrontend FGGPluginLoader FGGRandomSource
       FGGStrategies FGGSupport FGGTargetGo FGGTargetNative MLIRParser MLIRPass
       MLIRTransforms)

add_subdirectory(Compare)
