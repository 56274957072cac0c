//===- LowerValues.cpp - Arithmetic, conversions and interfaces -----------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Fault;

void FunctionLowering::lower(ConstOp op) {
  bind(op, llvm::map_to_vector<3>(
               lowering.staticData.getScalars(op),
               [&](Attribute attr) { return getConstant(attr); }));
}

void FunctionLowering::lower(ZeroOp op) {
  bind(op, getZeroValue(op.getType()));
}

//===----------------------------------------------------------------------===//
// Operators
//===----------------------------------------------------------------------===//

Sign FunctionLowering::getSign(Type type) const {
  return program.getAs<BasicType>(type).isUnsigned() ? Sign::Unsigned
                                                     : Sign::Signed;
}

Value FunctionLowering::divide(BinaryKind kind, Value lhs, Value rhs,
                               Sign sign) {
  Type type = lhs.getType();
  if (!type.isInteger())
    return compute(kind, lhs, rhs);
  check(isNonZero(rhs), Fault::DivisionByZero);
  auto divideAsIs = [&] { return Parts{compute(kind, lhs, rhs, sign)}; };
  if (sign == Sign::Unsigned)
    return divideAsIs()[0];
  // The least integer divided by -1 wraps in Go, and traps in hardware.
  return choose(
      compare(Predicate::Ne, rhs, getInteger(type, -1)), divideAsIs,
      [&] {
        return Parts{kind == BinaryKind::Div ? negate(lhs) : getZero(type)};
      },
      /*isLikely=*/true)[0];
}

Value FunctionLowering::shift(BinaryOp op) {
  Value value = getScalar(op.getLhs()), count = getScalar(op.getRhs());
  if (getSign(op.getRhs().getType()) == Sign::Signed)
    check(compare(Predicate::Ge, count, getZero(count.getType())),
          Fault::NegativeShift);
  Type type = value.getType();
  unsigned width = type.getIntOrFloatBitWidth();
  Value inRange = isBelow(count, getInteger(count.getType(), width));
  count = reinterpret(count, type);
  Sign sign = getSign(op.getType());
  if (op.getKind() == BinaryKind::Shr && sign == Sign::Signed)
    return compute(BinaryKind::Shr, value,
                   select(inRange, count, getInteger(type, width - 1)));
  return select(inRange, compute(op.getKind(), value, count, sign),
                getZero(type));
}

/// `<` and its like, on values of the program.
Value FunctionLowering::compareOrdered(Predicate predicate, Value lhs,
                                       Value rhs) {
  if (!isString(lhs.getType()))
    return compare(predicate, getScalar(lhs), getScalar(rhs),
                   getSign(lhs.getType()));
  return compare(predicate, orderStrings(get(lhs), get(rhs)), getWord(0));
}

Parts FunctionLowering::getExtreme(BinaryOp op) {
  bool isMin = op.getKind() == BinaryKind::Min;
  Parts lhs = get(op.getLhs()), rhs = get(op.getRhs());
  if (isa<FloatType>(lhs[0].getType()))
    return {callIntrinsic(isMin ? "llvm.minimum" : "llvm.maximum",
                          {lhs[0], rhs[0]})};
  Value takesLeft = compareOrdered(isMin ? Predicate::Le : Predicate::Ge,
                                   op.getLhs(), op.getRhs());
  for (auto [left, right] : llvm::zip_equal(lhs, rhs))
    left = select(takesLeft, left, right);
  return lhs;
}

void FunctionLowering::lower(BinaryOp op) {
  if (op.getKind() == BinaryKind::Add && isString(op.getType()))
    return concatenate(op);
  Parts lhs = get(op.getLhs()), rhs = get(op.getRhs());
  if (isComplex(op.getType()))
    return bind(op, computeComplex(op.getKind(), lhs, rhs));
  switch (BinaryKind kind = op.getKind()) {
  case BinaryKind::Div:
  case BinaryKind::Rem:
    return bind(op, divide(kind, lhs[0], rhs[0], getSign(op.getType())));
  case BinaryKind::Shl:
  case BinaryKind::Shr:
    return bind(op, shift(op));
  case BinaryKind::Min:
  case BinaryKind::Max:
    return bind(op, getExtreme(op));
  case BinaryKind::AndNot:
    return bind(op, both(lhs[0], invert(rhs[0])));
  default:
    return bind(op, compute(kind, lhs[0], rhs[0]));
  }
}

void FunctionLowering::lower(UnaryOp op) {
  Parts parts = get(op.getInput());
  for (Value &part : parts)
    part = op.getKind() == UnaryKind::Neg ? negate(part) : invert(part);
  bind(op, parts);
}

void FunctionLowering::lower(CompareOp op) {
  Predicate predicate = op.getPredicate();
  if (predicate != Predicate::Eq && predicate != Predicate::Ne)
    return bind(op, compareOrdered(predicate, op.getLhs(), op.getRhs()));
  Value equal =
      areEqual(op.getLhs().getType(), get(op.getLhs()), get(op.getRhs()));
  bind(op, predicate == Predicate::Eq ? equal : invert(equal));
}

void FunctionLowering::lower(IsNilOp op) {
  bind(op, isEqual(getScalar(op.getInput()), getNull()));
}

//===----------------------------------------------------------------------===//
// Conversions
//===----------------------------------------------------------------------===//

void FunctionLowering::lower(ConvertOp op) {
  Value input = op.getInput();
  Type from = program.getUnderlying(input.getType());
  Type to = program.getUnderlying(op.getType());
  if (from == to)
    return bind(op, get(input));
  if (isa<UnsafePointerType>(from) || isa<UnsafePointerType>(to))
    return bind(op, convertAddress(op));
  if (isString(to))
    return bind(op, convertToString(op));
  if (isString(from))
    return bind(op, convertFromString(op));
  if (isComplex(to))
    return bind(op,
                convertComplex(get(input), layouts.get(to).scalars[0].type));
  if (auto number = dyn_cast<BasicType>(from))
    return bind(op,
                convertNumber(getScalar(input), layouts.get(to).scalars[0].type,
                              getSign(number.isFloating() ? to : from)));
  if (!isa<SliceType>(from) || isa<SliceType>(to))
    return bind(op, get(input));

  Parts slice = get(input);
  Value length =
      getWord(program.getAs<ArrayType>(stripPointer(to)).getLength());
  checkBounds(isAtMost(length, slice[LengthPart]),
              fggrt::BoundsFault::ArrayConversion, length, slice[LengthPart]);
  bind(op, isa<PointerType>(to) ? Parts{slice[DataPart]}
                                : load(to, slice[DataPart]));
}

void FunctionLowering::lower(ReinterpretOp op) {
  Type from = op.getInput().getType();
  if (layouts.get(from).size != layouts.get(op.getType()).size) {
    lowering.emitError(source) << "cannot reinterpret a value at another size";
    return bind(op, getZeroValue(op.getType()));
  }
  bind(op, view(op.getType(), spill(from, get(op.getInput()))));
}

//===----------------------------------------------------------------------===//
// Interfaces and boxes
//===----------------------------------------------------------------------===//

/// The data word for the operand of `op`.
Value FunctionLowering::packWord(Operation *op) {
  Value input = op->getOperand(0);
  Type type = input.getType();
  const Layout &layout = layouts.get(type);
  if (layout.isDirect()) {
    Parts parts = get(input);
    return reinterpret(parts.size() == 1 ? parts[0] : packBits(type, parts),
                       layouts.pointerType);
  }
  if (input.getDefiningOp<ZeroOp>() ||
      (!layout.inMemory &&
       lowering.dataValues.isData(input, Built::Repeatedly)))
    return getConstant(lowering.staticData.getCopy(input));
  Value copy = allocate(layout.size, layout.hasPointers, lowering.isLocal(op));
  store(type, get(input), copy);
  return copy;
}

void FunctionLowering::lower(ToInterfaceOp op) {
  Type type = op.getInput().getType();
  if (program.isInterface(type))
    return bind(op, get(op.getInput()));
  bind(op, layouts.get(type).isDependent ? toInterfaceErased(op)
                                         : Parts{getTag(type), packWord(op)});
}

/// Whether `box` has a word for each scalar of `layout`. If not, its first is
/// as an interface's data word.
static bool holdsScalars(BoxType box, const Layout &layout) {
  return box.getWords() > 1 && !layout.inMemory &&
         layout.scalars.size() <= box.getWords();
}

void FunctionLowering::lower(BoxOp op) {
  Parts words = getZeroValue(op.getType());
  if (holdsScalars(op.getType(), layouts.get(op.getInput().getType())))
    for (auto [word, part] : llvm::zip(words, get(op.getInput())))
      word = reinterpret(part, layouts.pointerType);
  else
    words.front() = packWord(op);
  bind(op, words);
}

void FunctionLowering::lower(UnboxOp op) {
  Parts words = get(op.getInput());
  if (const Layout &layout = layouts.get(op.getType());
      holdsScalars(op.getInput().getType(), layout)) {
    Parts parts;
    for (auto [word, scalar] : llvm::zip(words, layout.scalars))
      parts.push_back(reinterpret(word, scalar.type));
    return bind(op, parts);
  }
  Value word = words.front();
  if (!layouts.get(op.getType()).isDirect())
    word = addressOrZeros(op.getType(), isNonZero(word), word);
  bind(op, unpackWord(op.getType(), word));
}

/// Whether an interface holds a value of the type or interface `target`.
Value FunctionLowering::testType(Value input, Type target) {
  Value tag = get(input)[TagPart];
  if (!program.isInterface(target) && !isa<ParamType>(target))
    return isEqual(tag, getDescriptor(target));
  if (isOpen(target))
    return isNonZero(call(Runtime::Holds, {tag, getDescriptor(target)})[0]);
  if (lowering.env.implements(input.getType(), target))
    return isNonZero(tag);
  return lowering.dynamicTypes.implements(*this, tag, target);
}

Parts FunctionLowering::unpackOrZero(Value input, Type target, Value matches) {
  Parts parts = get(input);
  if (program.isInterface(target))
    return {select(matches, parts[TagPart], getNull()),
            select(matches, parts[WordPart], getNull())};
  if (layouts.get(target).isDependent)
    return unpackErased(input, target, matches);
  if (layouts.get(target).isDirect())
    return unpackWord(target, select(matches, parts[WordPart], getNull()));
  return view(target, addressOrZeros(target, matches, parts[WordPart]));
}

void FunctionLowering::lower(AssertOp op) {
  Type target = op.getType();
  Parts input = get(op.getInput());
  Value tag = input[TagPart];
  Value matches = testType(op.getInput(), target);
  Value passes = matches;
  if (op.getOrZero())
    passes = compute(BinaryKind::Or, matches, isEqual(tag, getNull()));
  check(passes, [&] {
    call(Runtime::PanicAssertion,
         {getDescriptor(op.getInput().getType()), tag,
          isOpen(target)
              ? getDescriptor(target)
              : getConstant(lowering.dynamicTypes.getAssertionTarget(target))});
  });
  if (program.isInterface(target))
    bind(op, input);
  else if (op.getOrZero() || isa<ParamType>(target))
    bind(op, unpackOrZero(op.getInput(), target, matches));
  else
    bind(op, unpackWord(target, input[WordPart]));
}

void FunctionLowering::lower(TryAssertOp op) {
  Type target = op.getValue().getType();
  Value matches = testType(op.getInput(), target);
  bind(op.getOk(), matches);
  if (!op.getValue().use_empty())
    bind(op.getValue(), unpackOrZero(op.getInput(), target, matches));
}

//===----------------------------------------------------------------------===//
// Structs and print
//===----------------------------------------------------------------------===//

void FunctionLowering::lower(StructOp op) {
  Type type = op.getType();
  if (layouts.get(type).inMemory) {
    Value address = createTemporary(type);
    for (auto [index, field] : llvm::enumerate(op.getFields()))
      store(field.getType(), get(field), getFieldAddress(type, address, index));
    return bind(op, address);
  }
  Parts parts;
  for (Value field : op.getFields())
    parts.append(get(field));
  bind(op, parts);
}

void FunctionLowering::lower(FieldOp op) {
  bind(op,
       getField(op.getInput().getType(), get(op.getInput()), op.getIndex()));
}

void FunctionLowering::print(Value value) {
  auto printText = [&](StringRef text) {
    call(Runtime::PrintString, getString(text));
  };
  Parts parts = get(value);
  Type type = program.getUnderlying(value.getType());
  auto basic = dyn_cast<BasicType>(type);
  if (isa<ParamType>(type)) {
    call(Runtime::PrintValue, {getDescriptor(type), parts[0]});
  } else if (isa<InterfaceType>(type)) {
    printText("(");
    call(Runtime::PrintPointer, parts[TagPart]);
    printText(",");
    call(Runtime::PrintPointer, parts[WordPart]);
    printText(")");
  } else if (isa<SliceType>(type)) {
    printText("[");
    call(Runtime::PrintInt, parts[LengthPart]);
    printText("/");
    call(Runtime::PrintInt, parts[CapacityPart]);
    printText("]");
    call(Runtime::PrintPointer, parts[DataPart]);
  } else if (!basic) {
    call(Runtime::PrintPointer, parts);
  } else if (basic.isString()) {
    call(Runtime::PrintString, parts);
  } else if (basic.isComplex()) {
    Parts wide = convertComplex(parts, Float64Type::get(source.getContext()));
    call(Runtime::PrintComplex,
         {wide[0], wide[1],
          getWord(parts[0].getType().getIntOrFloatBitWidth())});
  } else if (basic.isFloating()) {
    call(Runtime::PrintFloat,
         {convertNumber(parts[0], Float64Type::get(source.getContext()),
                        Sign::Signed),
          getWord(parts[0].getType().getIntOrFloatBitWidth())});
  } else if (basic.isSigned()) {
    call(Runtime::PrintInt,
         convertNumber(parts[0], layouts.wordType, Sign::Signed));
  } else {
    call(basic.isBool() ? Runtime::PrintBool : Runtime::PrintUint,
         reinterpret(parts[0], layouts.wordType));
  }
}

void FunctionLowering::lower(PrintOp op) {
  for (auto [index, value] : llvm::enumerate(op.getValues())) {
    if (index > 0 && op.getLine())
      call(Runtime::PrintString, getString(" "));
    print(value);
  }
  if (op.getLine())
    call(Runtime::PrintString, getString("\n"));
}
