//===- Numbers.cpp - Random numbers, hashes, and the exponential ----------===//

#include "runtime/Goroutines/Goroutine.h"
#include "runtime/Library/Library.h"

#include <algorithm>
#include <cmath>

using namespace fggrt;

namespace {

constexpr uint64_t salts[] = {0xC3A5F1D98E67B42D, 0xA7E29B15D48CF369,
                              0x8F4C6D2B39E1A757};

/// Every bit of the result depends on every bit of `word`.
uint64_t spread(uint64_t word) {
  return foldProduct(foldProduct(word ^ salts[0], salts[1]) ^ word, salts[2]);
}

/// Shibata's method, as Go has it on this processor: a series for a sixteenth
/// of the reduced argument, which is then squared four times.
template <bool IsFused>
[[gnu::always_inline]] inline double computeExp(double x) {
  constexpr double upperLn2 = 0.69314718055966295651160180568695068359375,
                   lowerLn2 = 0.28235290563031577122588448175013436e-12;
  auto multiplyAdd = [](double a, double b, double c)
                         __attribute__((always_inline)) {
                           return IsFused ? __builtin_fma(a, b, c) : a * b + c;
                         };
  double twos = __builtin_rint(x * M_LOG2E);
  x = multiplyAdd(-lowerLn2, twos, multiplyAdd(-upperLn2, twos, x)) / 16;
  double series = 1.0 / 40320;
  for (double factorial : {5040, 720, 120, 24, 6, 2, 1})
    series = multiplyAdd(series, x, 1 / factorial);
  x *= series;
  for (int squared = 0; squared < 3; ++squared)
    x *= x + 2;
  x = multiplyAdd(x, x + 2, 1);

  auto getPower = [](int64_t exponent) __attribute__((always_inline)) {
    return std::bit_cast<double>((exponent + 1023) << 52);
  };
  auto exponent = int64_t(twos);
  if (exponent > -1023)
    return x * getPower(exponent);
  return exponent < -1075 ? 0 : x * getPower(exponent + 1022) * getPower(-1022);
}

#ifdef __x86_64__
[[gnu::target("fma")]]
#endif
double computeFusedExp(double x) {
  return computeExp<true>(x);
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

double fggrt::fggExp(double exponent) {
  constexpr double greatest = 7.09782712893384e+02, surelyZero = -1000;
  if (std::isnan(exponent))
    return exponent;
  if (exponent > greatest || exponent < surelyZero)
    return exponent > 0 ? INFINITY : 0;
#ifdef __x86_64__
  if (!__builtin_cpu_supports("fma"))
    return computeExp<false>(exponent);
#endif
  return computeFusedExp(exponent);
}
