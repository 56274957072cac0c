//===- Complex.cpp - Dividing complex numbers -----------------------------===//

#include "runtime/Runtime.h"

#include <cmath>

using namespace fggrt;

namespace {

/// Smith's method, which scales by the divisor's larger part.
Complex divideScaled(double a, double b, double c, double d) {
  if (std::fabs(c) >= std::fabs(d)) {
    double ratio = d / c, scale = c + ratio * d;
    return {(a + b * ratio) / scale, (b - a * ratio) / scale};
  }
  double ratio = c / d, scale = d + ratio * c;
  return {(a * ratio + b) / scale, (b * ratio - a) / scale};
}

/// The part of an infinite number's direction: 1 or 0, with the sign.
double getDirection(double part) {
  return std::copysign(std::isinf(part) ? 1.0 : 0.0, part);
}

} // namespace

/// (a + bi) / (c + di). Infinities and zeros are as in Annex G of C99.
Complex fggrt::fggDivideComplex(double a, double b, double c, double d) {
  Complex result = divideScaled(a, b, c, d);
  if (!std::isnan(result.real) || !std::isnan(result.imaginary))
    return result;
  if (c == 0 && d == 0 && (!std::isnan(a) || !std::isnan(b)))
    return {std::copysign(HUGE_VAL, c) * a, std::copysign(HUGE_VAL, c) * b};

  auto timesConjugate = [&](double factor) {
    return Complex{factor * (a * c + b * d), factor * (b * c - a * d)};
  };
  if ((std::isinf(a) || std::isinf(b)) && std::isfinite(c) &&
      std::isfinite(d)) {
    a = getDirection(a);
    b = getDirection(b);
    return timesConjugate(HUGE_VAL);
  }
  if ((std::isinf(c) || std::isinf(d)) && std::isfinite(a) &&
      std::isfinite(b)) {
    c = getDirection(c);
    d = getDirection(d);
    return timesConjugate(0);
  }
  return result;
}
