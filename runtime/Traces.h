//===- Traces.h - How a program reports its end ---------------------------===//

#ifndef FGG_RUNTIME_TRACES_H
#define FGG_RUNTIME_TRACES_H

#include "runtime/Goroutines/Goroutine.h"

namespace fggrt {

// Each prints to standard error what GOTRACEBACK asks for, and exits with 2.

/// After `report`, shows the running goroutine.
[[noreturn]] void reportPanic(Text report);
/// For the last worker, when all others rest.
[[noreturn]] void reportDeadlock();
/// For the monitor.
[[noreturn]] void dumpAndExit(Text heading);
/// For a signal handler, with the registers at the fault.
[[noreturn]] void reportOverflow(const Goroutine &goroutine,
                                 uintptr_t stackPointer,
                                 uintptr_t framePointer);
/// Prints only `report`. Safe in a signal handler, and on any thread.
[[noreturn]] void crash(Text report);

} // namespace fggrt

#endif // FGG_RUNTIME_TRACES_H
