add_fgg_tool(fgg fgg.cpp LINK FGGDriver)
fgg_host_plugins(fgg)
