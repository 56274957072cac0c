add_fgg_tool(fgg fgg.cpp LINK FGGDriver)
fgg_host_plugins(fgg)
# The keys of the build cache have it.
target_link_options(fgg PRIVATE LINKER:--build-id)
