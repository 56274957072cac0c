add_fgg_library(FGGCompare
  CodeSize.cpp
  Contest.cpp
  HTML.cpp
  JSON.cpp
  Launcher.cpp
  Results.cpp
  Table.cpp
  LINK FGGDriver LLVMObject LLVM${LLVM_NATIVE_ARCH}Disassembler)

fgg_embed(FGGCompare Page.css Page.css.inc)
