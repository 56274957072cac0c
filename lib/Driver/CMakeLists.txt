add_fgg_library(FGGDriver
  BuildChoice.cpp
  CommandLine.cpp
  Commands/Build.cpp
  Commands/Check.cpp
  Commands/Clean.cpp
  Commands/Compare.cpp
  Commands/Emit.cpp
  Commands/Eval.cpp
  Commands/Fmt.cpp
  Commands/Gen.cpp
  Commands/Lists.cpp
  Commands/Lsp.cpp
  Commands/Run.cpp
  Commands/Test.cpp
  Commands/Verify.cpp
  Compilation.cpp
  CountFlag.cpp
  Driver.cpp
  Inputs.cpp
  JoinedCompilation.cpp
  NativeTests.cpp
  Options.cpp
  Registration.cpp
  Reproducer.cpp
  SeparateBuild.cpp
  UnitCompilation.cpp
  UnitPlan.cpp
  LINK FGGAnalysisPrinting FGGBuiltinBackends FGGCalculus FGGCompare FGGConversion FGGCounting FGGFormat FGGFrontend
       FGGLanguageServer FGGPluginLoader FGGStrategies FGGToolchain FGGVerify MLIRArithDialect MLIRFuncDialect MLIRParser MLIRPass
       MLIRReconcileUnrealizedCasts MLIRTransforms)
