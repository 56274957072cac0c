add_fgg_library(FGGRuntime
  Channels.cpp
  Clock.cpp
  Complex.cpp
  Dictionaries.cpp
  ErasedValues.cpp
  Floats.cpp
  FormatScalars.cpp
  FormatValues.cpp
  Heap.cpp
  Map.cpp
  Marshal.cpp
  Methods.cpp
  Output.cpp
  Panic.cpp
  Patterns.cpp
  Print.cpp
  Scheduler.cpp
  Slices.cpp
  Stacks.cpp
  Start.cpp
  Stress.cpp
  Strings.cpp
  Values.cpp
  NO_MLIR
  LINK ${FGG_LIBGC} Boost::context)

# Programs get this code however the compiler itself is built. Fused arithmetic
# would round differently from Go's. Debuggers walk it by its frame pointers.
set_property(TARGET FGGRuntime PROPERTY FGG_UNSANITIZED ON)
target_compile_options(FGGRuntime PRIVATE
  -O2 -g0 -fno-rtti -fno-stack-protector -ffp-contract=off
  -U_FORTIFY_SOURCE -fno-omit-frame-pointer -momit-leaf-frame-pointer)

# All that an executable needs beside the program and the shared C library, as
# one object. Of libstdc++ it takes only std::to_chars.
set(parts)
foreach(name crt1.o crti.o libstdc++.a libgcc.a libc_nonshared.a crtn.o)
  fgg_find_toolchain_file(path ${name})
  list(APPEND parts ${path})
endforeach()
add_custom_command(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/Runtime.o
  COMMAND ${CMAKE_CXX_COMPILER} -r -nostdlib -fuse-ld=lld -o Runtime.o -Wl,--strip-debug
          -Wl,--whole-archive $<TARGET_FILE:FGGRuntime> -Wl,--no-whole-archive
          ${FGG_LIBGC} $<TARGET_FILE:Boost::context> ${parts}
  # Nothing unwinds, and lld misreads the padding in merged unwind tables.
  COMMAND ${CMAKE_OBJCOPY} --remove-section=.eh_frame Runtime.o
  DEPENDS FGGRuntime CMakeLists.txt)
add_custom_target(FGGRuntimeObject DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/Runtime.o)
