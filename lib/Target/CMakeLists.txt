add_subdirectory(Go)
