add_fgg_tool(fgg fgg.cpp LINK FGGDriver)
