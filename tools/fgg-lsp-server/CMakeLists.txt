add_fgg_tool(fgg-lsp-server fgg-lsp-server.cpp
  LINK FGGConversion FGGToolchain MLIRLspServerLib LLVMSupportLSP)
