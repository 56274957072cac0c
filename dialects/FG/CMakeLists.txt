fgg_tablegen(FGDialect.td FGDialect.h.inc -gen-dialect-decls -dialect=fg)
fgg_tablegen(FGDialect.td FGDialect.cpp.inc -gen-dialect-defs -dialect=fg)
fgg_tablegen(FGEnums.td FGEnums.h.inc -gen-enum-decls)
fgg_tablegen(FGEnums.td FGEnums.cpp.inc -gen-enum-defs)
fgg_tablegen(FGTypes.td FGTypes.h.inc -gen-typedef-decls -typedefs-dialect=fg)
fgg_tablegen(FGTypes.td FGTypes.cpp.inc -gen-typedef-defs -typedefs-dialect=fg)
fgg_tablegen(FGOps.td FGOps.h.inc -gen-op-decls)
fgg_tablegen(FGOps.td FGOps.cpp.inc -gen-op-defs)

add_fgg_library(FGGDialectFG
  FGFolding.cpp
  FGOps.cpp
  FGSyntax.cpp
  FGTypes.cpp
  LINK MLIRIR MLIRBytecodeOpInterface MLIRInferTypeOpInterface MLIRSideEffectInterfaces)
