add_fgg_library(FGGDriver
  CommandLine.cpp
  Commands/Build.cpp
  Commands/Check.cpp
  Commands/Compare.cpp
  Commands/Emit.cpp
  Commands/Eval.cpp
  Commands/Gen.cpp
  Commands/Run.cpp
  Commands/Strategies.cpp
  Commands/Test.cpp
  Commands/Verify.cpp
  Compilation.cpp
  Driver.cpp
  Inputs.cpp
  Options.cpp
  Registration.cpp
  Reproducer.cpp
  LINK FGGCalculus FGGCompare FGGConversion FGGFrontend FGGGoBackend FGGPluginLoader FGGStrategies
       FGGTargetNative FGGToolchain FGGVerify MLIRParser MLIRPass MLIRTransforms)
