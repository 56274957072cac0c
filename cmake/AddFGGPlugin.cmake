# add_fgg_plugin(<name> <sources>...): builds <name>.so.
#
# It links no library. fgg, MLIR and LLVM's support library come from the tool
# that loads it, and a second copy of any of them would clash with that one.
function(add_fgg_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE FGG::Plugin)
  set_target_properties(${name} PROPERTIES PREFIX "" CXX_SCAN_FOR_MODULES OFF)
endfunction()
