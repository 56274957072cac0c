//===- LowerUnsafe.cpp - The functions and conversions of package unsafe --===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "lib/Support/Unsafe.h"
#include "runtime/UnitAbi.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Fault;

Value FunctionLowering::convertAddress(ConvertOp op) {
  Value input = getScalar(op.getInput());
  if (input.getType() == layouts.pointerType)
    return reinterpret(input, layouts.get(op.getType()).scalars[0].type);
  // As a step from the base, it keeps that alive; see KeepBases.cpp.
  Value base = findAddressBase(program, op.getInput());
  if (!base || !values.contains(base))
    return reinterpret(input, layouts.pointerType);
  Value start = getScalar(base);
  return advance(start, subtract(input, reinterpret(start, layouts.wordType)));
}

LogicalResult FunctionLowering::lowerUnsafeCall(Operation *op) {
  UnsafeFunction callee = getUnsafeFunction(program, op);
  if (callee == UnsafeFunction::None)
    return failure();
  Value operand = op->getOperand(0), result = op->getResult(0);
  Type type = operand.getType();
  auto getCheckedCount = [&](Value size, Fault outOfRange, Fault ofNil) {
    Value count = getScalar(op->getOperand(1));
    check(compare(Predicate::Ge, count, getWord(0)), outOfRange);
    check(compute(BinaryKind::Or, isNonZero(getScalar(operand)),
                  isEqual(count, getWord(0))),
          ofNil);
    // It must not reach past the end of the address space.
    Value room = negate(reinterpret(getScalar(operand), layouts.wordType));
    Value stride = select(isNonZero(size), size, getWord(1));
    check(
        isAtMost(count, compute(BinaryKind::Div, room, stride, Sign::Unsigned)),
        outOfRange);
    return count;
  };
  switch (callee) {
  case UnsafeFunction::Add:
    bind(result, advance(getScalar(operand), getScalar(op->getOperand(1))));
    break;
  case UnsafeFunction::Sizeof:
    bind(result, getSize(type));
    break;
  case UnsafeFunction::Alignof:
    bind(result,
         !layouts.get(type).isDependent
             ? getWord(int64_t(layouts.get(type).alignment))
             : reinterpret(loadAtEntry(IntegerType::get(op->getContext(), 8),
                                       getDescriptor(type),
                                       offsetof(fggrt::LinkedType, alignment)),
                           layouts.wordType));
    break;
  case UnsafeFunction::Slice: {
    Value count =
        getCheckedCount(getSize(stripPointer(type)), Fault::UnsafeSliceLength,
                        Fault::UnsafeSliceOfNil);
    bind(result, {getScalar(operand), count, count});
    break;
  }
  case UnsafeFunction::String:
    bind(result, {getScalar(operand),
                  getCheckedCount(getWord(1), Fault::UnsafeStringLength,
                                  Fault::UnsafeStringOfNil)});
    break;
  default:
    bind(result, getOwned(operand)[DataPart]);
  }
  return success();
}
