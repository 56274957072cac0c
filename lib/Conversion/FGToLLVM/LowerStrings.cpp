//===- LowerStrings.cpp - Operations on strings ---------------------------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// The `+` that is all that uses a string, or null.
static BinaryOp getOuterSum(Value string) {
  auto sum =
      string.hasOneUse() ? dyn_cast<BinaryOp>(*string.user_begin()) : nullptr;
  return sum && sum.getKind() == BinaryKind::Add &&
                 sum->getBlock() == string.getParentBlock()
             ? sum
             : nullptr;
}

/// Whether `string` is a conversion that can share the bytes of its slice:
/// they are read before they can change, and whatever keeps them copies them.
bool FunctionLowering::isBorrowed(Value string) {
  auto convert = string.getDefiningOp<ConvertOp>();
  if (!convert || !isString(string.getType()))
    return false;
  auto slice = program.getAs<SliceType>(convert.getInput().getType());
  if (!slice || layouts.get(slice.getElement()).size != 1)
    return false;

  SmallPtrSet<Operation *, 4> readers;
  for (Operation *user : string.getUsers()) {
    if (auto store = dyn_cast<MapStoreOp>(user)) {
      if (store.getValue() == string)
        return false;
    } else if (auto sum = dyn_cast<BinaryOp>(user);
               sum && sum.getKind() == BinaryKind::Add) {
      while (BinaryOp outer = getOuterSum(user->getResult(0)))
        user = outer;
    } else if (!isa<MapLookupOp, MapDeleteOp, CompareOp, LenOp>(user)) {
      return false;
    }
    readers.insert(user);
  }
  for (Operation *op = convert->getNextNode(); !readers.empty();
       op = op->getNextNode()) {
    if (!isa_and_present<ConstOp, LoadOp, GlobalAddrOp, FieldOp, FieldAddrOp,
                         IndexOp, IndexAddrOp, SliceOp, LenOp, BinaryOp,
                         CompareOp, ConvertOp, MapLookupOp, MapStoreOp,
                         MapDeleteOp>(op))
      return false;
    readers.erase(op);
  }
  return true;
}

/// A value that may be kept.
Parts FunctionLowering::getOwned(Value value) {
  return isBorrowed(value) ? call(Runtime::BytesToString, get(value))
                           : get(value);
}

/// A tree of `+` is one call, at its root.
void FunctionLowering::concatenate(BinaryOp op) {
  if (getOuterSum(op))
    return;
  SmallVector<Value> pieces, pending = {op.getRhs(), op.getLhs()};
  while (!pending.empty()) {
    Value next = pending.pop_back_val();
    auto sum = next.getDefiningOp<BinaryOp>();
    if (sum && sum.getKind() == BinaryKind::Add && getOuterSum(next))
      pending.append({sum.getRhs(), sum.getLhs()});
    else
      pieces.push_back(next);
  }

  Value list = createStackSlot(pieces.size() * sizeof(fggrt::String));
  for (auto [index, piece] : llvm::enumerate(pieces))
    store(piece.getType(), get(piece),
          offsetBy(list, index * sizeof(fggrt::String)));
  bool mustCopy =
      llvm::any_of(pieces, [&](Value piece) { return isBorrowed(piece); });
  bind(op, call(Runtime::Concat,
                {list, getWord(pieces.size()), getWord(mustCopy)}));
}

/// A word that is below, at or above zero as `lhs` is to `rhs`.
Value FunctionLowering::orderStrings(Parts lhs, const Parts &rhs) {
  lhs.append(rhs);
  return call(Runtime::CompareStrings, lhs)[0];
}

/// The address of a copy of the bytes that `op` converts. A short one that does
/// not escape is on the stack.
Value FunctionLowering::copyText(ConvertOp op,
                                 function_ref<Value()> copyToHeap) {
  constexpr uint64_t maxShortLength = 32;
  if (!lowering.isLocal(op))
    return copyToHeap();
  Parts text = get(op.getInput());
  Value room = createStackSlot(maxShortLength);
  return choose(
      isAtMost(text[LengthPart], getWord(maxShortLength)),
      [&] {
        moveBytes(room, text[DataPart], text[LengthPart]);
        return Parts{room};
      },
      [&] { return Parts{copyToHeap()}; })[0];
}

Parts FunctionLowering::convertToString(ConvertOp op) {
  Value input = op.getInput();
  Parts parts = get(input);
  auto slice = program.getAs<SliceType>(input.getType());
  if (!slice) {
    Value rune =
        convertNumber(parts[0], layouts.wordType, getSign(input.getType()));
    if (!lowering.isLocal(op))
      return call(Runtime::RuneToString, rune);
    Value room = createStackSlot(wordSize);
    Value packed = call(Runtime::EncodeRune, rune)[0];
    storeScalar(packed, room);
    return {room, compute(BinaryKind::Shr, packed, getWord(32))};
  }
  Parts elements = {parts[DataPart], parts[LengthPart]};
  if (isBorrowed(op))
    return elements;
  if (layouts.get(slice.getElement()).size != 1)
    return call(Runtime::RunesToString, elements);
  return {
      copyText(op, [&] { return call(Runtime::BytesToString, elements)[0]; }),
      elements[LengthPart]};
}

Parts FunctionLowering::convertFromString(ConvertOp op) {
  Parts text = get(op.getInput());
  if (layouts.get(program.getAs<SliceType>(op.getType()).getElement()).size !=
      1) {
    Parts runes = call(Runtime::StringToRunes, text);
    return {runes[0], runes[1], runes[1]};
  }
  Value length = text[LengthPart];
  Value bytes = copyText(op, [&] {
    Value copy = call(Runtime::Allocate, {length, getWord(false)})[0];
    moveBytes(copy, text[DataPart], length);
    return copy;
  });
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
