//===- LowerStrings.cpp - Operations on strings ---------------------------===//

#include "lib/Conversion/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

void FunctionLowering::concatenate(BinaryOp op) {
  Parts args = get(op.getLhs());
  args.append(get(op.getRhs()));
  bind(op, call(Runtime::Concat, args));
}

/// A word that is below, at or above zero as `lhs` is to `rhs`.
Value FunctionLowering::orderStrings(Parts lhs, const Parts &rhs) {
  lhs.append(rhs);
  return call(Runtime::CompareStrings, lhs)[0];
}

Parts FunctionLowering::convertToString(Value input) {
  Parts parts = get(input);
  auto slice = program.getAs<SliceType>(input.getType());
  if (!slice)
    return call(Runtime::RuneToString, convertNumber(parts[0], layouts.wordType,
                                                     getSign(input.getType())));
  return call(layouts.get(slice.getElement()).size == 1
                  ? Runtime::BytesToString
                  : Runtime::RunesToString,
              {parts[DataPart], parts[LengthPart]});
}

Parts FunctionLowering::convertFromString(Value input, SliceType target) {
  Parts text = get(input);
  if (layouts.get(target.getElement()).size != 1) {
    Parts runes = call(Runtime::StringToRunes, text);
    return {runes[0], runes[1], runes[1]};
  }
  Value length = text[LengthPart];
  Value bytes = call(Runtime::Allocate, {length, getWord(false)})[0];
  moveBytes(bytes, text[DataPart], length);
  return {bytes, length, length};
}

void FunctionLowering::lowerStringLoop(RangeOp op) {
  Elements text = getElements(op.getInput());
  lowerCountingLoop(op, text.length, Sign::Signed, [&](Value index) {
    Value address = getElementAddress(text.data, index, 1);
    Value first = reinterpret(view(text.type, address)[0], layouts.wordType);
    auto decode = [&] {
      Value packed =
          call(Runtime::DecodeRune, {address, subtract(text.length, index)})[0];
      return Parts{packed, compute(BinaryKind::Shr, packed, getWord(32))};
    };
    Parts runeAndWidth = choose(
        isBelow(first, getWord(0x80)), [&] { return Parts{first, getWord(1)}; },
        decode);
    bindLoopVariable(op, 1, [&](Type type) {
      return Parts{
          reinterpret(runeAndWidth[0], layouts.get(type).scalars[0].type)};
    });
    return runeAndWidth[1];
  });
}
