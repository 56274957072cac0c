//===- LowerMaps.cpp - Operations on maps ---------------------------------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Map;

void FunctionLowering::makeMap(MakeOp op, MapType type) {
  Value map = allocate(sizeof(Map), /*hasPointers=*/true, /*isLocal=*/false);
  storeScalar(isErasedMap(type)
                  ? call(Runtime::DescribeMap, getDescriptor(type))[0]
                  : getConstant(lowering.mapTypes.getDescriptor(type)),
              offsetBy(map, offsetof(Map, type)), mapHeaderClass);
  if (!op.getSizes().empty())
    call(Runtime::MapReserve, {map, getScalar(op.getSizes()[0])});
  bind(op, map);
}

/// What can be read as a map even if that is nil.
Value FunctionLowering::getMapHeader(Value map) {
  Value address = getScalar(map);
  return select(isNonZero(address), address,
                getConstant(module.getZeros(sizeof(Map))));
}

Value FunctionLowering::getMapLength(Value map) {
  return loadMapField(*this, layouts.wordType, getMapHeader(map),
                      offsetof(Map, count));
}

/// As in Go, a race on a map is fatal when it happens to be noticed.
void FunctionLowering::checkNotWritten(Value header, fggrt::Fault fault) {
  if (lowering.hasGoroutines)
    check(invert(loadScalar(layouts.boolType,
                            offsetBy(header, offsetof(Map, isWritten)),
                            mapFlagClass)),
          fault);
}

void FunctionLowering::setWritten(Value map, bool isWritten) {
  if (lowering.hasGoroutines)
    storeFlag(isWritten, offsetBy(map, offsetof(Map, isWritten)), mapFlagClass);
}

void FunctionLowering::clearMap(Value map) {
  call(Runtime::MapClear, get(map));
}

FunctionLowering::MapSearch FunctionLowering::searchMap(Value map, Value key,
                                                        bool isForStore) {
  auto isUnneeded = [&] {
    return isForStore ? getBool(false) : invert(isNonZero(getMapLength(map)));
  };
  Value digest =
      lowering.mapTypes.getDigest(*this, key.getType(), get(key), isUnneeded);
  checkNotWritten(getMapHeader(map), isForStore
                                         ? fggrt::Fault::MapWrites
                                         : fggrt::Fault::MapReadAndWrite);
  Parts args = {getScalar(map), digest};
  args.append(get(key));
  Function search =
      lowering.mapTypes.getSearch(program.getAs<MapType>(map.getType()));
  return {digest, call(search, args)[0]};
}

SlotLayout FunctionLowering::getSlotLayout(Value map) {
  return lowering.mapTypes.getSlotLayout(program.getAs<MapType>(map.getType()));
}

void FunctionLowering::lower(MapLookupOp op) {
  if (isErasedMap(op.getMap().getType()))
    return lowerErased(op);
  MapSearch search = searchMap(op.getMap(), op.getKey(), isReadOfUpdate(op));
  mapSearches[op] = search;
  Value found = isNonZero(search.slot);
  bind(op.getOk(), found);
  if (op.getValue().use_empty())
    return;

  Type type = op.getValue().getType();
  auto getAddress = [&] {
    return Parts{offsetBy(search.slot, getSlotLayout(op.getMap()).valueOffset)};
  };
  bind(op.getValue(), choose(
                          found, [&] { return load(type, getAddress()[0]); },
                          [&] { return getZeroValue(type); }));
}

/// The last lookup in a map of the same type that always runs before `store`,
/// if no map can change between them.
static MapLookupOp findRecentLookup(MapStoreOp store) {
  unsigned budget = 64;
  auto stopAtChange = [&](Operation *op) {
    return budget-- == 0 || isAnyCall(op) ||
                   isa<MapStoreOp, MapDeleteOp, ClearOp, LabelOp, SendOp,
                       ReceiveOp, SelectOp, AtomicOp>(op)
               ? WalkResult::interrupt()
               : WalkResult::advance();
  };
  for (Operation *op = store;;) {
    if (!op->getPrevNode()) {
      op = op->getParentOp();
      if (!isa_and_present<IfOp, BlockOp>(op))
        return {};
      continue;
    }
    op = op->getPrevNode();
    if (op->walk(stopAtChange).wasInterrupted())
      return {};
    auto lookup = dyn_cast<MapLookupOp>(op);
    if (lookup && lookup.getMap().getType() == store.getMap().getType())
      return lookup;
  }
}

/// In `m[k]++` or `if !m[k] { m[k] = true }`, the lookup has done the search.
/// Whether it was for the same bits is tested, and LLVM mostly folds that.
FunctionLowering::MapSearch FunctionLowering::searchForStore(MapStoreOp op) {
  auto search = [&] {
    return searchMap(op.getMap(), op.getKey(), /*isForStore=*/true);
  };
  MapLookupOp lookup = findRecentLookup(op);
  if (!lookup || layouts.get(op.getKey().getType()).inMemory)
    return search();
  MapSearch recent = mapSearches.at(lookup);
  if (lookup.getMap() == op.getMap() && lookup.getKey() == op.getKey())
    return recent;

  Value isSame = isEqual(getScalar(lookup.getMap()), getScalar(op.getMap()));
  for (auto [old, current] :
       llvm::zip_equal(get(lookup.getKey()), get(op.getKey())))
    isSame = both(isSame, isEqual(reinterpret(old, layouts.wordType),
                                  reinterpret(current, layouts.wordType)));
  Parts result = choose(
      isSame, [&] { return Parts{recent.digest, recent.slot}; },
      [&] {
        MapSearch fresh = search();
        return Parts{fresh.digest, fresh.slot};
      });
  return {result[0], result[1]};
}

void FunctionLowering::lower(MapStoreOp op) {
  Value map = getScalar(op.getMap());
  Type keyType = op.getKey().getType();
  check(isNonZero(map), fggrt::Fault::NilMap);
  if (isErasedMap(op.getMap().getType()))
    return lowerErased(op);
  MapSearch search = searchForStore(op);
  // An equal key may yet differ, as -0 does from 0.
  bool replacesKey = lowering.mapTypes.isIrregular(keyType);
  Value slot = choose(
      isNonZero(search.slot),
      [&] {
        setWritten(map, true);
        return Parts{search.slot};
      },
      [&] {
        Parts key = getOwned(op.getKey());
        Parts added = call(Runtime::MapAdd, {map, search.digest});
        if (!replacesKey)
          store(keyType, key, added[0]);
        return added;
      })[0];
  if (replacesKey)
    store(keyType, get(op.getKey()), slot);
  store(op.getValue().getType(), get(op.getValue()),
        offsetBy(slot, getSlotLayout(op.getMap()).valueOffset));
  setWritten(map, false);
}

void FunctionLowering::lower(MapDeleteOp op) {
  if (isErasedMap(op.getMap().getType()))
    return lowerErased(op);
  Value map = getScalar(op.getMap());
  Value slot = searchMap(op.getMap(), op.getKey()).slot;
  Block *done = createBlock();
  branch(isNonZero(slot), createBlock(), done);
  Value first =
      loadMapField(*this, layouts.pointerType, map, offsetof(Map, slots));
  Value offset = subtract(reinterpret(slot, layouts.wordType),
                          reinterpret(first, layouts.wordType));
  Value index =
      compute(BinaryKind::Div, offset, getWord(getSlotLayout(op.getMap()).size),
              Sign::Unsigned);
  call(Runtime::MapRemove, {map, index});
  enter(done);
}

/// Walks the full slots of each window of the table that the map has at first.
void FunctionLowering::lowerMapLoop(RangeOp op) {
  Type word = layouts.wordType, pointer = layouts.pointerType;
  Value map = getScalar(op.getInput());
  Block *windows = createBlock(word), *matches = createBlock(word),
        *nextWindow = createBlock(), *nextMatch = createBlock(),
        *exit = createBlock();

  branch(isNonZero(getMapLength(op.getInput())), createBlock(), exit);
  // Many threads may read one map, so it is not written without need.
  choose(
      loadMapField(*this, layouts.boolType, map, offsetof(Map, isWalked)),
      [] { return Parts(); },
      [&] {
        storeScalar(getBool(true), offsetBy(map, offsetof(Map, isWalked)),
                    mapHeaderClass);
        return Parts();
      });
  Value control = loadMapField(*this, pointer, map, offsetof(Map, control));
  Value slots = loadMapField(*this, pointer, map, offsetof(Map, slots));
  Value mask = loadMapField(*this, word, map, offsetof(Map, mask));
  auto getSlotFact = [&](uint64_t SlotLayout::*fact, uint64_t offset) {
    if (!isErasedMap(op.getInput().getType()))
      return getWord(getSlotLayout(op.getInput()).*fact);
    return loadScalar(word,
                      offsetBy(loadAddress(map, offsetof(Map, type)), offset));
  };
  Value slotSize =
      getSlotFact(&SlotLayout::size, offsetof(fggrt::MapType, slotSize));
  Value valueOffset = getSlotFact(&SlotLayout::valueOffset,
                                  offsetof(fggrt::MapType, valueOffset));
  Value clears = loadMapField(*this, word, map, offsetof(Map, clears));
  Value first = convertNumber(
      loadMapField(*this, IntegerType::get(source.getContext(), 32), map,
                   offsetof(Map, walkStart)),
      word, Sign::Unsigned);

  enter(windows, first);
  Value start = windows->getArgument(0);
  checkNotWritten(map, fggrt::Fault::MapWalkAndWrite);
  Value window = loadBytes(getElementAddress(control, start, 1),
                           fggrt::windowSize, mapControlClass);
  enter(matches, matchBytes(Predicate::Lt, window, getWord(0)));
  branch(isNonZero(matches->getArgument(0)), createBlock(), nextWindow);
  auto [offset, laterMatches] = takeLowestBit(matches->getArgument(0));
  Value index = add(start, offset);

  // An earlier turn may have deleted the entry, or replaced the table.
  Type byte = IntegerType::get(source.getContext(), 8);
  Value state =
      loadScalar(byte, getElementAddress(control, index, 1), mapControlClass);
  branch(compare(Predicate::Lt, state, getZero(byte)), createBlock(), nextMatch,
         /*isLikely=*/true);
  Value oldSlot =
      getElementAddress(slots, compute(BinaryKind::Mul, index, slotSize), 1);
  Value slot = choose(
      isEqual(control,
              loadMapField(*this, pointer, map, offsetof(Map, control))),
      [&] { return Parts{oldSlot}; },
      [&] { return call(Runtime::MapFollow, {map, oldSlot, clears}); },
      /*isLikely=*/true)[0];
  branch(isNonZero(slot), createBlock(), nextMatch, /*isLikely=*/true);

  bindLoopVariable(op, 0, [&](Type key) { return load(key, slot); });
  bindLoopVariable(op, 1, [&](Type value) {
    return load(value, getElementAddress(slot, valueOffset, 1));
  });
  lowerLoopBody(op, op.getBodyRegion(), exit);
  enter(nextMatch);
  jump(matches, laterMatches);

  moveTo(nextWindow);
  Value next = select(isBelow(start, mask),
                      add(start, getWord(fggrt::windowSize)), getWord(0));
  branch(compare(Predicate::Ne, next, first), createBlock(), exit);
  jump(windows, next);
  moveTo(exit);
}
