option(FGG_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(FGG_SANITIZE "Build the compiler with ASan, UBSan and coverage for the fuzzer" OFF)

set(FGG_WARNING_FLAGS -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers
  $<$<BOOL:${FGG_WARNINGS_AS_ERRORS}>:-Werror>)

# What every C++ target of the compiler is built with.
add_library(FGGOptions INTERFACE)
target_include_directories(FGGOptions INTERFACE ${PROJECT_SOURCE_DIR})
target_include_directories(FGGOptions SYSTEM INTERFACE
  ${PROJECT_BINARY_DIR} ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS})
target_compile_options(FGGOptions INTERFACE ${FGG_WARNING_FLAGS}
  -fno-exceptions -ffunction-sections -fdata-sections -fno-pie)
target_link_options(FGGOptions INTERFACE -no-pie LINKER:--gc-sections)
if(FGG_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all)
  target_compile_options(FGGOptions INTERFACE -fno-omit-frame-pointer
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:FGG_UNSANITIZED>>>:${sanitizers}>")
  target_link_options(FGGOptions INTERFACE ${sanitizers})
endif()

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/Precompiled.cpp CONTENT "")
add_library(FGGPrecompiled OBJECT ${PROJECT_BINARY_DIR}/Precompiled.cpp)
target_link_libraries(FGGPrecompiled PRIVATE FGGOptions)
target_precompile_headers(FGGPrecompiled PRIVATE <cmake/Precompiled.h>)

# Lets checkouts share ccache's objects. The precompiled header holds absolute
# paths, so each checkout builds its own, and ccache reads a checksum of its
# source in its place (pch_external_checksum). CMake's second flag for it is
# redundant, and has a path that ccache does not make relative.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  set(CMAKE_CXX_COMPILE_OPTIONS_USE_PCH -Xclang -include-pch -Xclang <PCH_FILE>)
endif()
set_property(TARGET FGGPrecompiled PROPERTY CXX_COMPILER_LAUNCHER "")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/Precompiled.h)
file(SHA256 ${PROJECT_SOURCE_DIR}/cmake/Precompiled.h checksum)
file(CONFIGURE OUTPUT CMakeFiles/FGGPrecompiled.dir/cmake_pch.hxx.pch.sum
  CONTENT "${checksum} ${LLVM_PACKAGE_VERSION}")

# Everything that TableGen writes. Each target waits for it.
add_custom_target(FGGGenerated)

# fgg_tablegen(<file.td> <output> <generator flags>...)
function(fgg_tablegen source output)
  set(LLVM_TARGET_DEFINITIONS ${source})
  list(TRANSFORM MLIR_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE includes)
  tablegen(MLIR ${output} ${ARGN} -I${PROJECT_SOURCE_DIR} ${includes})
  file(RELATIVE_PATH name ${PROJECT_BINARY_DIR} ${CMAKE_CURRENT_BINARY_DIR}/${output})
  string(MAKE_C_IDENTIFIER ${name} name)
  add_custom_target(${name} DEPENDS ${TABLEGEN_OUTPUT})
  add_dependencies(FGGGenerated ${name})
endfunction()

function(fgg_configure_target name)
  cmake_parse_arguments(ARG "NO_MLIR" "" "LINK" ${ARGN})
  target_sources(${name} PRIVATE ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PRIVATE FGGOptions PUBLIC ${ARG_LINK})
  if(NOT ARG_NO_MLIR)
    add_dependencies(${name} FGGGenerated)
    target_precompile_headers(${name} REUSE_FROM FGGPrecompiled)
  endif()
endfunction()

# add_fgg_library(<name> <sources>... [NO_MLIR] [LINK <libraries>...])
# NO_MLIR leaves out the precompiled header.
function(add_fgg_library name)
  add_library(${name} STATIC)
  fgg_configure_target(${name} ${ARGN})
endfunction()

# add_fgg_tool(<name> <sources>... [LINK <libraries>...])
function(add_fgg_tool name)
  add_executable(${name})
  fgg_configure_target(${name} ${ARGN})
  install(TARGETS ${name} EXPORT FGGTargets)
endfunction()

# fgg_embed(<target> <file> <output>): writes the bytes of <file> as a C++
# initialiser list to <output> in the current binary folder, for #include.
function(fgg_embed target file output)
  get_filename_component(file ${file} ABSOLUTE)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${output})
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${output}
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${file} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
  target_sources(${target} PRIVATE ${output})
endfunction()
