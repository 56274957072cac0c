//===- ValueEmitter.cpp - Code on values of Go's types --------------------===//

#include "lib/Conversion/FGToLLVM/ValueEmitter.h"

#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

static constexpr uint64_t maxStackObjectSize = 64 << 10;

Parts ValueEmitter::getZeroValue(Type type) {
  const Layout &layout = layouts.get(type);
  if (!layout.inMemory)
    return llvm::map_to_vector<3>(layout.scalars, [&](const Scalar &scalar) {
      return getZero(scalar.type);
    });
  if (layout.isDependent)
    return {allocateZeroed(type, /*isLocal=*/true)};
  Value zeros = getConstant(module.getZeros(layout.size));
  zeroAddresses.insert(zeros);
  return {zeros};
}

Parts ValueEmitter::getString(StringRef text) {
  return {getConstant(module.getBytes(text)), getWord(text.size())};
}

bool ValueEmitter::fitsStack(uint64_t size, bool isLocal) const {
  return isLocal && size <= maxStackObjectSize;
}

Value ValueEmitter::allocate(uint64_t size, bool hasPointers, bool isLocal) {
  if (size == 0)
    return getConstant(module.getZeros(0));
  if (fitsStack(size, isLocal))
    return createStackSlot(size);
  return call(Runtime::Allocate, {getWord(size), getWord(hasPointers)}).front();
}

Value ValueEmitter::allocateZeroed(uint64_t size, bool hasPointers,
                                   bool isLocal) {
  Value address = allocate(size, hasPointers, isLocal);
  if (size && fitsStack(size, isLocal))
    zeroBytes(address, getWord(size));
  return address;
}

Value ValueEmitter::allocateZeroedLocally(Value size, Value hasPointers) {
  constexpr uint64_t roomSize = 64;
  return choose(
      isAtMost(size, getWord(roomSize)),
      [&] {
        return Parts{
            allocateZeroed(roomSize, /*hasPointers=*/true, /*isLocal=*/true)};
      },
      [&] { return call(Runtime::Allocate, {size, hasPointers}); })[0];
}

Value ValueEmitter::allocate(Type type, bool isLocal) {
  const Layout &layout = layouts.get(type);
  if (!layout.isDependent)
    return allocate(layout.size, layout.hasPointers, isLocal);
  if (isLocal)
    return createStackSlot(getSize(type));
  return call(Runtime::Allocate, {getSize(type), getHasPointers(type)}).front();
}

Value ValueEmitter::allocateZeroed(Type type, bool isLocal) {
  const Layout &layout = layouts.get(type);
  if (!layout.isDependent)
    return allocateZeroed(layout.size, layout.hasPointers, isLocal);
  Value address = allocate(type, isLocal);
  if (isLocal)
    zeroBytes(address, getSize(type));
  return address;
}

Parts ValueEmitter::loadScalars(ArrayRef<Scalar> scalars, Value address) {
  return llvm::map_to_vector<3>(scalars, [&](const Scalar &scalar) {
    return loadScalar(scalar.type, offsetBy(address, scalar.offset),
                      scalar.aliasClass);
  });
}

Parts ValueEmitter::view(Type type, Value address, Place place) {
  if (layouts.get(type).inMemory)
    return {address};
  return loadScalars(layouts.getScalars(type, place), address);
}

Parts ValueEmitter::load(Type type, Value address, Place place) {
  if (!layouts.get(type).inMemory)
    return view(type, address, place);
  Value copy = createTemporary(type);
  store(type, address, copy);
  return {copy};
}

Value ValueEmitter::addressOrZeros(Type type, Value isPresent, Value address) {
  return select(isPresent, address,
                getConstant(module.getZeros(layouts.get(type).size)));
}

void ValueEmitter::storeScalars(ArrayRef<Scalar> scalars, ValueRange value,
                                Value address) {
  for (auto [scalar, part] : llvm::zip_equal(scalars, value))
    storeScalar(part, offsetBy(address, scalar.offset), scalar.aliasClass);
}

void ValueEmitter::store(Type type, ValueRange value, Value address,
                         Place place) {
  const Layout &layout = layouts.get(type);
  if (!layout.inMemory)
    storeScalars(layouts.getScalars(type, place), value, address);
  else if (zeroAddresses.contains(value.front()))
    zeroBytes(address, getSize(type));
  else
    moveBytes(address, value.front(), getSize(type));
}

Value ValueEmitter::spill(Type type, ValueRange value) {
  if (layouts.get(type).inMemory)
    return value.front();
  Value address = createTemporary(type);
  store(type, value, address);
  return address;
}

Parts ValueEmitter::getField(Type type, ValueRange value, unsigned index) {
  ArrayRef<fg::Field> fields = program.getAs<fg::StructType>(type).getFields();
  if (layouts.get(type).inMemory)
    return view(fields[index].type, getFieldAddress(type, value[0], index));
  for (const fg::Field &earlier : fields.take_front(index))
    value = value.drop_front(layouts.get(earlier.type).countParts());
  return value.take_front(layouts.get(fields[index].type).countParts());
}

Value ValueEmitter::packBits(Type type, ValueRange value) {
  Value word = getWord(0);
  for (auto [scalar, part] :
       llvm::zip_equal(layouts.get(type).scalars, value)) {
    Value bits = reinterpret(part, layouts.wordType);
    if (scalar.offset)
      bits = compute(
          fg::BinaryKind::Or, word,
          compute(fg::BinaryKind::Shl, bits, getWord(8 * scalar.offset)));
    word = bits;
  }
  return word;
}

Parts ValueEmitter::unpackWord(Type type, Value word) {
  const Layout &layout = layouts.get(type);
  if (!layout.isDirect())
    return view(type, layout.isDependent ? findInWord(type, word) : word);
  return llvm::map_to_vector<3>(layout.scalars, [&](const Scalar &scalar) {
    Value bits = word;
    if (scalar.offset)
      bits = compute(fg::BinaryKind::Shr, reinterpret(word, layouts.wordType),
                     getWord(8 * scalar.offset), Sign::Unsigned);
    return reinterpret(bits, scalar.type);
  });
}

Value ValueEmitter::andThen(Value first, function_ref<Value()> second) {
  return choose(
      first, [&] { return Parts{second()}; },
      [&] { return Parts{getBool(false)}; })[0];
}

Value ValueEmitter::areBytesEqual(Value lhs, Value rhs, Value size) {
  Function memcmp = module.getLibcFunction(
      "memcmp", {{lhs.getType(), rhs.getType(), size.getType()},
                 {IntegerType::get(source.getContext(), 32)}});
  return invert(isNonZero(call(memcmp, {lhs, rhs, size}).front()));
}

/// For a struct or an array that is in registers.
Value ValueEmitter::areMembersEqual(Type type, ValueRange lhs, ValueRange rhs) {
  Value result = getBool(true);
  auto compareNext = [&](Type member, bool isIgnored) {
    size_t count = layouts.get(member).countParts();
    auto compareMember = [&] {
      return areEqual(member, lhs.take_front(count), rhs.take_front(count));
    };
    if (!isIgnored && count > 0)
      result = count == 1 ? both(result, compareMember())
                          : andThen(result, compareMember);
    lhs = lhs.drop_front(count);
    rhs = rhs.drop_front(count);
  };
  if (auto array = dyn_cast<fg::ArrayType>(type)) {
    while (!lhs.empty())
      compareNext(array.getElement(), false);
  } else {
    for (const fg::Field &field : cast<fg::StructType>(type).getFields())
      compareNext(field.type, field.isBlank());
  }
  return result;
}

/// Of two interfaces with one tag. Mostly they hold pointers or integers.
Value ValueEmitter::areWordsEqual(Value tag, Value lhs, Value rhs) {
  using fggrt::TypeInfo;
  static_assert(offsetof(TypeInfo, plain) == offsetof(TypeInfo, direct) + 1);
  Type pair = IntegerType::get(source.getContext(), 16);
  Value isItsWord = andThen(isNonZero(tag), [&] {
    return isEqual(loadScalar(pair, offsetBy(tag, offsetof(TypeInfo, direct)),
                              "descriptor"),
                   getInteger(pair, 0x101));
  });
  return choose(
      isItsWord, [&] { return Parts{isEqual(lhs, rhs)}; },
      [&] {
        return Parts{isNonZero(call(Runtime::EqualData, {tag, lhs, rhs})[0])};
      })[0];
}

Value ValueEmitter::areEqual(Type type, ValueRange lhs, ValueRange rhs) {
  const Layout &layout = layouts.get(type);
  if (layout.inMemory && layout.plain)
    return areBytesEqual(lhs[0], rhs[0], getWord(layout.size));
  if (layout.inMemory)
    return isNonZero(
        call(Runtime::EqualAt, {getDescriptor(type), lhs[0], rhs[0]})[0]);

  Type underlying = program.getUnderlying(type);
  if (isa<fg::StructType, fg::ArrayType>(underlying))
    return areMembersEqual(underlying, lhs, rhs);
  if (isa<fg::InterfaceType>(underlying))
    return andThen(isEqual(lhs[TagPart], rhs[TagPart]), [&] {
      return areWordsEqual(lhs[TagPart], lhs[WordPart], rhs[WordPart]);
    });
  if (lhs.size() == 1)
    return isEqual(lhs[0], rhs[0]);
  if (cast<fg::BasicType>(underlying).isComplex())
    return both(isEqual(lhs[0], rhs[0]), isEqual(lhs[1], rhs[1]));
  return andThen(isEqual(lhs[LengthPart], rhs[LengthPart]), [&] {
    auto compareBytes = [&] {
      return Parts{
          areBytesEqual(lhs[DataPart], rhs[DataPart], rhs[LengthPart])};
    };
    // LLVM compares with a literal in line. Other strings that are equal are
    // often copies of one.
    if (matchPattern(lhs[LengthPart], m_Constant()) ||
        matchPattern(rhs[LengthPart], m_Constant()))
      return compareBytes()[0];
    return choose(
        isEqual(lhs[DataPart], rhs[DataPart]),
        [&] { return Parts{getBool(true)}; }, compareBytes)[0];
  });
}

void ValueEmitter::panic(fggrt::Fault fault) {
  call(Runtime::PanicFault, getWord(int64_t(fault)));
  markUnreachable();
}

void ValueEmitter::check(Value condition, fggrt::Fault fault) {
  auto [failure, isNew] = faultBlocks.try_emplace({fault, getCallLocation()});
  if (isNew)
    failure->second = createBlock();
  Block *success = createBlock();
  branch(condition, success, failure->second);
  if (!isNew)
    return;
  moveTo(failure->second);
  panic(fault);
  moveTo(success);
}
