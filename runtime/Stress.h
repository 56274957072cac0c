//===- Stress.h - A mode that shows the collector's faults early ----------===//
//
// With FGG_GC_STRESS set, a collection comes every few allocations, and what it
// frees is overwritten at once. A program that has lost a live object then
// reads nonsense, where it would otherwise mostly read the old contents.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_STRESS_H
#define FGG_RUNTIME_STRESS_H

#include "runtime/Runtime.h"

namespace fggrt {

/// Reads the environment. Returns whether the mode is on.
bool initStress();

/// Whether a collection should come before the next allocation.
bool isStressCollectionDue();

/// Makes `object` one that is overwritten when it dies.
void watchObject(void *object, uint64_t size, bool hasPointers);

/// To be called between marking and sweeping.
void poisonUnmarked();

} // namespace fggrt

#endif // FGG_RUNTIME_STRESS_H
