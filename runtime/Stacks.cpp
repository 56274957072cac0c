//===- Stacks.cpp - Address space for stacks ------------------------------===//

#include "runtime/Scheduler.h"

#include <sys/mman.h>

using namespace fggrt;

namespace {

/// Compiled code probes its frames. The runtime's are all smaller than this.
constexpr size_t guardSize = size_t(1) << 17;

/// A process may have only some 65,000 mappings, and `mprotect` splits one in
/// two. Linux 6.13 and later have guards that do not.
bool installGuard(void *start) {
  constexpr int guardAdvice = 102;
  return madvise(start, guardSize, guardAdvice) == 0 ||
         mprotect(start, guardSize, PROT_NONE) == 0;
}

} // namespace

/// Only the pages that a program touches cost memory. Under a limit on address
/// space, a smaller stack has to do.
Stack fggrt::reserveStack(size_t wantedSize) {
  for (size_t size = wantedSize; size > guardSize; size /= 2) {
    void *start =
        mmap(nullptr, guardSize + size, PROT_READ | PROT_WRITE,
             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (start == MAP_FAILED)
      continue;
    madvise(start, guardSize + size, MADV_NOHUGEPAGE);
    if (!installGuard(start))
      break;
    return {static_cast<char *>(start) + guardSize, size};
  }
  return {};
}

bool fggrt::isInGuard(Stack stack, const void *address) {
  return uintptr_t(stack.data()) - uintptr_t(address) - 1 < guardSize;
}
