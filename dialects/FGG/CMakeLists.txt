fgg_tablegen(FGGTypes.td FGGDialect.h.inc -gen-dialect-decls -dialect=fgg)
fgg_tablegen(FGGTypes.td FGGDialect.cpp.inc -gen-dialect-defs -dialect=fgg)
fgg_tablegen(FGGTypes.td FGGTypes.h.inc -gen-typedef-decls -typedefs-dialect=fgg)
fgg_tablegen(FGGTypes.td FGGTypes.cpp.inc -gen-typedef-defs -typedefs-dialect=fgg)
fgg_tablegen(FGGOps.td FGGOps.h.inc -gen-op-decls)
fgg_tablegen(FGGOps.td FGGOps.cpp.inc -gen-op-defs)

add_fgg_library(FGGDialectFGG FGGOps.cpp FGGTypes.cpp LINK FGGDialectFG)
