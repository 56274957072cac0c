//===- Scalars.cpp - Operators and constants ------------------------------===//

#include "lib/Calculus/Scalars.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Unicode.h"

#include <charconv>
#include <cmath>
#include <compare>

namespace mlir::fgg::calculus {

static constexpr StringLiteral kRule = "r-operator";

//===----------------------------------------------------------------------===//
// Operators
//===----------------------------------------------------------------------===//

static int64_t getInt(Attribute attr) {
  return cast<IntegerAttr>(attr).getValue().getSExtValue();
}

static double getFloat(Attribute attr) {
  return cast<FloatAttr>(attr).getValueAsDouble();
}

static Attribute computeUnary(fg::UnaryKind kind, Attribute input) {
  Builder builder(input.getContext());
  if (kind == fg::UnaryKind::Not)
    return builder.getBoolAttr(!cast<BoolAttr>(input).getValue());
  if (isa<FloatAttr>(input))
    return builder.getF64FloatAttr(-getFloat(input));
  uint64_t bits = getInt(input);
  return builder.getI64IntegerAttr(kind == fg::UnaryKind::Neg ? -bits : ~bits);
}

/// A divisor is not zero, and a count is not negative.
static int64_t computeInt(fg::BinaryKind kind, int64_t lhs, int64_t rhs) {
  using enum fg::BinaryKind;
  uint64_t left = lhs, right = rhs;
  switch (kind) {
  case Add:
    return left + right;
  case Sub:
    return left - right;
  case Mul:
    return left * right;
  case Div:
    return rhs == -1 ? -left : lhs / rhs;
  case Rem:
    return rhs == -1 ? 0 : lhs % rhs;
  case And:
    return lhs & rhs;
  case Or:
    return lhs | rhs;
  case Xor:
    return lhs ^ rhs;
  case AndNot:
    return lhs & ~rhs;
  case Shl:
    return rhs < 64 ? left << rhs : 0;
  case Shr:
    return lhs >> std::min<int64_t>(rhs, 63);
  case Min:
    return std::min(lhs, rhs);
  case Max:
    return std::max(lhs, rhs);
  }
  llvm_unreachable("unknown operator");
}

static APFloat computeFloat(fg::BinaryKind kind, const APFloat &lhs,
                            const APFloat &rhs) {
  using enum fg::BinaryKind;
  switch (kind) {
  case Add:
    return lhs + rhs;
  case Sub:
    return lhs - rhs;
  case Mul:
    return lhs * rhs;
  case Div:
    return lhs / rhs;
  case Min:
    return llvm::minimum(lhs, rhs);
  default:
    return llvm::maximum(lhs, rhs);
  }
}

static Attribute computeBinary(fg::BinaryKind kind, Attribute lhs,
                               Attribute rhs) {
  Builder builder(lhs.getContext());
  if (auto left = dyn_cast<FloatAttr>(lhs))
    return FloatAttr::get(
        left.getType(),
        computeFloat(kind, left.getValue(), cast<FloatAttr>(rhs).getValue()));
  if (isa<IntegerAttr>(lhs))
    return builder.getI64IntegerAttr(
        computeInt(kind, getInt(lhs), getInt(rhs)));
  StringRef left = cast<StringAttr>(lhs), right = cast<StringAttr>(rhs);
  if (kind == fg::BinaryKind::Add)
    return builder.getStringAttr(left + right);
  return (left < right) == (kind == fg::BinaryKind::Min) ? lhs : rhs;
}

static StringRef findRuntimeError(fg::BinaryKind kind, Attribute rhs) {
  using enum fg::BinaryKind;
  if (!isa<IntegerAttr>(rhs))
    return {};
  if ((kind == Div || kind == Rem) && getInt(rhs) == 0)
    return "runtime error: integer divide by zero";
  if ((kind == Shl || kind == Shr) && getInt(rhs) < 0)
    return "runtime error: negative shift amount";
  return {};
}

static std::partial_ordering compareConstants(Attribute lhs, Attribute rhs) {
  if (isa<FloatAttr>(lhs))
    return getFloat(lhs) <=> getFloat(rhs);
  if (auto left = dyn_cast<StringAttr>(lhs))
    return left.compare(cast<StringAttr>(rhs)) <=> 0;
  return getInt(lhs) <=> getInt(rhs);
}

/// Equal values are one term, but for NaN and the two zeros.
static bool areEqual(const Term *lhs, const Term *rhs) {
  if (!lhs->hasFloats || lhs->type != rhs->type)
    return lhs == rhs;
  if (lhs->form == Form::Constant)
    return std::is_eq(compareConstants(lhs->attr, rhs->attr));
  return llvm::equal(lhs->operands, rhs->operands, areEqual);
}

static bool compare(fg::Predicate predicate, const Term *lhs, const Term *rhs) {
  using enum fg::Predicate;
  if (predicate == Eq || predicate == Ne)
    return areEqual(lhs, rhs) == (predicate == Eq);
  std::partial_ordering order = compareConstants(lhs->attr, rhs->attr);
  if (std::is_eq(order))
    return predicate == Le || predicate == Ge;
  return predicate == Lt || predicate == Le ? std::is_lt(order)
                                            : std::is_gt(order);
}

Reduction rOperator(TermStore &terms, const Term *redex) {
  const Term *lhs = redex->operands.front(), *rhs = redex->operands.back();
  Head result{Form::Constant, 0, {}, lhs->type};
  if (redex->form == Form::Compare) {
    MLIRContext *context = lhs->type.getContext();
    result.type = fg::BasicType::getBool(context);
    result.attr =
        BoolAttr::get(context, compare(fg::Predicate(redex->index), lhs, rhs));
  } else if (redex->form == Form::Unary) {
    result.attr = computeUnary(fg::UnaryKind(redex->index), lhs->attr);
  } else {
    auto kind = fg::BinaryKind(redex->index);
    if (StringRef error = findRuntimeError(kind, rhs->attr); !error.empty())
      return {kRule, nullptr, error.str()};
    result.attr = computeBinary(kind, lhs->attr, rhs->attr);
  }
  return {kRule, terms.get(result)};
}

//===----------------------------------------------------------------------===//
// Text
//===----------------------------------------------------------------------===//

StringRef getOperatorName(const Head &head) {
  // In the order of the enumerations, which is fixed.
  static constexpr StringLiteral kUnary[] = {"-", "!", "^"};
  static constexpr StringLiteral kBinary[] = {
      "+", "-", "*", "/", "%", "&", "|", "^", "&^", "<<", ">>", "min", "max"};
  static constexpr StringLiteral kCompare[] = {"==", "!=", "<",
                                               "<=", ">",  ">="};
  static constexpr StringLiteral kLogical[] = {"&&", "||"};
  switch (head.form) {
  case Form::Unary:
    return kUnary[head.index];
  case Form::Binary:
    return kBinary[head.index];
  case Form::Compare:
    return kCompare[head.index];
  default:
    return kLogical[head.index];
  }
}

static void printFloat(double value, raw_ostream &os) {
  if (!std::isfinite(value)) {
    os << (std::isnan(value) ? "NaN" : value > 0 ? "+Inf" : "-Inf");
    return;
  }
  double size = std::abs(value);
  bool isFixed = size == 0 || (size >= 1e-4 && size < 1e6);
  std::array<char, 32> text;
  char *end = std::to_chars(text.begin(), text.end(), value,
                            isFixed ? std::chars_format::fixed
                                    : std::chars_format::scientific)
                  .ptr;
  os.write(text.data(), end - text.data());
}

static void printString(StringRef text, raw_ostream &os) {
  static constexpr StringLiteral kEscaped = "\a\b\f\n\r\t\v\\\"";
  static constexpr StringLiteral kLetters = "abfnrtv\\\"";
  os << '"';
  for (const llvm::UTF8 *next = text.bytes_begin(); next != text.bytes_end();) {
    const llvm::UTF8 *start = next;
    llvm::UTF32 rune = 0;
    bool isValid =
        llvm::convertUTF8Sequence(&next, text.bytes_end(), &rune,
                                  llvm::strictConversion) == llvm::conversionOK;
    if (!isValid)
      next = start + 1;
    if (size_t index = kEscaped.find(*start); index != StringRef::npos)
      os << '\\' << kLetters[index];
    else if (isValid && llvm::sys::unicode::isPrintable(rune))
      os << toStringRef(ArrayRef(start, next));
    else if (!isValid || rune < 0x80)
      os << llvm::format("\\x%02x", *start);
    else
      os << llvm::format(rune < 0x10000 ? "\\u%04x" : "\\U%08x", rune);
  }
  os << '"';
}

void printConstant(const Head &constant, raw_ostream &os) {
  if (auto boolean = dyn_cast<BoolAttr>(constant.attr))
    os << (boolean.getValue() ? "true" : "false");
  else if (auto text = dyn_cast<StringAttr>(constant.attr))
    printString(text, os);
  else if (isa<FloatAttr>(constant.attr))
    printFloat(getFloat(constant.attr), os);
  else
    os << getInt(constant.attr);
}

} // namespace mlir::fgg::calculus
