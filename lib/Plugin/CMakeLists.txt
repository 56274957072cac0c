add_fgg_library(FGGPluginLoader Loader.cpp LINK FGGStrategies LLVMObject ${CMAKE_DL_LIBS})
add_dependencies(FGGPluginLoader FGGVersion)
