add_fgg_library(FGGConversion
  ConvertFGToLLVM.cpp
  Descriptors.cpp
  Dispatch.cpp
  Emitter.cpp
  EscapeAnalysis.cpp
  Layout.cpp
  LowerCalls.cpp
  LowerControl.cpp
  LowerMaps.cpp
  LowerMemory.cpp
  LowerStrings.cpp
  LowerValues.cpp
  ModuleBuilder.cpp
  ProgramLowering.cpp
  ProvidedFunctions.cpp
  ValueEmitter.cpp
  LINK FGGTyping MLIRLLVMDialect MLIRPass LLVMCore LLVMAsmParser LLVMBitReader LLVMBitWriter)
