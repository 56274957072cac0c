//===- Floats.cpp - Floating-point numbers as text, and math --------------===//

#include "runtime/Runtime.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <numbers>

using namespace fggrt;

namespace {

/// Appends a magnitude in C's notation, with the fewest digits that identify it
/// if `precision` is negative.
void appendChars(Buffer &out, double value, std::chars_format format,
                 int64_t precision, int64_t bits) {
  size_t start = out.text().size();
  bool isLong = format == std::chars_format::fixed && value > 1e20;
  size_t room = (isLong ? 320 : 32) + std::max<int64_t>(precision, 0);
  char *first = out.extend(room), *last = first + room;
  if (precision >= 0)
    last = std::to_chars(first, last, value, format, int(precision)).ptr;
  else if (bits == 32)
    last = std::to_chars(first, last, float(value), format).ptr;
  else
    last = std::to_chars(first, last, value, format).ptr;
  out.truncate(start + (last - first));
}

void appendExponent(Buffer &out, char letter, int64_t exponent,
                    int64_t minDigits) {
  out << letter << (exponent < 0 ? '-' : '+');
  out.appendDigits(std::abs(exponent), 10, minDigits);
}

/// The significant digits of a magnitude, d.ddd × 10^exponent.
class Decimal {
public:
  /// Rounds to `count` digits, or if that is negative takes the shortest.
  Decimal(double value, int64_t count, int64_t bits) {
    Buffer scientific;
    appendChars(scientific, value, std::chars_format::scientific, count - 1,
                bits);
    const char *next = scientific.terminate();
    for (; *next != 'e'; ++next)
      if (*next != '.')
        digits << *next;
    exponent = std::strtol(next + 1, nullptr, 10);
    size_t lastNonZero = digits.text().find_last_not_of('0');
    digits.truncate(lastNonZero == Text::npos ? 1 : lastNonZero + 1);
  }

  int64_t getExponent() const { return exponent; }

  void appendScientific(Buffer &out, char letter) const {
    appendWithPoint(out, 1);
    appendExponent(out, letter, exponent, 2);
  }

  void appendFixed(Buffer &out) const {
    if (exponent >= 0)
      return appendWithPoint(out, exponent + 1);
    out << "0.";
    out.appendCopies(-exponent - 1, '0');
    out << digits.text();
  }

private:
  void appendWithPoint(Buffer &out, size_t wholeDigits) const {
    Text rest = digits.text();
    size_t available = std::min(wholeDigits, rest.size());
    out << takeFront(rest, available);
    out.appendCopies(wholeDigits - available, '0');
    rest.remove_prefix(available);
    if (!rest.empty())
      out << '.' << rest;
  }

  Buffer digits;
  int64_t exponent;
};

void appendGeneral(Buffer &out, double value, char letter, int64_t precision,
                   int64_t bits) {
  constexpr int64_t shortestLimit = 6;
  if (precision == 0)
    precision = 1;
  Decimal decimal(value, precision, bits);
  int64_t exponent = decimal.getExponent();
  if (exponent < -4 || exponent >= (precision < 0 ? shortestLimit : precision))
    decimal.appendScientific(out, letter);
  else
    decimal.appendFixed(out);
}

/// `%b`: the stored mantissa and a power of two.
void appendBinary(Buffer &out, double value, int64_t bits) {
  int mantissaBits = bits == 32 ? 24 : 53;
  int minExponent = bits == 32 ? -149 : -1074;
  int exponent = 0;
  std::frexp(value, &exponent);
  exponent =
      value == 0 ? minExponent : std::max(exponent - mantissaBits, minExponent);
  out.appendDigits(uint64_t(std::ldexp(value, -exponent)), 10);
  appendExponent(out, 'p', exponent, 1);
}

void appendHexadecimal(Buffer &out, double value, bool upper,
                       int64_t precision) {
  constexpr int64_t fractionDigits = 13;
  int exponent = 0;
  double mantissa = 2 * std::frexp(value, &exponent);
  exponent -= value != 0;
  int64_t digits =
      precision < 0 ? fractionDigits : std::min(precision, fractionDigits);
  auto scaled = uint64_t(std::nearbyint(std::ldexp(mantissa, 4 * digits)));
  if (scaled >> (4 * digits) > 1) {
    scaled /= 2;
    ++exponent;
  }
  for (; precision < 0 && digits > 0 && scaled % 16 == 0; --digits)
    scaled /= 16;

  out << (upper ? "0X" : "0x") << (value == 0 ? '0' : '1');
  if (digits > 0) {
    out << '.';
    out.appendDigits(scaled % (uint64_t(1) << 4 * digits), 16, digits, upper);
    out.appendCopies(precision - digits, '0');
  }
  appendExponent(out, upper ? 'P' : 'p', exponent, 2);
}

} // namespace

void fggrt::appendComplex(Buffer &out, Complex value, int64_t bits) {
  Buffer second;
  appendFloat(out << '(', value.real, 'g', -1, bits);
  appendFloat(second, value.imaginary, 'g', -1, bits);
  bool hasSign = second.text().find_first_of("+-") == 0;
  out << (hasSign ? "" : "+") << second.text() << "i)";
}

void fggrt::appendFloat(Buffer &out, double value, char format,
                        int64_t precision, int64_t bits) {
  if (bits == 32)
    value = float(value);
  if (!std::isfinite(value)) {
    out << (std::isnan(value) ? "NaN" : value < 0 ? "-Inf" : "+Inf");
    return;
  }
  if (Text("beEfgGxX").find(format) == Text::npos) {
    out << '%' << format;
    return;
  }
  if (std::signbit(value))
    out << '-';
  value = std::fabs(value);

  switch (format) {
  case 'b':
    return appendBinary(out, value, bits);
  case 'x':
  case 'X':
    return appendHexadecimal(out, value, format == 'X', precision);
  case 'g':
  case 'G':
    return appendGeneral(out, value, format == 'G' ? 'E' : 'e', precision,
                         bits);
  case 'f':
    if (precision < 0)
      return Decimal(value, -1, bits).appendFixed(out);
    return appendChars(out, value, std::chars_format::fixed, precision, bits);
  default:
    Buffer text;
    appendChars(text, value, std::chars_format::scientific, precision, bits);
    for (char byte : text.text())
      out << (byte == 'e' ? format : byte);
  }
}

String fggrt::fggFormatFloat(double value, uint64_t format, int64_t precision,
                             int64_t bits) {
  if (bits != 32 && bits != 64)
    panicWith(ErrorKind::Plain,
              "strconv: illegal AppendFloat/FormatFloat bitSize");
  Buffer out;
  appendFloat(out, value, char(format), precision, bits);
  return copyString(out.text());
}

double fggrt::fggParseFloat(const char *data, int64_t length, int64_t bits) {
  Buffer text;
  for (char byte : view({data, length}))
    if (byte != '_')
      text << byte;
  const char *digits = text.terminate();
  return bits == 32 ? std::strtof(digits, nullptr)
                    : std::strtod(digits, nullptr);
}

// The C library rounds these three better than Go does, and a program's output
// would show the difference.

/// Multiplies out the whole part of the exponent by repeated squaring.
double fggrt::fggPow(double base, double exponent) {
  double whole = 0;
  double fraction = std::modf(std::fabs(exponent), &whole);
  if (!std::isfinite(base) || base == 0 || !(whole < 0x1p63) ||
      (base < 0 && fraction != 0))
    return std::pow(base, exponent);
  if (std::fabs(exponent) == 0.5)
    return exponent > 0 ? std::sqrt(base) : 1 / std::sqrt(base);
  if (fraction > 0.5) {
    --fraction;
    ++whole;
  }

  // Powers of two are kept apart, so that no step overflows.
  double result = fraction == 0 ? 1 : std::exp(fraction * std::log(base));
  int resultScale = 0, squareScale = 0;
  double square = std::frexp(base, &squareScale);
  for (auto rest = uint64_t(whole); rest; rest /= 2) {
    if (std::abs(squareScale) > 1 << 12)
      return std::pow(base, exponent);
    if (rest % 2) {
      result *= square;
      resultScale += squareScale;
    }
    int carry = 0;
    square = std::frexp(square * square, &carry);
    squareScale = 2 * squareScale + carry;
  }
  return exponent < 0 ? std::ldexp(1 / result, -resultScale)
                      : std::ldexp(result, resultScale);
}

double fggrt::fggLog2(double value) {
  int exponent = 0;
  double mantissa = std::frexp(value, &exponent);
  if (mantissa == 0.5)
    return exponent - 1;
  return exponent + std::log(mantissa) * std::numbers::log2e;
}

double fggrt::fggLog10(double value) {
  return std::log(value) * std::numbers::log10e;
}
