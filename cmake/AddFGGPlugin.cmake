# add_fgg_plugin(<name> <sources>...): builds <name>.so.
#
# It links no library. fgg, MLIR and LLVM's support library come from the tool
# that loads it, and a second copy of any of them would clash with that one.
function(add_fgg_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE FGG::Plugin)
  set_target_properties(${name} PROPERTIES PREFIX "" CXX_SCAN_FOR_MODULES OFF)
endfunction()

# fgg_embed_text(<plugin> <file>): lets the plugin include "<file's name>.inc",
# which is the file's text as a string literal.
function(fgg_embed_text name file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  cmake_path(GET file FILENAME base)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name}.embedded)
  file(CONFIGURE OUTPUT ${folder}/${base}.inc CONTENT "R\"fgg(@text@)fgg\"\n" @ONLY)
  target_include_directories(${name} PRIVATE ${folder})
endfunction()
