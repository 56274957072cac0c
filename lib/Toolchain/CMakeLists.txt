add_fgg_library(FGGToolchain
  Cache.cpp
  Errors.cpp
  Faults.cpp
  GoCommand.cpp
  Output.cpp
  Overwriting.cpp
  Process.cpp
  Records.cpp
  Tool.cpp
  LINK LLVMSupport MLIRSupport)
set_property(SOURCE Tool.cpp PROPERTY COMPILE_DEFINITIONS FGG_VERSION="${PROJECT_VERSION}")

# Apart, so that the other tools need no code generator.
add_fgg_library(FGGExecutable
  Executable.cpp
  LINK LLVMObject LLVM${LLVM_NATIVE_ARCH}CodeGen LLVM${LLVM_NATIVE_ARCH}Disassembler)
