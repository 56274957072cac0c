add_fgg_library(FGGDriver
  Build.cpp
  Check.cpp
  Compilation.cpp
  Diagnostics.cpp
  Driver.cpp
  Emit.cpp
  GoToolchain.cpp
  Options.cpp
  Output.cpp
  Process.cpp
  Registration.cpp
  Run.cpp
  LINK FGGConversion FGGFrontend FGGStrategies FGGSupport FGGTargetGo
       FGGTargetNative MLIRParser MLIRPass MLIRTransforms)
