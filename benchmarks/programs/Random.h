// The generator of the Go programs, for their twins in C++.

#pragma once

#include <cstdint>

struct Random {
  uint64_t state;

  int64_t below(int64_t n) {
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return (state >> 33) * n >> 31;
  }
};
