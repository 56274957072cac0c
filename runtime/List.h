//===- List.h - An array that grows, outside the collected heap -----------===//

#ifndef FGG_RUNTIME_LIST_H
#define FGG_RUNTIME_LIST_H

#include "runtime/Runtime.h"

#include <sys/mman.h>

namespace fggrt {

/// Its memory comes straight from the system, so a signal handler can fill one.
/// It has no destructor: other threads may still use it while the process ends.
template <typename T>
class List {
public:
  T *begin() const { return items; }
  T *end() const { return items + count; }
  size_t size() const { return count; }
  bool empty() const { return count == 0; }
  T &operator[](size_t index) const { return items[index]; }

  [[gnu::always_inline]] void push(T item) {
    if (count == capacity) [[unlikely]]
      grow();
    items[count++] = item;
  }
  T pop() { return items[--count]; }
  void truncate(size_t newCount) { count = newCount; }
  void clear() { count = 0; }

private:
  [[gnu::noinline]] void grow() {
    size_t grown = capacity ? 2 * capacity : 4096 / sizeof(T);
    void *memory = mmap(nullptr, grown * sizeof(T), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
      fatal("out of memory");
    if (items) {
      std::memcpy(memory, static_cast<void *>(items), count * sizeof(T));
      munmap(static_cast<void *>(items), capacity * sizeof(T));
    }
    items = static_cast<T *>(memory);
    capacity = grown;
  }

  T *items = nullptr;
  size_t count = 0, capacity = 0;
};

} // namespace fggrt

#endif // FGG_RUNTIME_LIST_H
