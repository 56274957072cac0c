add_subdirectory(Go)
add_subdirectory(Native)
