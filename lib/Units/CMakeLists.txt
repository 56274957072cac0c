add_fgg_library(FGGUnits
  Exports.cpp
  Importer.cpp
  Interface.cpp
  LINK FGGAnalysis FGGToolchain FGGTransforms MLIRBytecodeReader MLIRBytecodeWriter)
