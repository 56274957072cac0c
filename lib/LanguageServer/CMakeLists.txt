add_fgg_library(FGGLanguageServer
  Analysis.cpp
  Completion.cpp
  Descriptions.cpp
  Names.cpp
  Project.cpp
  Server.cpp
  Sources.cpp
  Symbols.cpp
  Workspace.cpp
  LINK FGGFormat FGGFrontend LLVMSupportLSP)
