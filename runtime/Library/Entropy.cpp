//===- Entropy.cpp - The kernel's random bytes, without a system call -----===//
//
// Since 6.11, Linux has `getrandom` in its vDSO. Each thread gives it memory of
// its own, which the kernel wipes on a fork.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Goroutine.h"
#include "runtime/Library/Library.h"

#include <dlfcn.h>
#include <sys/mman.h>

using namespace fggrt;

/// Without a `fill` if the kernel has none.
static Generator makeGenerator() {
  constexpr Generator absent = {.isSought = true};
  void *kernel = dlopen("linux-vdso.so.1", RTLD_LAZY | RTLD_NOLOAD);
  auto fill = reinterpret_cast<decltype(Generator::fill)>(
      kernel ? dlsym(kernel, "__vdso_getrandom") : nullptr);
  struct {
    uint32_t stateSize, protection, flags, reserved[13];
  } wanted = {};
  if (!fill || fill(nullptr, 0, 0, &wanted, SIZE_MAX) != 0)
    return absent;
  void *state = mmap(nullptr, wanted.stateSize, int(wanted.protection),
                     int(wanted.flags), -1, 0);
  return state == MAP_FAILED ? absent
                             : Generator{fill, state, wanted.stateSize, true};
}

int64_t fggrt::fggFillRandomly(char *data, uint64_t size, uint64_t flags) {
  Generator &generator = getWorker().generator;
  if (!generator.isSought)
    generator = makeGenerator();
  return generator.fill ? generator.fill(data, size, flags, generator.state,
                                         generator.stateSize)
                        : -1;
}
