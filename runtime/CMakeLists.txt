set(sources
  Clock.cpp
  Complex.cpp
  Counts.cpp
  Dictionaries.cpp
  ErasedValues.cpp
  Exponential.cpp
  Floats.cpp
  FormatScalars.cpp
  FormatValues.cpp
  Frames.cpp
  Goroutines/Alarms.cpp
  Goroutines/Bubbles.cpp
  Goroutines/Channels.cpp
  Goroutines/Gates.cpp
  Goroutines/Goroutines.cpp
  Goroutines/Monitor.cpp
  Goroutines/Poller.cpp
  Goroutines/Scheduler.cpp
  Goroutines/Semaphores.cpp
  Goroutines/Signals.cpp
  Goroutines/Stacks.cpp
  Goroutines/Workers.cpp
  Goroutines/World.cpp
  Heap/Allocation.cpp
  Heap/Collector.cpp
  Heap/Marking.cpp
  Heap/Pages.cpp
  Heap/Roots.cpp
  Heap/Stress.cpp
  Heap/Watches.cpp
  Library/Checksums.cpp
  Library/Entropy.cpp
  Library/Numbers.cpp
  Library/System.cpp
  Library/Types.cpp
  Map.cpp
  Marshal.cpp
  Methods.cpp
  Output.cpp
  Panic.cpp
  Patterns.cpp
  Print.cpp
  Searches.cpp
  Slices.cpp
  Start.cpp
  Strings.cpp
  Threads.cpp
  Traces.cpp
  Values.cpp)
add_fgg_library(FGGRuntime ${sources} NO_MLIR)

# Programs get this code however the compiler itself is built. Fused arithmetic
# would round differently from Go's. Stacks are walked by its frame pointers,
# and a switch of stacks pushes.
set_property(TARGET FGGRuntime PROPERTY FGG_UNSANITIZED ON)
target_compile_options(FGGRuntime PRIVATE
  -O2 -g0 -fno-rtti -fno-threadsafe-statics -fno-stack-protector -ffp-contract=off
  -U_FORTIFY_SOURCE -fno-omit-frame-pointer -momit-leaf-frame-pointer -mno-red-zone)

# The same under ThreadSanitizer, with goroutines that test it.
include(CheckLinkerFlag)
check_linker_flag(CXX -fsanitize=thread FGG_HAS_THREAD_SANITIZER)
if(FGG_HAS_THREAD_SANITIZER AND NOT FGG_SANITIZE AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_executable(fgg-runtime-tests)
  fgg_configure_target(fgg-runtime-tests
    ${sources} ${PROJECT_SOURCE_DIR}/test/Concurrency/Inputs/RuntimeTests.cpp NO_MLIR)
  target_compile_options(fgg-runtime-tests PRIVATE
    -gline-tables-only -fsanitize=thread -fno-omit-frame-pointer -mno-red-zone)
  target_link_options(fgg-runtime-tests PRIVATE -fsanitize=thread)
endif()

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
          ${parts}
  # Nothing unwinds, and lld misreads the padding in merged unwind tables.
  COMMAND ${CMAKE_OBJCOPY} --remove-section=.eh_frame Runtime.o
  DEPENDS FGGRuntime CMakeLists.txt)
add_custom_target(FGGRuntimeObject DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/Runtime.o)
