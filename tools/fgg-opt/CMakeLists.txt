add_fgg_tool(fgg-opt fgg-opt.cpp LINK FGGDriver MLIROptLib LLVMRemarks)
fgg_host_plugins(fgg-opt)
