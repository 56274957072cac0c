add_subdirectory(DictToFG)
add_subdirectory(FGGToDict)
add_subdirectory(FGToLLVM)
