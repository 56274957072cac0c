add_fgg_library(FGGSupport Generics.cpp Tool.cpp LINK FGGDialectFGG)
set_property(SOURCE Tool.cpp PROPERTY COMPILE_DEFINITIONS FGG_VERSION="${PROJECT_VERSION}")
