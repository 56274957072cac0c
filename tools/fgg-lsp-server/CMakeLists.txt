add_fgg_tool(fgg-lsp-server fgg-lsp-server.cpp
  LINK FGGConversion FGGSupport MLIRLspServerLib LLVMSupportLSP)
