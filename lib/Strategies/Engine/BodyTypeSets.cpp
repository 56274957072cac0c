//===- BodyTypeSets.cpp - Rewriting ops that range over a type set --------===//
//
// An operator applies to a type parameter only if its bound lists types. So
// where the parameter is erased, the op becomes a switch over those of them
// that can flow there, and each case is the op at one underlying type:
//
//   x + y   =>   switch { case T is ~int:    box(unbox[int](x) + unbox[int](y))
//                         case T is ~string: ... }
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Engine/Body.h"

using namespace mlir;
using namespace mlir::fgg;

/// Whether `value` is the pointer through which an op reaches an array.
static bool isArrayPointer(Value value, Operation *op, ParamType param) {
  return op->getNumOperands() && value == op->getOperand(0) &&
         value.getType() == fg::PointerType::get(param);
}

static bool isZero(Attribute value) {
  if (auto text = dyn_cast<StringAttr>(value))
    return text.empty();
  auto number = dyn_cast<IntegerAttr>(value);
  return number && number.getValue().isZero();
}

void BodyLowering::lowerOverTypeSets(Operation *op,
                                     ArrayRef<ParamType> params) {
  if (params.empty())
    return lowerOp(op);
  // The zero box needs no type.
  if (auto constant = dyn_cast<fg::ConstOp>(op);
      constant && isZero(constant.getValue())) {
    values[constant] = emitter.zero(emitter.lower(params.front()));
    return;
  }

  TypeSetUse use{op, params.front()};
  for (Value operand : op->getOperands()) {
    use.throughPointer |= isArrayPointer(operand, op, use.param);
    if (operand.getType() == use.param ||
        isArrayPointer(operand, op, use.param))
      use.subjects.push_back(get(operand));
  }
  if (use.subjects.empty())
    for (Value arg :
         op->getParentOfType<GenericFuncOp>().getBodyRegion().getArguments())
      if (arg.getType() == use.param && values.contains(arg))
        use.bystanders.push_back(get(arg));
  use.producesParam = llvm::is_contained(op->getResultTypes(), use.param);
  Witness &witness = *emitter.lowering.witness;
  SmallVector<TypeSetCase> cases = witness.getCases(emitter, use);
  if (cases.size() == 1)
    return lowerCase(op, use.param, cases.front(), params.drop_front());

  // A place cannot be chosen at run time, so an element's address is taken.
  Results variables;
  for (Value result : op->getResults())
    variables.push_back(
        emitter.variable(emitter.lower(typeOf(result)), "result"));
  if (cases.empty())
    emitter.create<fg::UnreachableOp>();
  else
    witness.emitSwitch(emitter, use, cases, [&](TypeSetCase chosen) {
      for (Value result : op->getResults())
        values.erase(result);
      lowerCase(op, use.param, chosen, params.drop_front());
      for (auto [result, variable] : llvm::zip(op->getResults(), variables))
        emitter.write(get(result), variable);
    });
  for (auto [result, variable] : llvm::zip(op->getResults(), variables))
    values[result] = emitter.read(variable);
}

void BodyLowering::lowerCase(Operation *op, ParamType param, TypeSetCase chosen,
                             ArrayRef<ParamType> remaining) {
  auto [stored, underlying] = chosen;
  // The operands are rebound for the one op.
  llvm::SmallMapVector<Value, Value, 2> erasedOperands;
  for (Value operand : op->getOperands()) {
    bool isPointer = isArrayPointer(operand, op, param);
    if ((operand.getType() != param && !isPointer) ||
        !erasedOperands.try_emplace(operand, values.lookup(operand)).second)
      continue;
    Type from = isPointer ? fg::PointerType::get(stored) : stored;
    Type to = isPointer ? fg::PointerType::get(underlying) : underlying;
    Value unboxed =
        emitter.convert(emitter.fromSlot(get(operand), from), from, to);
    values[operand] = unboxed;
    caseTypes[operand] = to;
  }
  for (Value result : op->getResults())
    if (result.getType() == param)
      caseTypes[result] = underlying;

  lowerOverTypeSets(op, remaining);

  for (auto [operand, erased] : erasedOperands) {
    values[operand] = erased;
    caseTypes.erase(operand);
  }
  for (Value result : op->getResults()) {
    if (result.getType() != param)
      continue;
    caseTypes.erase(result);
    Value value = emitter.convert(get(result), underlying, stored);
    values[result] = emitter.toSlot(value, stored, emitter.lower(param));
  }
}
