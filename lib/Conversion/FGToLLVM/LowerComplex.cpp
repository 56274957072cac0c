//===- LowerComplex.cpp - Complex numbers ---------------------------------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

void FunctionLowering::lower(ComplexOp op) {
  bind(op, Parts{getScalar(op.getReal()), getScalar(op.getImaginary())});
}

void FunctionLowering::lower(RealOp op) { bind(op, get(op.getInput())[0]); }

void FunctionLowering::lower(ImagOp op) { bind(op, get(op.getInput())[1]); }

Parts FunctionLowering::convertComplex(Parts number, Type part) {
  for (Value &each : number)
    each = convertNumber(each, part, Sign::Signed);
  return number;
}

Parts FunctionLowering::computeComplex(BinaryKind kind, Parts lhs, Parts rhs) {
  if (kind == BinaryKind::Add || kind == BinaryKind::Sub)
    return {compute(kind, lhs[0], rhs[0]), compute(kind, lhs[1], rhs[1])};

  // As in Go, these work in double precision.
  Type part = lhs[0].getType(), wide = Float64Type::get(part.getContext());
  lhs = convertComplex(lhs, wide);
  rhs = convertComplex(rhs, wide);
  if (kind == BinaryKind::Div)
    return convertComplex(
        call(Runtime::DivideComplex, {lhs[0], lhs[1], rhs[0], rhs[1]}), part);
  Parts products;
  for (Value left : lhs)
    for (Value right : rhs)
      products.push_back(compute(BinaryKind::Mul, left, right));
  return convertComplex(
      {subtract(products[0], products[3]), add(products[1], products[2])},
      part);
}
