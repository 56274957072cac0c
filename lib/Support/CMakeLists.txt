add_fgg_library(FGGSupport Tool.cpp NO_MLIR LINK LLVMSupport)
target_compile_definitions(FGGSupport PRIVATE FGG_VERSION="${PROJECT_VERSION}")
