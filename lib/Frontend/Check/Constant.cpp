//===- Constant.cpp - Exact constants -------------------------------------===//

#include "lib/Frontend/Check/Constant.h"

#include "dialects/Typing/Quote.h"
#include "lib/Frontend/Syntax/Limits.h"
#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

#include <cmath>

namespace mlir::fgg::frontend {

/// A fraction with a longer denominator is rounded, as Go's compiler does.
static constexpr unsigned exactBits = 4096;
static constexpr unsigned roundedBits = 512;

static APInt shrink(const APInt &value) {
  return value.sextOrTrunc(std::max(64U, value.getSignificantBits()));
}

/// Both at a width that holds their sum.
static std::pair<APInt, APInt> widen(const APInt &lhs, const APInt &rhs) {
  unsigned width = std::max(
      {64U, lhs.getSignificantBits() + 1, rhs.getSignificantBits() + 1});
  return {lhs.sextOrTrunc(width), rhs.sextOrTrunc(width)};
}

static APInt multiply(const APInt &lhs, const APInt &rhs) {
  unsigned width = lhs.getSignificantBits() + rhs.getSignificantBits();
  return shrink(lhs.sextOrTrunc(width) * rhs.sextOrTrunc(width));
}

static APInt shiftLeft(const APInt &value, unsigned count) {
  return shrink(value.sext(value.getBitWidth() + count).shl(count));
}

static APInt powerOfTen(unsigned exponent) {
  APInt result(64, 1);
  for (APInt square(64, 10); exponent > 0; exponent /= 2) {
    if (exponent % 2 != 0)
      result = multiply(result, square);
    square = multiply(square, square);
  }
  return result;
}

/// `numerator / denominator` times two to `scale`, cut to an integer that is
/// odd if it is inexact, so that rounding it again is right.
static APInt divideScaled(const APInt &numerator, const APInt &denominator,
                          int scale) {
  auto [top, bottom] = widen(shiftLeft(numerator, std::max(scale, 0)),
                             shiftLeft(denominator, std::max(-scale, 0)));
  APInt quotient, remainder;
  APInt::udivrem(top.abs(), bottom, quotient, remainder);
  if (!remainder.isZero())
    quotient.setBit(0);
  return shrink(top.isNegative() ? -quotient : quotient);
}

Constant Constant::ofBool(bool value) {
  Constant result = ofInteger(value ? 1 : 0);
  result.kind = Kind::Bool;
  return result;
}

Constant Constant::ofString(std::string value) {
  Constant result;
  result.kind = Kind::String;
  result.text = std::move(value);
  return result;
}

Constant Constant::ofInteger(int64_t value) {
  Constant result;
  result.numerator = APInt(64, value, /*isSigned=*/true);
  return result;
}

Constant Constant::ofParts(const Constant &real, const Constant &imaginary) {
  Constant result = real;
  if (!imaginary.isZero())
    result.imaginary = std::make_shared<Constant>(imaginary);
  return result;
}

Constant Constant::getReal() const {
  Constant result = *this;
  result.imaginary = nullptr;
  return result;
}

Constant Constant::ofRatio(const APInt &numerator, const APInt &denominator) {
  Constant result;
  if (denominator.isOne()) {
    result.numerator = shrink(numerator);
    return result;
  }
  auto [top, bottom] = widen(numerator, denominator);
  APInt common = llvm::APIntOps::GreatestCommonDivisor(top.abs(), bottom.abs());
  if (bottom.isNegative())
    common.negate();
  result.numerator = shrink(top.sdiv(common));
  result.denominator = shrink(bottom.sdiv(common));
  if (result.denominator.getBitWidth() <= exactBits)
    return result;
  int scale = static_cast<int>(roundedBits) - result.getExponent();
  return ofScaled(divideScaled(result.numerator, result.denominator, scale),
                  -scale);
}

Constant Constant::ofScaled(const APInt &mantissa, int exponent) {
  Constant result;
  if (mantissa.isZero() || exponent < -static_cast<int>(limits::floatExponent))
    return result;
  unsigned zeros = mantissa.countr_zero();
  exponent += static_cast<int>(zeros);
  result.numerator = shiftLeft(mantissa.ashr(zeros), std::max(exponent, 0));
  result.denominator = shiftLeft(APInt(64, 1), std::max(-exponent, 0));
  return result;
}

static APInt parseDigits(StringRef digits, unsigned radix) {
  APInt value(64, 0);
  digits.getAsInteger(radix, value);
  return shrink(value.zext(value.getBitWidth() + 1));
}

std::optional<Constant> Constant::parse(StringRef literal, bool isFloat) {
  if (literal.consume_back("i")) {
    std::optional<Constant> part = parse(literal, isFloat);
    return part ? std::optional(ofParts({}, *part)) : std::nullopt;
  }
  std::string plain = literal.lower();
  llvm::erase(plain, '_');
  if (!isFloat)
    return ofRatio(parseDigits(plain, /*radix=*/0), APInt(64, 1));

  StringRef number = plain;
  bool isHex = number.consume_front("0x");
  auto [digits, exponentText] = number.split(isHex ? 'p' : 'e');
  auto [whole, fraction] = digits.split('.');
  APInt mantissa = parseDigits((whole + fraction).str(), isHex ? 16 : 10);
  bool isTiny = exponentText.consume_front("-");
  exponentText.consume_front("+");
  constexpr int beyondAnyLiteral = 4 * limits::literalLength;
  int exponent = 0;
  if (!exponentText.empty() && exponentText.getAsInteger(10, exponent))
    exponent = INT_MAX;
  if (mantissa.isZero() || exponent > beyondAnyLiteral)
    return isTiny || mantissa.isZero() ? std::optional(Constant())
                                       : std::nullopt;
  exponent = (isTiny ? -exponent : exponent) -
             static_cast<int>(fraction.size()) * (isHex ? 4 : 1);
  if (isHex)
    return ofScaled(mantissa, exponent);
  return ofRatio(multiply(mantissa, powerOfTen(std::max(exponent, 0))),
                 powerOfTen(std::max(-exponent, 0)));
}

std::optional<int64_t> Constant::getInt64() const {
  return isInteger() ? numerator.trySExtValue() : std::nullopt;
}

std::optional<uint64_t> Constant::getUint64() const {
  return isInteger() && !isNegative() ? numerator.tryZExtValue() : std::nullopt;
}

int Constant::getExponent() const {
  if (imaginary)
    return std::max(getReal().getExponent(), imaginary->getExponent());
  return static_cast<int>(numerator.getSignificantBits()) -
         static_cast<int>(denominator.getActiveBits());
}

APFloat Constant::round(const llvm::fltSemantics &semantics) const {
  // A quad holds this many bits exactly, so only the last step rounds.
  constexpr int precision = 100;
  constexpr auto mode = APFloat::rmNearestTiesToEven;
  int scale = precision - getExponent();
  APFloat value(APFloat::IEEEquad());
  value.convertFromAPInt(divideScaled(numerator, denominator, scale),
                         /*IsSigned=*/true, mode);
  value = llvm::scalbn(value, -scale, mode);
  bool losesInfo = false;
  value.convert(semantics, mode, &losesInfo);
  return value;
}

double Constant::getDouble() const {
  // No constant is a negative zero.
  return round(APFloat::IEEEdouble()).convertToDouble() + 0.0;
}

std::optional<Constant> Constant::representAs(fg::BasicType type) const {
  if (isNumber() && type.isComplex()) {
    std::optional<Constant> first = getReal().representAs(type.getPart()),
                            second = getImaginary().representAs(type.getPart());
    return first && second ? std::optional(ofParts(*first, *second))
                           : std::nullopt;
  }
  if (isReal() && type.isFloating()) {
    double value = round(type.getWidth() == 32 ? APFloat::IEEEsingle()
                                               : APFloat::IEEEdouble())
                       .convertToDouble();
    if (std::isinf(value))
      return std::nullopt;
    constexpr int precision = std::numeric_limits<double>::digits;
    int exponent = 0;
    auto mantissa = static_cast<int64_t>(
        std::ldexp(std::frexp(value, &exponent), precision));
    return ofScaled(APInt(64, mantissa, /*isSigned=*/true),
                    exponent - precision);
  }
  bool fits = (isBool() && type.isBool()) || (isString() && type.isString());
  if (isInteger() && type.isIntegral())
    fits = type.isSigned() ? numerator.isSignedIntN(type.getWidth())
                           : !isNegative() && numerator.isIntN(type.getWidth());
  return fits ? std::optional(*this) : std::nullopt;
}

/// (a + bi) op (c + di).
Constant Constant::applyComplex(Tok op, const Constant &rhs) const {
  Constant a = getReal(), b = getImaginary();
  Constant c = rhs.getReal(), d = rhs.getImaginary();
  if (op == Tok::Plus || op == Tok::Minus)
    return ofParts(a.apply(op, c), b.apply(op, d));
  if (op == Tok::Star)
    return ofParts(a.apply(op, c).apply(Tok::Minus, b.apply(op, d)),
                   a.apply(op, d).apply(Tok::Plus, b.apply(op, c)));
  Constant conjugate = ofParts(c, Constant().apply(Tok::Minus, d));
  Constant top = apply(Tok::Star, conjugate);
  Constant norm = rhs.apply(Tok::Star, conjugate).getReal();
  // The square of a tiny divisor may have been rounded to zero.
  if (norm.isZero())
    return ofScaled(APInt(64, 1), 2 * limits::floatExponent);
  return ofParts(top.getReal().apply(op, norm),
                 top.getImaginary().apply(op, norm));
}

Constant Constant::apply(Tok op, const Constant &rhs, bool truncates) const {
  if (imaginary || rhs.imaginary)
    return applyComplex(op, rhs);
  if (isString())
    return ofString(text + rhs.text);
  if (isBool())
    return ofBool(op == Tok::AndAnd ? getBool() && rhs.getBool()
                                    : getBool() || rhs.getBool());
  APInt common = multiply(denominator, rhs.denominator);
  auto [left, right] = widen(multiply(numerator, rhs.denominator),
                             multiply(rhs.numerator, denominator));
  switch (op) {
  case Tok::Plus:
    return ofRatio(left + right, common);
  case Tok::Minus:
    return ofRatio(left - right, common);
  case Tok::Star:
    return ofRatio(multiply(numerator, rhs.numerator), common);
  case Tok::Slash:
    return truncates ? ofRatio(left.sdiv(right), common) : ofRatio(left, right);
  case Tok::Percent:
    return ofRatio(left.srem(right), common);
  case Tok::And:
    return ofRatio(left & right, common);
  case Tok::Or:
    return ofRatio(left | right, common);
  case Tok::Caret:
    return ofRatio(left ^ right, common);
  case Tok::AndNot:
    return ofRatio(left & ~right, common);
  default:
    llvm_unreachable("not an arithmetic operator");
  }
}

Constant Constant::shift(Tok op, unsigned count) const {
  return ofRatio(op == Tok::ShiftLeft
                     ? shiftLeft(numerator, count)
                     : numerator.ashr(std::min(count, numerator.getBitWidth())),
                 denominator);
}

bool Constant::compare(Tok op, const Constant &rhs) const {
  auto [left, right] = widen(multiply(numerator, rhs.denominator),
                             multiply(rhs.numerator, denominator));
  bool less = isString() ? text < rhs.text : left.slt(right);
  bool equal = text == rhs.text && left == right &&
               (!(imaginary || rhs.imaginary) ||
                getImaginary().compare(Tok::Equal, rhs.getImaginary()));
  switch (op) {
  case Tok::Equal:
    return equal;
  case Tok::NotEqual:
    return !equal;
  case Tok::Less:
    return less;
  case Tok::LessEqual:
    return less || equal;
  case Tok::Greater:
    return !less && !equal;
  default:
    return !less;
  }
}

std::string Constant::getKey() const {
  if (isString())
    return text;
  return llvm::toString(numerator, 16, /*Signed=*/true) + "/" +
         llvm::toString(denominator, 16, /*Signed=*/true) +
         (imaginary ? "," + imaginary->getKey() : "");
}

std::string Constant::encode() const {
  return (isBool() ? "b" : isString() ? "s" : "n") + getKey();
}

Constant Constant::decode(StringRef text) {
  if (text.consume_front("s"))
    return ofString(text.str());
  if (text.consume_front("b"))
    return ofBool(!text.starts_with("0"));
  auto readRatio = [](StringRef ratio) {
    auto read = [](StringRef digits) {
      return APInt(digits.size() * 4 + 64, digits, 16);
    };
    auto [top, bottom] = ratio.split('/');
    return ratio.empty() ? Constant() : ofRatio(read(top), read(bottom));
  };
  auto [real, imaginary] = text.drop_front().split(',');
  return ofParts(readRatio(real), readRatio(imaginary));
}

std::string Constant::spell(bool isFloat) const {
  if (isBool())
    return describe();
  std::string top = llvm::toString(numerator, 10, /*Signed=*/true);
  if (isInteger())
    return isFloat || numerator.getSignificantBits() > limits::integerBits
               ? top + ".0"
               : top;
  constexpr unsigned maxDecimals = 100;
  for (unsigned decimals = 1; decimals <= maxDecimals; ++decimals) {
    Constant scaled =
        ofRatio(multiply(numerator.sext(numerator.getBitWidth() + 1).abs(),
                         powerOfTen(decimals)),
                denominator);
    if (!scaled.isInteger())
      continue;
    std::string digits = scaled.spell(false);
    digits.insert(
        0, std::max<size_t>(decimals + 1, digits.size()) - digits.size(), '0');
    return (isNegative() ? "-" : "") +
           digits.insert(digits.size() - decimals, ".");
  }
  return top + ".0 / " + llvm::toString(denominator, 10, /*Signed=*/true) +
         ".0";
}

std::string Constant::describe() const {
  if (isBool())
    return getBool() ? "true" : "false";
  if (isString())
    return quoteLikeGo(abbreviate(text));
  if (imaginary)
    return "(" + getReal().describe() + " + " + imaginary->describe() + "i)";
  if (isInteger() && numerator.getBitWidth() <= 128)
    return llvm::toString(numerator, 10, /*Signed=*/true);
  SmallString<32> digits;
  round(APFloat::IEEEquad()).toString(digits, /*FormatPrecision=*/6);
  return digits.str().lower();
}

} // namespace mlir::fgg::frontend
