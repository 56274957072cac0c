//===- Numbers.cpp - Random numbers and hashes ----------------------------===//

#include "runtime/Goroutines/Goroutine.h"
#include "runtime/Library/Library.h"

#include <algorithm>

using namespace fggrt;

namespace {

constexpr uint64_t salts[] = {0xC3A5F1D98E67B42D, 0xA7E29B15D48CF369,
                              0x8F4C6D2B39E1A757};

/// Every bit of the result depends on every bit of `word`.
uint64_t spread(uint64_t word) {
  return foldProduct(foldProduct(word ^ salts[0], salts[1]) ^ word, salts[2]);
}

} // namespace

uint64_t fggrt::fggRandom() {
  return spread(getWorker().randomState += hashFactor);
}

uint64_t fggrt::fggHashSeeded(const char *data, uint64_t size, uint64_t seed) {
  constexpr uint64_t pieceSize = 16;
  uint64_t key = spread(seed), hash = key ^ size * hashFactor;
  auto absorb = [&](uint64_t first, uint64_t second) {
    hash = foldProduct(first ^ key, second ^ hash ^ salts[1]) + hash;
  };
  for (; size >= pieceSize; size -= pieceSize, data += pieceSize)
    absorb(read<uint64_t>(data), read<uint64_t>(data + 8));
  if (size == sizeof(uint64_t)) {
    absorb(read<uint64_t>(data), 0);
  } else if (size > 0) {
    uint64_t rest[2] = {};
    std::memcpy(rest, data, size);
    absorb(rest[0], rest[1]);
  }
  return spread(hash);
}
