# What plugins are built against, and how the tools provide it.

set(FGG_TOOLKIT_FOLDERS
  dialects lib/Analysis lib/Conversion/DictToFG lib/Conversion/FGGToDict lib/Plugin lib/Strategies
  lib/Support lib/Transforms)
set(FGG_TOOLKIT_FILES
  lib/Target/Backend.h lib/Target/Namespace.h lib/Target/Operators.h
  lib/Toolchain/Overwriting.h lib/Toolchain/Tool.h)

# fgg_forward_header(<old> <new>...): a released header that has moved.
function(fgg_forward_header old)
  list(TRANSFORM ARGN REPLACE "^.+$" "#include \"\\0\"\n" OUTPUT_VARIABLE lines)
  list(JOIN lines "" text)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${old} CONTENT "${text}")
endfunction()

fgg_forward_header(lib/Support/Core.h lib/Analysis/Core.h)
fgg_forward_header(lib/Support/Tool.h lib/Toolchain/Overwriting.h lib/Toolchain/Tool.h)
fgg_forward_header(lib/Transforms/Calls.h lib/Analysis/Calls.h lib/Transforms/GrowthBudget.h)
fgg_forward_header(lib/Transforms/FieldUses.h lib/Analysis/FieldUses.h)
fgg_forward_header(lib/Transforms/Targets.h lib/Analysis/Targets.h)

# A plugin shares classes with the tools, so its stamp has a checksum of them.
list(TRANSFORM FGG_TOOLKIT_FOLDERS APPEND /*.h OUTPUT_VARIABLE headers)
list(TRANSFORM FGG_TOOLKIT_FOLDERS APPEND /*.td OUTPUT_VARIABLE tables)
file(GLOB_RECURSE interface CONFIGURE_DEPENDS ${headers} ${tables} ${FGG_TOOLKIT_FILES})
set(FGG_VERSION_HEADER ${PROJECT_BINARY_DIR}/fgg/Version.h)
add_custom_command(OUTPUT ${FGG_VERSION_HEADER}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${interface}" -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${FGG_VERSION_HEADER} -P ${PROJECT_SOURCE_DIR}/cmake/WriteVersion.cmake
  DEPENDS ${interface} cmake/WriteVersion.cmake
  VERBATIM)
add_custom_target(FGGVersion DEPENDS ${FGG_VERSION_HEADER})

add_library(FGGPlugin INTERFACE)
add_library(FGG::Plugin ALIAS FGGPlugin)
set_property(TARGET FGGPlugin PROPERTY EXPORT_NAME Plugin)
add_dependencies(FGGPlugin FGGGenerated FGGVersion)
target_compile_features(FGGPlugin INTERFACE cxx_std_20)
target_compile_options(FGGPlugin INTERFACE -fno-exceptions)
target_include_directories(FGGPlugin INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR};${PROJECT_SOURCE_DIR}/include>"
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/fgg>)
target_include_directories(FGGPlugin SYSTEM INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR};${LLVM_INCLUDE_DIRS};${MLIR_INCLUDE_DIRS}>")
include(cmake/AddFGGPlugin.cmake)

# fgg_host_plugins(<tool>): links all of the libraries that plugins may call,
# and exports them. The tool stays static and at a fixed address, so that costs
# its start nothing.
function(fgg_host_plugins tool)
  set(libraries
    FGGAnalysis FGGDialectDict FGGDialectFG FGGDialectFGG FGGDictToFG FGGDictTransforms
    FGGPluginLoader FGGPolicies FGGStrategies FGGToDict
    FGGStrategyDictionaries FGGStrategyEngine FGGSupport FGGTarget FGGToolchain FGGTransforms FGGTyping
    LLVMSupport MLIRAnalysis MLIRArithDialect MLIRAsmParser MLIRCallInterfaces MLIRFuncDialect
    MLIRFunctionInterfaces MLIRIR MLIRParser MLIRPass MLIRRewrite
    MLIRSideEffectInterfaces MLIRSupport MLIRTransforms MLIRTransformUtils)
  list(TRANSFORM libraries REPLACE "^.+$" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE files)
  list(JOIN files , files)
  set(script ${PROJECT_SOURCE_DIR}/cmake/Exports.map)
  if(FGG_SANITIZE)
    set(script ${PROJECT_SOURCE_DIR}/cmake/SanitizedExports.map)
  endif()
  target_link_libraries(${tool} PRIVATE ${libraries})
  target_link_options(${tool} PRIVATE
    LINKER:--whole-archive,${files},--no-whole-archive
    LINKER:--export-dynamic,--version-script=${script}
    # A dump method of the wrapper of Z3 is kept though nothing calls it.
    LINKER:--defsym=Z3_model_to_string=0)
  set_property(TARGET ${tool} APPEND PROPERTY LINK_DEPENDS ${script})
endfunction()
