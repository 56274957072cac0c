add_fgg_tool(fgg-opt fgg-opt.cpp
  LINK FGGSupport FGGTyping MLIROptLib MLIRTransforms LLVMRemarks)
link_if_present(fgg-opt FGGStrategies FGGConversion)
