add_fgg_library(FGGPluginLoader Loader.cpp LINK FGGStrategies FGGTarget LLVMObject ${CMAKE_DL_LIBS})
add_dependencies(FGGPluginLoader FGGVersion)
