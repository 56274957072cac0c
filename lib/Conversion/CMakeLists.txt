add_subdirectory(FGToLLVM)
