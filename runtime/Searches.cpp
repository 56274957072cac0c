//===- Searches.cpp - Finding and counting in strings ---------------------===//

#include "runtime/Library/Library.h"
#include "runtime/Runtime.h"

#include <algorithm>
#include <bit>

using namespace fggrt;

namespace {

constexpr int64_t pieceSize = 32;
using Piece [[clang::ext_vector_type(pieceSize)]] = int8_t;
using Bits [[clang::ext_vector_type(pieceSize)]] = bool;

/// A bit for each of the next bytes that is `wanted`.
uint32_t match(const char *data, char wanted) {
  Piece bytes;
  std::memcpy(&bytes, data, sizeof(bytes));
  return std::bit_cast<uint32_t>(
      __builtin_convertvector(bytes == int8_t(wanted), Bits));
}

} // namespace

/// It compares only where the first, the middle and the last byte are right.
int64_t fggrt::fggIndex(const char *data, int64_t length, const char *wanted,
                        int64_t wantedLength) {
  constexpr int64_t maxShortLength = 64;
  if (wantedLength <= 1)
    return wantedLength ? fggIndexByte(data, length, uint8_t(*wanted)) : 0;
  if (wantedLength > length)
    return -1;
  // That is never quadratic.
  if (wantedLength > maxShortLength) {
    const void *found = memmem(data, length, wanted, wantedLength);
    return found ? static_cast<const char *>(found) - data : -1;
  }

  int64_t middle = wantedLength / 2, last = wantedLength - 1, start = 0;
  auto isAt = [&](int64_t place) {
    return std::memcmp(data + place, wanted, wantedLength) == 0;
  };
  for (; start + last + pieceSize <= length; start += pieceSize)
    for (uint32_t likely = match(data + start, wanted[0]) &
                           match(data + start + middle, wanted[middle]) &
                           match(data + start + last, wanted[last]);
         likely; likely &= likely - 1)
      if (int64_t place = start + std::countr_zero(likely); isAt(place))
        return place;
  for (; start + last < length; ++start)
    if (data[start] == wanted[0] && data[start + last] == wanted[last] &&
        isAt(start))
      return start;
  return -1;
}

int64_t fggrt::fggIndexByte(const char *data, int64_t length, uint64_t wanted) {
  return int64_t(view({data, length}).find(char(wanted)));
}

int64_t fggrt::fggCountByte(const char *data, int64_t length, uint64_t wanted) {
  // Each lane counts in a byte.
  constexpr int64_t maxTurns = 127;
  using Sums [[clang::ext_vector_type(pieceSize)]] = int16_t;
  int64_t count = 0;
  while (int64_t turns = std::min(length / pieceSize, maxTurns)) {
    Piece counts = {}, bytes;
    for (length -= turns * pieceSize; turns--; data += pieceSize) {
      std::memcpy(&bytes, data, sizeof(bytes));
      counts -= bytes == int8_t(wanted);
    }
    count += __builtin_reduce_add(__builtin_convertvector(counts, Sums));
  }
  return count + std::count(data, data + length, char(wanted));
}
