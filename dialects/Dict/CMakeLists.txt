fgg_tablegen(DictTypes.td DictDialect.h.inc -gen-dialect-decls -dialect=dict)
fgg_tablegen(DictTypes.td DictDialect.cpp.inc -gen-dialect-defs -dialect=dict)
fgg_tablegen(DictTypes.td DictTypes.h.inc -gen-typedef-decls -typedefs-dialect=dict)
fgg_tablegen(DictTypes.td DictTypes.cpp.inc -gen-typedef-defs -typedefs-dialect=dict)
fgg_tablegen(DictOps.td DictOps.h.inc -gen-op-decls)
fgg_tablegen(DictOps.td DictOps.cpp.inc -gen-op-defs)

add_fgg_library(FGGDialectDict DictOps.cpp LINK FGGDialectFG)
