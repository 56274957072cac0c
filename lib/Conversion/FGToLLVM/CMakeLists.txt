fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls)

add_fgg_library(FGGConversion
  ConvertFGToLLVM.cpp
  DataValues.cpp
  DebugInfo.cpp
  DebugTypes.cpp
  Descriptors.cpp
  Dispatch.cpp
  ErrorTypes.cpp
  InstructionBuilder.cpp
  Layout.cpp
  Literals.cpp
  LowerCalls.cpp
  LowerChannels.cpp
  LowerComplex.cpp
  LowerControl.cpp
  LowerMaps.cpp
  LowerMemory.cpp
  LowerStrings.cpp
  LowerSwitches.cpp
  LowerValues.cpp
  MapTypes.cpp
  ModuleBuilder.cpp
  ProgramLowering.cpp
  ProvidedFunctions.cpp
  Sites.cpp
  StaticData.cpp
  ValueEmitter.cpp
  LINK FGGAnalysis FGGTransforms FGGTyping MLIRLLVMDialect MLIRPass LLVMCore LLVMAsmParser LLVMBitReader LLVMBitWriter)
