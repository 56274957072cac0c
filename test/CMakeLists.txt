configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

# Other tests build the examples as their users do, against an installed fgg.
add_fgg_plugin(switch ${PROJECT_SOURCE_DIR}/examples/plugin/Switch.cpp)
add_fgg_plugin(python ${PROJECT_SOURCE_DIR}/examples/backend/Python.cpp)
fgg_embed_text(python ${PROJECT_SOURCE_DIR}/examples/backend/runtime.py)
add_fgg_plugin(hot ${PROJECT_SOURCE_DIR}/examples/hot/Hot.cpp)
add_fgg_plugin(loops ${PROJECT_SOURCE_DIR}/examples/loops/Loops.cpp)
add_fgg_plugin(tags ${PROJECT_SOURCE_DIR}/examples/tags/Tags.cpp)
add_fgg_plugin(testing Plugins/Inputs/Testing.cpp)
foreach(plugin hot loops python switch tags testing)
  target_compile_options(${plugin} PRIVATE ${FGG_WARNING_FLAGS})
endforeach()
