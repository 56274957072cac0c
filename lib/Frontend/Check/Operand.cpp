//===- Operand.cpp - A checked expression ---------------------------------===//

#include "lib/Frontend/Check/Operand.h"

namespace mlir::fgg::frontend {

Operand Operand::of(Mode mode, Type type) {
  Operand operand;
  operand.mode = mode;
  operand.type = type;
  return operand;
}

Operand Operand::ofUntyped(Untyped kind, std::optional<Constant> value) {
  Operand operand = of(value ? Mode::Constant : Mode::Value, {});
  operand.untyped = kind;
  operand.value = std::move(value);
  return operand;
}

Operand Operand::ofConstant(Type type, Constant value) {
  Operand operand = of(Mode::Constant, type);
  operand.value = std::move(value);
  return operand;
}

} // namespace mlir::fgg::frontend
