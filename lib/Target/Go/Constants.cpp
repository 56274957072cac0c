//===- Constants.cpp - Literals, operators, and what Go folds -------------===//

#include "lib/Target/Go/Constants.h"

#include "dialects/Typing/Quote.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

#include <charconv>
#include <cmath>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

std::string go::quoteString(StringRef bytes) {
  if (bytes.contains('"') && !bytes.contains('`') &&
      llvm::all_of(bytes, llvm::isPrint))
    return ("`" + bytes + "`").str();
  return quoteLikeGo(bytes);
}

template <typename Float>
static std::optional<std::string> formatFloat(Float value) {
  if (!std::isfinite(value) || (value == 0 && std::signbit(value)))
    return std::nullopt;
  std::array<char, 64> buffer;
  std::string text(
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::optional<std::string> go::getLiteral(const Program &program, Value value) {
  Operation *op = value.getDefiningOp();
  if (!isa_and_present<fg::ConstOp, fg::ZeroOp>(op))
    return std::nullopt;
  auto basic = program.getAs<fg::BasicType>(value.getType());
  auto constant = dyn_cast<fg::ConstOp>(op);
  if (!constant) {
    if (!basic)
      return std::nullopt;
    return basic.isBool()       ? "false"
           : basic.isString()   ? "\"\""
           : basic.isFloating() ? "0.0"
                                : "0";
  }
  Attribute literal = constant.getValue();
  if (auto flag = dyn_cast<BoolAttr>(literal))
    return flag.getValue() ? "true" : "false";
  if (auto text = dyn_cast<StringAttr>(literal))
    return quoteString(text);
  if (basic && basic.getKind() == fg::BasicKind::Float32)
    return formatFloat(static_cast<float>(constant.getAsDouble()));
  auto integer = dyn_cast<IntegerAttr>(literal);
  if (!integer || (basic && basic.isFloating()))
    return formatFloat(constant.getAsDouble());
  bool isUnsigned =
      integer.getType().isUnsignedInteger() || (basic && basic.isUnsigned());
  return llvm::toString(integer.getValue(), 10, !isUnsigned);
}

std::optional<int64_t> go::getInteger(const Program &program, Value value) {
  auto basic = program.getAs<fg::BasicType>(value.getType());
  if (value.getDefiningOp<fg::ZeroOp>() && basic && basic.isIntegral())
    return 0;
  auto constant = value.getDefiningOp<fg::ConstOp>();
  auto integer =
      constant ? dyn_cast<IntegerAttr>(constant.getValue()) : nullptr;
  if (!integer)
    return std::nullopt;
  return integer.getType().isUnsignedInteger()
             ? integer.getValue().getLimitedValue(INT64_MAX)
             : integer.getValue().getSExtValue();
}

fg::ArrayType go::getIndexedArray(const Program &program, Type type) {
  return program.getAs<fg::ArrayType>(
      stripPointer(program.getUnderlying(type)));
}

/// The length of an array or of a constant string.
static std::optional<int64_t> getStaticLength(const Program &program,
                                              Value base) {
  if (fg::ArrayType array = getIndexedArray(program, base.getType()))
    return array.getLength();
  if (auto constant = base.getDefiningOp<fg::ConstOp>())
    return cast<StringAttr>(constant.getValue()).size();
  return getLiteral(program, base) ? std::optional<int64_t>(0) : std::nullopt;
}

/// The constants among `bounds` that break `0 <= bounds... <= limit`.
static SmallVector<Value, 2> findBadBounds(const Program &program,
                                           ValueRange bounds, int64_t limit) {
  SmallVector<Value, 2> bad;
  int64_t least = 0;
  for (Value bound : bounds) {
    std::optional<int64_t> number = getInteger(program, bound);
    if (number && (*number < least || *number > limit))
      bad.push_back(bound);
    else
      least = number.value_or(least);
  }
  return bad;
}

static bool isBadRightOperand(const Program &program, fg::BinaryOp op) {
  using enum fg::BinaryKind;
  if (op.getKind() == Shl || op.getKind() == Shr)
    return getInteger(program, op.getRhs()).value_or(0) < 0;
  if (op.getKind() != Div && op.getKind() != Rem)
    return false;
  std::optional<std::string> divisor = getLiteral(program, op.getRhs());
  return divisor == "0" || divisor == "0.0";
}

SmallVector<Value, 2> go::findConstantsToHide(const Program &program,
                                              Operation *op) {
  using Values = SmallVector<Value, 2>;
  auto hideFirstIfAllConstant = [&] {
    bool folds = llvm::all_of(op->getOperands(), [&](Value operand) {
      return getLiteral(program, operand).has_value();
    });
    return folds ? Values{op->getOperand(0)} : Values{};
  };
  return TypeSwitch<Operation *, Values>(op)
      .Case([&](fg::BinaryOp binary) {
        return isBadRightOperand(program, binary) ? Values{binary.getRhs()}
                                                  : hideFirstIfAllConstant();
      })
      .Case([&](fg::ConvertOp convert) {
        bool makesSlice = !!program.getAs<fg::SliceType>(convert.getType());
        return makesSlice ? Values{} : hideFirstIfAllConstant();
      })
      .Case<fg::UnaryOp, fg::LenOp, fg::ComplexOp, fg::RealOp, fg::ImagOp>(
          [&](auto) { return hideFirstIfAllConstant(); })
      .Case<fg::IndexOp, fg::IndexAddrOp, fg::SliceOp>([&](auto access) {
        int64_t length =
            getStaticLength(program, access.getBase()).value_or(INT64_MAX);
        return findBadBounds(program, op->getOperands().drop_front(),
                             length - !isa<fg::SliceOp>(op));
      })
      .Case([&](fg::MakeOp make) {
        return findBadBounds(program, make.getSizes(), INT64_MAX);
      })
      .Default(Values{});
}
