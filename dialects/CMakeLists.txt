add_subdirectory(Dict)
add_subdirectory(FG)
add_subdirectory(FGG)
add_subdirectory(Typing)
