//===- Bubbles.cpp - Counting the active goroutines of a synctest bubble --===//
//
// A goroutine belongs to the bubble of the one that started it. It is active
// unless it is dormant. Package internal/synctest does the rest, each time that
// none is.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Library/Library.h"

using namespace fggrt;

void fggrt::addActivity(Bubble *bubble, int64_t change) {
  if ((std::atomic_ref(bubble->activeCount) += change) == 0)
    fggRelease(&bubble->idleness);
}

void fggrt::joinBubble(Goroutine *goroutine, Bubble *bubble) {
  goroutine->bubble = bubble;
  ++std::atomic_ref(bubble->memberCount);
  addActivity(bubble, 1);
}

void fggrt::leaveBubble(Goroutine *goroutine) {
  --std::atomic_ref(goroutine->bubble->memberCount);
  addActivity(goroutine->bubble, -1);
}

Bubble *fggrt::fggGetBubble() { return getRunning()->bubble; }

void fggrt::fggSetBubble(Bubble *bubble) { getRunning()->bubble = bubble; }

void fggrt::fggAddActivity(Bubble *bubble, int64_t change) {
  addActivity(bubble, change);
}
