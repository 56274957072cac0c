# lld's libraries are named directly, because its package depends on the shared
# LLVM. Its link-time optimiser wants Polly, which is not there to link.
find_library(FGG_LLD_ELF lldELF HINTS ${LLVM_LIBRARY_DIRS} REQUIRED)
find_library(FGG_LLD_COMMON lldCommon HINTS ${LLVM_LIBRARY_DIRS} REQUIRED)
set_property(TARGET LLVMExtensions PROPERTY INTERFACE_LINK_LIBRARIES LLVMSupport)

add_fgg_library(FGGTargetNative
  CodeGeneration.cpp
  Compilation.cpp
  Conventions.cpp
  FastPaths.cpp
  FrameRecords.cpp
  HoistChecks.cpp
  InlinePolicy.cpp
  KeepBases.cpp
  Link.cpp
  LiveSlots.cpp
  NativeBackend.cpp
  Optimize.cpp
  Parts.cpp
  Run.cpp
  RuntimeGlue.cpp
  Safepoints.cpp
  Twins.cpp
  UnusedMethods.cpp
  LINK FGGConversion FGGExecutable FGGRuntime FGGTarget
       MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation MLIRTargetLLVMIRExport
       ${FGG_LLD_ELF} ${FGG_LLD_COMMON}
       LLVMDTLTO LLVMLTO LLVMOption LLVMOrcDebugging LLVMOrcJIT LLVMPasses LLVMFrontendOpenMP
       LLVM${LLVM_NATIVE_ARCH}CodeGen LLVM${LLVM_NATIVE_ARCH}AsmParser)

fgg_embed(FGGTargetNative ${PROJECT_BINARY_DIR}/runtime/Runtime.o Runtime.o.inc)
add_dependencies(FGGTargetNative FGGRuntimeObject)

# lld initialises every target, for bitcode inputs that it never gets here.
# Linking them all in would double the compiler's size and slow its start.
set(omitted _Z18getPollyPluginInfov)
foreach(target IN LISTS LLVM_TARGETS_TO_BUILD)
  if(NOT target STREQUAL LLVM_NATIVE_ARCH)
    foreach(part Target TargetInfo TargetMC AsmPrinter AsmParser)
      list(APPEND omitted LLVMInitialize${target}${part})
    endforeach()
  endif()
endforeach()
# lld also resets every command-line option, those of plugins among them.
set(reset _ZN4llvm2cl25ResetAllOptionOccurrencesEv)
list(APPEND omitted __wrap_${reset})
list(TRANSFORM omitted REPLACE "^(.+)$" "LINKER:--defsym=\\1=fggOmittedFromLLVM")
target_link_options(FGGTargetNative INTERFACE ${omitted} LINKER:--wrap=${reset})
