//===- Operators.cpp - Operators as Go spells them ------------------------===//

#include "lib/Target/Operators.h"

using namespace mlir;
using namespace mlir::fgg;

StringRef target::getOperator(fg::BinaryKind kind) {
  static constexpr StringRef kOperators[] = {
      "+", "-", "*", "/", "%", "&", "|", "^", "&^", "<<", ">>", "", ""};
  static_assert(std::size(kOperators) == fg::getMaxEnumValForBinaryKind() + 1);
  return kOperators[static_cast<size_t>(kind)];
}

StringRef target::getOperator(fg::UnaryKind kind) {
  static constexpr StringRef kOperators[] = {"-", "!", "^"};
  static_assert(std::size(kOperators) == fg::getMaxEnumValForUnaryKind() + 1);
  return kOperators[static_cast<size_t>(kind)];
}

StringRef target::getOperator(fg::Predicate predicate) {
  static constexpr StringRef kOperators[] = {"==", "!=", "<", "<=", ">", ">="};
  return kOperators[static_cast<size_t>(predicate)];
}

StringRef target::getOperator(fg::LogicalKind kind) {
  return kind == fg::LogicalKind::And ? "&&" : "||";
}
