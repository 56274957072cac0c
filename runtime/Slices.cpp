//===- Slices.cpp - Growing slices to the capacities that Go gives --------===//

#include "runtime/Runtime.h"

#include <algorithm>
#include <array>
#include <bit>

using namespace fggrt;

namespace {

/// Go's allocator rounds sizes up to these, and `cap` shows by how much.
constexpr uint16_t goSizes[] = {
    8,     16,    24,    32,    48,    64,    80,    96,    112,   128,
    144,   160,   176,   192,   208,   224,   240,   256,   288,   320,
    352,   384,   416,   448,   480,   512,   576,   640,   704,   768,
    896,   1024,  1152,  1280,  1408,  1536,  1792,  2048,  2304,  2688,
    3072,  3200,  3456,  4096,  4864,  5376,  6144,  6528,  6784,  6912,
    8192,  9472,  9728,  10240, 10880, 12288, 13568, 14336, 16384, 18432,
    19072, 20480, 21760, 24576, 27264, 28672, 32768};

/// Larger objects with pointers start with a header.
constexpr uint64_t maxHeaderlessSize = 512;

constexpr auto goSizesByWords = [] {
  std::array<uint16_t, maxHeaderlessSize / 8 + 1> sizes = {};
  for (size_t words = 0; words < sizes.size(); ++words)
    sizes[words] = *std::ranges::lower_bound(goSizes, 8 * words);
  return sizes;
}();

uint64_t roundAsGo(uint64_t size, bool hasPointers) {
  constexpr uint64_t headerSize = 8, pageSize = 8192;
  if (size <= maxHeaderlessSize)
    return goSizesByWords[(size + 7) / 8];
  if (size > std::end(goSizes)[-1] - headerSize)
    return (size + pageSize - 1) / pageSize * pageSize;
  uint64_t header = hasPointers ? headerSize : 0;
  return *std::ranges::lower_bound(goSizes, size + header) - header;
}

uint64_t chooseCapacity(uint64_t capacity, uint64_t needed) {
  constexpr uint64_t doublingLimit = 256;
  if (needed > 2 * capacity)
    return needed;
  if (capacity < doublingLimit)
    return 2 * capacity;
  while (capacity < needed)
    capacity += (capacity + 3 * doublingLimit) / 4;
  return capacity;
}

} // namespace

Span fggrt::fggGrowSlice(const char *data, int64_t length, int64_t capacity,
                         int64_t newLength, uint64_t elementSize,
                         int64_t hasPointers) {
  if (elementSize == 0)
    return {allocateBytes(0), newLength};
  uint64_t size =
      roundAsGo(chooseCapacity(capacity, newLength) * elementSize, hasPointers);
  uint64_t count = std::has_single_bit(elementSize)
                       ? size >> std::countr_zero(elementSize)
                       : size / elementSize;
  return {allocateCopy({data, length * elementSize}, size, hasPointers),
          int64_t(count)};
}
