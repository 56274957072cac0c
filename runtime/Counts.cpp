//===- Counts.cpp - The counters of `--count` -----------------------------===//

#include "runtime/Runtime.h"

#include <cstdlib>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

using namespace fggrt;

/// See lib/Counting/Counter.h. Two threads may both map the file, to no harm.
static int64_t *mapCounters() {
  const char *path = std::getenv("FGG_COUNTS");
  int file = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
  void *start = file < 0 ? MAP_FAILED
                         : mmap(nullptr, lseek(file, 0, SEEK_END),
                                PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (start == MAP_FAILED)
    fatal("cannot open the file of counts");
  close(file);
  return static_cast<int64_t *>(start);
}

void fggrt::fggCount(int64_t index, int64_t amount) {
  static int64_t *counters;
  int64_t *known = __atomic_load_n(&counters, __ATOMIC_ACQUIRE);
  if (!known)
    __atomic_store_n(&counters, known = mapCounters(), __ATOMIC_RELEASE);
  __atomic_fetch_add(known + index, amount, __ATOMIC_RELAXED);
}
