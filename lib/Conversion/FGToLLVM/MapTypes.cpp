//===- MapTypes.cpp - The code that is written for each type of map -------===//

#include "lib/Conversion/FGToLLVM/MapTypes.h"

#include "lib/Conversion/FGToLLVM/ValueEmitter.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fg::BinaryKind;
using fggrt::Map;

Value native::loadMapField(InstructionBuilder &emitter, Type type, Value map,
                           uint64_t offset) {
  return emitter.loadScalar(type, emitter.offsetBy(map, offset),
                            mapHeaderClass);
}

SlotLayout MapTypes::getSlotLayout(fg::MapType type) {
  const Layout &key = lowering.layouts.get(type.getKey());
  const Layout &value = lowering.layouts.get(type.getElement());
  uint64_t offset = llvm::alignTo(key.size, value.alignment);
  return {offset, llvm::alignTo(std::max<uint64_t>(offset + value.size, 1),
                                std::max(key.alignment, value.alignment))};
}

bool MapTypes::isIrregular(Type key) {
  const Layout &layout = lowering.layouts.get(key);
  if (layout.plain || layout.inMemory)
    return !layout.plain;
  return TypeSwitch<Type, bool>(lowering.program.getUnderlying(key))
      .Case([](fg::BasicType basic) { return !basic.isString(); })
      .Case([&](fg::ArrayType array) {
        return layout.size && isIrregular(array.getElement());
      })
      .Case([&](fg::StructType record) {
        return llvm::any_of(record.getFields(), [&](const fg::Field &field) {
          return field.isBlank() || isIrregular(field.type);
        });
      })
      .Default(true);
}

/// As `fggrt::hashWord`.
Value MapTypes::mix(InstructionBuilder &emitter, Value word) {
  auto widen = [&](Value value) {
    return emitter.reinterpret(value, IntegerType::get(word.getContext(), 128));
  };
  Value product = emitter.compute(BinaryKind::Mul, widen(word),
                                  widen(emitter.getWord(fggrt::hashFactor)));
  Value high = emitter.compute(BinaryKind::Shr, product,
                               widen(emitter.getWord(64)), Sign::Unsigned);
  return emitter.compute(BinaryKind::Xor,
                         emitter.reinterpret(product, word.getType()),
                         emitter.reinterpret(high, word.getType()));
}

Value MapTypes::getDigest(ValueEmitter &emitter, Type type, ValueRange key,
                          function_ref<Value()> isUnneeded) {
  Layouts &layouts = lowering.layouts;
  if (isIrregular(type))
    return emitter.call(
        Runtime::HashAt,
        {emitter.getConstant(lowering.dynamicTypes.getDescriptor(type)),
         emitter.spill(type, key),
         isUnneeded ? emitter.reinterpret(isUnneeded(), layouts.wordType)
                    : emitter.getWord(0)})[0];

  const Layout &layout = layouts.get(type);
  if (layout.inMemory)
    return emitter.call(Runtime::HashBytes,
                        {key[0], emitter.getWord(layout.size)})[0];
  if (layout.isDirect())
    return emitter.packBits(type, key);

  Value digest;
  auto addMember = [&](Type member) {
    size_t count = layouts.get(member).countParts();
    Value next = getDigest(emitter, member, key.take_front(count));
    key = key.drop_front(count);
    digest = digest
                 ? emitter.compute(BinaryKind::Xor, mix(emitter, digest), next)
                 : next;
  };
  Type underlying = lowering.program.getUnderlying(type);
  if (auto array = dyn_cast<fg::ArrayType>(underlying)) {
    while (!key.empty())
      addMember(array.getElement());
  } else if (auto record = dyn_cast<fg::StructType>(underlying)) {
    for (const fg::Field &field : record.getFields())
      addMember(field.type);
  } else {
    digest = emitter.call(Runtime::HashBytes, key)[0];
  }
  return digest;
}

Function MapTypes::getSearch(fg::MapType type) {
  Function &search = searches[{type.getKey(), getSlotLayout(type).size}];
  if (search)
    return search;
  Layouts &layouts = lowering.layouts;
  Signature signature = {{layouts.pointerType, layouts.wordType},
                         {layouts.pointerType}};
  layouts.appendParts(signature.params, type.getKey());
  search = lowering.module.createFunction(UnknownLoc::get(type.getContext()),
                                          "go.map.search", signature);
  defineSearch(type, search);
  return search;
}

void MapTypes::defineSearch(fg::MapType type, Function function) {
  Type word = lowering.layouts.wordType, pointer = lowering.layouts.pointerType;
  uint64_t slotSize = getSlotLayout(type).size;
  ValueEmitter out(lowering, function);
  Value map = out.getArguments()[0], digest = out.getArguments()[1];
  ValueRange key = out.getArguments().drop_front(2);
  Block *missing = out.createBlock(), *windows = out.createBlock({word, word}),
        *matches = out.createBlock(word), *noMatch = out.createBlock(),
        *otherKey = out.createBlock();

  out.branch(out.isNonZero(map), out.createBlock(), missing, true);
  Value count = loadMapField(out, word, map, offsetof(Map, count));
  out.branch(out.isNonZero(count), out.createBlock(), missing, true);
  Value control = loadMapField(out, pointer, map, offsetof(Map, control));
  Value slots = loadMapField(out, pointer, map, offsetof(Map, slots));
  Value mask = loadMapField(out, word, map, offsetof(Map, mask));
  Value seed = loadMapField(out, word, map, offsetof(Map, seed));
  Value hash = mix(out, out.compute(BinaryKind::Xor, digest, seed));
  Value wanted = out.compute(BinaryKind::Or, out.getWord(fggrt::fullBit),
                             out.compute(BinaryKind::Shr, hash,
                                         out.getWord(fggrt::controlShift),
                                         Sign::Unsigned));
  Value home = out.both(hash, mask);
  // In a large table, this overlaps the two misses in the cache.
  out.prefetch(out.getElementAddress(slots, home, slotSize));

  out.enter(windows, {home, out.getWord(fggrt::windowSize)});
  Value start = windows->getArgument(0), step = windows->getArgument(1);
  Value window = out.loadBytes(out.getElementAddress(control, start, 1),
                               fggrt::windowSize, mapControlClass);

  out.enter(matches, out.matchBytes(fg::Predicate::Eq, window, wanted));
  Value match = matches->getArgument(0);
  out.branch(out.isNonZero(match), out.createBlock(), noMatch);
  auto [index, laterMatches] = out.takeLowestBit(match);
  Value slot = out.getElementAddress(slots, out.add(start, index), slotSize);
  out.branch(out.areEqual(type.getKey(), key, out.view(type.getKey(), slot)),
             out.createBlock(), otherKey, true);
  out.returnParts(slot);
  out.moveTo(otherKey);
  out.repeat(matches, laterMatches);

  out.moveTo(noMatch);
  Block *nextWindow = out.createBlock();
  out.branch(out.isNonZero(out.matchBytes(fg::Predicate::Eq, window,
                                          out.getWord(fggrt::emptyByte))),
             missing, nextWindow, true);
  out.returnParts(out.getNull());
  out.moveTo(nextWindow);
  out.repeat(windows, {out.both(out.add(start, step), mask),
                       out.add(step, out.getWord(fggrt::windowSize))});
}

Function MapTypes::getDigestFunction(Type key) {
  Function &function = digestFunctions[key];
  if (function)
    return function;
  function = lowering.module.createFunction(
      UnknownLoc::get(key.getContext()), "go.map.digest",
      {{lowering.layouts.pointerType}, {lowering.layouts.wordType}});
  ValueEmitter out(lowering, function);
  out.returnParts(getDigest(out, key, out.view(key, out.getArguments()[0])));
  return function;
}

Symbol MapTypes::getDescriptor(fg::MapType type) {
  using fggrt::MapType;
  Symbol &symbol = descriptors[type];
  if (symbol)
    return symbol;
  ModuleBuilder &module = lowering.module;
  const Layout &key = lowering.layouts.get(type.getKey());
  SlotLayout slot = getSlotLayout(type);
  Data data = {.size = sizeof(MapType)};
  data.add(offsetof(MapType, keySize), module.getWord(key.size));
  data.add(offsetof(MapType, valueOffset), module.getWord(slot.valueOffset));
  data.add(offsetof(MapType, slotSize), module.getWord(slot.size));
  data.add(offsetof(MapType, getDigest),
           getDigestFunction(type.getKey()).getSymbol());
  if (isIrregular(type.getKey()))
    data.add(offsetof(MapType, keyType),
             lowering.dynamicTypes.getDescriptor(type.getKey()));
  data.add(offsetof(MapType, hasPointers),
           module.getInteger(
               8, key.hasPointers ||
                      lowering.layouts.get(type.getElement()).hasPointers));
  return symbol = module.createData("go.map", std::move(data));
}
