cmake_minimum_required(VERSION 3.20)

# fgg is built with Clang.
if(NOT DEFINED ENV{CXX} AND NOT DEFINED CMAKE_CXX_COMPILER)
  find_program(CMAKE_CXX_COMPILER NAMES clang++-22 clang++ c++)
endif()
project(tags LANGUAGES CXX)

find_package(FGG 0.2 REQUIRED)
add_fgg_plugin(tags Tags.cpp)
