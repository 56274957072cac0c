//===- Exponential.cpp - The exponential function, to Go's last bit -------===//

#include "runtime/Runtime.h"

#include <bit>
#include <cmath>

namespace {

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
