cmake_minimum_required(VERSION 3.20)
project(fgg VERSION 0.2.0 LANGUAGES C CXX
  DESCRIPTION "Compiler for generic Go and Featherweight Generic Go")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/AddFGG.cmake)
include(cmake/Toolkit.cmake)

add_subdirectory(dialects)
add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools)
add_subdirectory(docs/reference)
add_subdirectory(test)

include(cmake/GoLibrary.cmake)
include(cmake/Install.cmake)
