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
  Passes.cpp
  Process.cpp
  Run.cpp
  LINK FGGSupport FGGTargetGo FGGTyping MLIRParser MLIRPass MLIRTransforms)
