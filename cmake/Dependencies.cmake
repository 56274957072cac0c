find_package(MLIR 22.1 REQUIRED CONFIG)
list(APPEND CMAKE_MODULE_PATH ${MLIR_CMAKE_DIR} ${LLVM_CMAKE_DIR})
include(TableGen)

# Distributions make their static MLIR libraries depend on the shared LLVM,
# whose relocations cost each start of a tool tens of milliseconds. Drop that
# edge (and one to Z3, which nothing here calls); targets name the static LLVM
# components that they use instead.
function(fgg_unlink_shared_llvm)
  foreach(target IN LISTS ARGN)
    get_target_property(libraries ${target} INTERFACE_LINK_LIBRARIES)
    if(libraries)
      list(TRANSFORM libraries REPLACE "^LLVM$" LLVMSupport)
      list(FILTER libraries EXCLUDE REGEX "libz3")
      list(REMOVE_ITEM libraries ${target})
      set_property(TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES ${libraries})
    endif()
  endforeach()
endfunction()

fgg_unlink_shared_llvm(LLVMSupport ${MLIR_EXPORTED_TARGETS})

# The path of a start-up object or a library of the C toolchain.
function(fgg_find_toolchain_file variable name)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name}
    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  file(REAL_PATH ${path} path)
  set(${variable} ${path} PARENT_SCOPE)
endfunction()
