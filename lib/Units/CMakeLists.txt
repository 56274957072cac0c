add_fgg_library(FGGUnits
  Exports.cpp
  Importer.cpp
  Interface.cpp
  Joining.cpp
  LINK FGGAnalysis FGGToolchain FGGTransforms MLIRBytecodeReader MLIRBytecodeWriter)
