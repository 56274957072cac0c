configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

# Other tests build the example as its users do, against an installed fgg.
add_fgg_plugin(switch ${PROJECT_SOURCE_DIR}/examples/plugin/Switch.cpp)
add_fgg_plugin(testing Plugins/Inputs/Testing.cpp)
foreach(plugin switch testing)
  target_compile_options(${plugin} PRIVATE ${FGG_WARNING_FLAGS})
endforeach()
