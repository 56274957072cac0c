//===- Constant.h - Exact constants ---------------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CONSTANT_H
#define FGG_LIB_FRONTEND_CHECK_CONSTANT_H

#include "dialects/FG/FGTypes.h"
#include "lib/Frontend/Syntax/Token.h"
#include "llvm/ADT/APInt.h"

#include <memory>
#include <optional>

namespace mlir::fgg::frontend {

/// A boolean, a string, or a complex number with rational parts. Whether a
/// number is an integer, a float or complex is a matter of its type, which is
/// kept elsewhere.
class Constant {
public:
  static Constant ofBool(bool value);
  static Constant ofString(std::string value);
  static Constant ofInteger(int64_t value);
  static Constant ofParts(const Constant &real, const Constant &imaginary);
  /// Reads a number that the lexer has accepted. Fails if it is far too large.
  static std::optional<Constant> parse(StringRef literal, bool isFloat);

  bool isBool() const { return kind == Kind::Bool; }
  bool isString() const { return kind == Kind::String; }
  bool isNumber() const { return kind == Kind::Number; }
  bool isReal() const { return isNumber() && !imaginary; }
  bool isInteger() const { return isReal() && denominator.isOne(); }
  bool isZero() const { return isReal() && numerator.isZero(); }
  bool isNegative() const { return isReal() && numerator.isNegative(); }

  bool getBool() const { return !numerator.isZero(); }
  const std::string &getString() const { return text; }
  /// An integer's value, if it fits.
  std::optional<int64_t> getInt64() const;
  std::optional<uint64_t> getUint64() const;
  double getDouble() const;
  Constant getReal() const;
  Constant getImaginary() const { return imaginary ? *imaginary : Constant(); }
  /// About the logarithm of a number's magnitude, to base two.
  int getExponent() const;

  /// The value as `type` holds it, rounded for a float; nothing if it cannot.
  std::optional<Constant> representAs(fg::BasicType type) const;

  /// Applies an operator other than a shift or a comparison to constants that
  /// it is defined on. `truncates` makes a division one of integers.
  Constant apply(Tok op, const Constant &rhs, bool truncates = false) const;
  Constant shift(Tok op, unsigned count) const;
  bool compare(Tok op, const Constant &rhs) const;

  /// A text that equal constants, and only they, share.
  std::string getKey() const;
  /// A text that `decode` makes the same constant of.
  std::string encode() const;
  static Constant decode(StringRef text);
  /// An exact expression for a boolean or a real number. `isFloat` makes even a
  /// whole one a floating-point constant.
  std::string spell(bool isFloat) const;

  /// A short form for messages.
  std::string describe() const;

private:
  enum class Kind : uint8_t { Bool, String, Number };

  static Constant ofRatio(const APInt &numerator, const APInt &denominator);
  static Constant ofScaled(const APInt &mantissa, int exponent);
  Constant applyComplex(Tok op, const Constant &rhs) const;
  APFloat round(const llvm::fltSemantics &semantics) const;

  Kind kind = Kind::Number;
  /// Signed, in lowest terms, and no wider than they need to be.
  APInt numerator{64, 0};
  APInt denominator{64, 1};
  /// Null if it is zero.
  std::shared_ptr<const Constant> imaginary;
  std::string text;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CONSTANT_H
