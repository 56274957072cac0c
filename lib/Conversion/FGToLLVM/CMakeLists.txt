fgg_tablegen(Passes.td Passes.h.inc -gen-pass-decls)

add_fgg_library(FGGConversion
  CallEmitter.cpp
  ConvertFGToLLVM.cpp
  DataValues.cpp
  DebugInfo.cpp
  DebugTypes.cpp
  Descriptors.cpp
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
  NumberedTypes.cpp
  ProgramLowering.cpp
  ProvidedFunctions.cpp
  StaticData.cpp
  Units/ErasedValues.cpp
  Units/LinkedTypes.cpp
  Units/LinkNames.cpp
  Units/LowerErased.cpp
  Units/LowerUnsafe.cpp
  Units/Patterns.cpp
  Units/TypeIds.cpp
  Units/UnitLowering.cpp
  ValueEmitter.cpp
  LINK FGGAnalysis FGGTransforms FGGTyping MLIRLLVMDialect MLIRPass LLVMCore LLVMAsmParser LLVMBitReader LLVMBitWriter)
