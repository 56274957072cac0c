//===- Watches.cpp - Finalizers, cleanups, weak pointers and pools --------===//
//
// A watch is a root, and hides the address of its object. When that is found
// dead, the watch joins the *deaths*, which a goroutine of package runtime
// takes. What an object with a finalizer points to stays alive, so that
// finalizers run from the outside in.
//
// An *aging* watch is a pool's. Each collection makes its object the previous
// one, and so drops the one before.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"
#include "runtime/Library/Library.h"

using namespace fggrt;

namespace {

/// It guards the rest, unless the world is stopped.
Lock lock;
List<Watch *> watches;
struct {
  Watch *firstDeath, *lastDeath;
  Closure *onDeaths;
} roots;
bool isHandlingDeaths;

/// Empty unless the watch is of that kind, and its object is not marked.
std::span<char> findUnmarked(const Watch &watch, Watch::Kind kind) {
  std::span object =
      watch.kind == kind ? heap.findObject(~watch.hidden) : std::span<char>();
  return object.empty() || heap.isMarked(object.data()) ? std::span<char>()
                                                        : object;
}

/// Returns whether there were any.
bool noteDeaths(Watch::Kind kind) {
  const Watch *lastBefore = roots.lastDeath;
  for (Watch *watch : watches) {
    if (findUnmarked(*watch, kind).empty())
      continue;
    if (kind == Watch::Kind::Finalizer) {
      watch->object = fggReveal(watch);
      addRoots(static_cast<void *>(&watch->object), sizeof(void *));
    }
    watch->hidden = 0;
    (roots.lastDeath ? roots.lastDeath->next : roots.firstDeath) = watch;
    roots.lastDeath = watch;
  }
  return roots.lastDeath != lastBefore;
}

} // namespace

void fggrt::addWatchRoots() {
  size_t keptCount = 0;
  for (Watch *watch : watches) {
    bool isAging = watch->kind == Watch::Kind::Aging;
    if (isAging && !(watch->previous = std::exchange(watch->object, nullptr)))
      watch->kind = Watch::Kind::Cancelled;
    if (watch->kind != Watch::Kind::Cancelled)
      watches[keptCount++] = watch;
  }
  watches.truncate(keptCount);
  addRoots(static_cast<void *>(watches.begin()), keptCount * sizeof(void *));
  addRoots(&roots, sizeof(roots));
}

void fggrt::settleWatches(LiveSize &live) {
  bool hasMore = false;
  for (const Watch *watch : watches) {
    std::span object = findUnmarked(*watch, Watch::Kind::Finalizer);
    if (object.empty() || !heap.hasPointers(object.data()))
      continue;
    addRoots(object.data(), object.size());
    hasMore = true;
  }
  if (hasMore)
    live += finishMarking();
  noteDeaths(Watch::Kind::Weak);
  if (noteDeaths(Watch::Kind::Finalizer))
    live += finishMarking();
  noteDeaths(Watch::Kind::Cleanup);

  size_t keptCount = 0;
  for (Watch *watch : watches)
    if (watch->hidden || watch->kind == Watch::Kind::Aging)
      watches[keptCount++] = watch;
  watches.truncate(keptCount);
}

void fggrt::reportDeaths() {
  if (!roots.firstDeath || std::exchange(isHandlingDeaths, true))
    return;
  expectGoroutines();
  enqueue(createGoroutine(roots.onDeaths, /*isOfRuntime=*/true));
}

void fggrt::fggAddWatch(Watch *watch, Closure *onDeaths) {
  Holding holding(lock);
  watches.push(watch);
  if (onDeaths)
    roots.onDeaths = onDeaths;
}

Watch *fggrt::fggTakeDeaths() {
  Holding holding(lock);
  Watch *first = roots.firstDeath;
  if (!first)
    isHandlingDeaths = false;
  else if (!(roots.firstDeath = std::exchange(first->next, nullptr)))
    roots.lastDeath = nullptr;
  return first;
}

int64_t fggrt::fggHasDeaths() {
  Holding holding(lock);
  return isHandlingDeaths;
}

void *fggrt::fggReveal(const Watch *watch) {
  return reinterpret_cast<void *>(watch->hidden ? ~watch->hidden : 0);
}

void *fggrt::fggFindObject(void *address) {
  return heap.findObject(uintptr_t(address)).data();
}
