cmake_minimum_required(VERSION 3.20)

# fgg is built with Clang.
if(NOT DEFINED ENV{CXX} AND NOT DEFINED CMAKE_CXX_COMPILER)
  find_program(CMAKE_CXX_COMPILER NAMES clang++-22 clang++ c++)
endif()
project(switch LANGUAGES CXX)

find_package(FGG 0.1 REQUIRED)
add_fgg_plugin(switch Switch.cpp)

# The target `check` runs the tests.
set(llvm_tools ${FGG_LLVM_PREFIX}/bin)
configure_file(test/lit.site.cfg.py.in test/lit.site.cfg.py @ONLY)
add_custom_target(check COMMAND ${llvm_tools}/lit -sv ${PROJECT_BINARY_DIR}/test USES_TERMINAL)
add_dependencies(check switch)
