//===- LowerMemory.cpp - Variables and slices -----------------------------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::BoundsFault;
using fggrt::Fault;

//===----------------------------------------------------------------------===//
// Variables
//===----------------------------------------------------------------------===//

Value FunctionLowering::getCheckedAddress(Value pointer) {
  Value address = getScalar(pointer);
  if (!isa_and_present<VarOp, GlobalAddrOp, FieldAddrOp, IndexAddrOp>(
          pointer.getDefiningOp()))
    checkNotNil(address);
  return address;
}

void FunctionLowering::lower(VarOp op) {
  Type type = op.getType().getElement();
  bool isLocal = lowering.isLocal(op);
  if (!op.getInit())
    return bind(op, allocateZeroed(type, isLocal));
  Value address = allocate(type, isLocal);
  store(type, get(op.getInit()), address, Place::Variable);
  bind(op, address);
}

void FunctionLowering::lower(GlobalAddrOp op) {
  bind(op, getConstant(lowering.getGlobal(op.getGlobalAttr().getAttr())));
}

/// Whether a large value is done with before any memory can change, so that it
/// needs no copy.
static bool isConsumedAtOnce(Value value) {
  if (!value.hasOneUse())
    return value.use_empty();
  Operation *user = *value.user_begin();
  for (Operation *op = value.getDefiningOp()->getNextNode(); op != user;
       op = op->getNextNode())
    if (!isa_and_present<ConstOp, LoadOp, GlobalAddrOp, FieldAddrOp,
                         IndexAddrOp, IndexOp, BinaryOp, ConvertOp>(op))
      return false;
  return isa<StoreOp, VarOp, IndexOp, LenOp, CapOp, CompareOp, StructOp,
             ReturnOp, ToInterfaceOp, BoxOp>(user);
}

/// The scalars that `pointer` points to, in the narrowest alias classes that
/// its op allows.
SmallVector<Scalar, 3> FunctionLowering::getScalarsAt(Value pointer) {
  Operation *op = pointer.getDefiningOp();
  if (auto field = dyn_cast_if_present<FieldAddrOp>(op))
    return layouts.getFieldScalars(layouts.fields.getOwner(field),
                                   field.getIndex());
  Place place = Place::Pointee;
  if (isa_and_present<IndexAddrOp>(op))
    place = Place::Element;
  else if (isa_and_present<VarOp, GlobalAddrOp>(op))
    place = Place::Variable;
  return layouts.getScalars(stripPointer(pointer.getType()), place);
}

void FunctionLowering::lower(LoadOp op) {
  Value address = getCheckedAddress(op.getAddress());
  if (!layouts.get(op.getType()).inMemory)
    return bind(op, loadScalars(getScalarsAt(op.getAddress()), address));
  bind(op, isConsumedAtOnce(op) ? view(op.getType(), address)
                                : load(op.getType(), address));
}

void FunctionLowering::lower(StoreOp op) {
  Type type = op.getValue().getType();
  Value address = getCheckedAddress(op.getAddress());
  if (layouts.get(type).inMemory)
    return store(type, get(op.getValue()), address);
  storeScalars(getScalarsAt(op.getAddress()), get(op.getValue()), address);
}

void FunctionLowering::lower(FieldAddrOp op) {
  bind(op, getFieldAddress(op.getBase().getType().getElement(),
                           getCheckedAddress(op.getBase()), op.getIndex()));
}

//===----------------------------------------------------------------------===//
// Strings, arrays and slices
//===----------------------------------------------------------------------===//

/// The array that `type` is or points to, or null.
static ArrayType getArrayType(const Program &program, Type type) {
  return program.getAs<ArrayType>(stripPointer(program.getUnderlying(type)));
}

Value FunctionLowering::getLength(Value sequence) {
  if (ArrayType array = getArrayType(program, sequence.getType()))
    return getWord(array.getLength());
  return get(sequence)[LengthPart];
}

FunctionLowering::Elements FunctionLowering::getElements(Value sequence) {
  Type type = program.getUnderlying(sequence.getType());
  Parts parts = get(sequence);
  Value length = getLength(sequence);
  if (auto slice = dyn_cast<SliceType>(type))
    return {slice.getElement(), parts[DataPart], length, parts[CapacityPart]};
  if (isString(type))
    return {BasicType::get(type.getContext(), BasicKind::Uint8),
            parts[DataPart], length, length};
  Value data =
      isa<ArrayType>(type) ? spill(type, parts) : getCheckedAddress(sequence);
  return {getArrayType(program, type).getElement(), data, length, length};
}

Value FunctionLowering::getByteSize(Type element, Value count) {
  return compute(BinaryKind::Mul, count, getSize(element));
}

void FunctionLowering::checkBounds(Value condition, BoundsFault fault,
                                   Value value, Value limit, Sign sign) {
  int64_t code =
      int64_t(fault) + (sign == Sign::Unsigned ? fggrt::kUnsignedBound : 0);
  check(condition,
        [&] { call(Runtime::PanicBounds, {getWord(code), value, limit}); });
}

Value FunctionLowering::getCheckedElement(Value sequence, Value index) {
  Elements elements = getElements(sequence);
  Value position = getScalar(index);
  checkBounds(isBelow(position, elements.length), BoundsFault::Index, position,
              elements.length, getSign(index.getType()));
  return getElementAddress(elements.data, position, elements.type);
}

void FunctionLowering::lower(IndexAddrOp op) {
  bind(op, getCheckedElement(op.getBase(), op.getIndex()));
}

void FunctionLowering::lower(IndexOp op) {
  bind(op, load(op.getType(), getCheckedElement(op.getBase(), op.getIndex()),
                Place::Element));
}

/// The checks have ruled out an overflow, so narrow bounds are subtracted as
/// they are. LLVM then knows the length of `s[i:i+8]`.
Value FunctionLowering::subtractBounds(Value high, Value low) {
  auto getNarrow = [&](Value bound) {
    auto widening = bound.getDefiningOp<ConvertOp>();
    Value input = widening && values.contains(widening.getInput())
                      ? getScalar(widening.getInput())
                      : Value();
    return input && input.getType().isInteger() ? input : getScalar(bound);
  };
  Value upper = getNarrow(high), lower = getNarrow(low);
  if (upper.getType() != lower.getType())
    return subtract(getScalar(high), getScalar(low));
  return convertNumber(subtract(upper, lower), layouts.wordType,
                       Sign::Unsigned);
}

void FunctionLowering::lower(SliceOp op) {
  Elements base = getElements(op.getBase());
  bool isSlice = bool(program.getAs<SliceType>(op.getBase().getType()));
  Value low = op.getLow() ? getScalar(op.getLow()) : getWord(0);
  Value high = op.getHigh() ? getScalar(op.getHigh()) : base.length;
  Value max = op.getMax() ? getScalar(op.getMax()) : base.capacity;
  auto checkOrder = [&](Value bound, Value greater, BoundsFault fault) {
    Value lesser = getScalar(bound);
    checkBounds(isAtMost(lesser, greater), fault, lesser, greater,
                getSign(bound.getType()));
  };
  if (op.getMax()) {
    checkOrder(op.getMax(), base.capacity,
               isSlice ? BoundsFault::MaxOverCapacity
                       : BoundsFault::MaxOverLength);
    if (op.getHigh())
      checkOrder(op.getHigh(), max, BoundsFault::HighOverMax);
  } else if (op.getHigh()) {
    checkOrder(op.getHigh(), max,
               isSlice ? BoundsFault::HighOverCapacity
                       : BoundsFault::HighOverLength);
  }
  if (op.getLow())
    checkOrder(op.getLow(), high,
               op.getMax() ? BoundsFault::LowOverHighWithMax
                           : BoundsFault::LowOverHigh);

  // An address past the end would keep the next object alive, and all that it
  // leads to. The next to an array of plain bytes has no pointers either.
  Value capacity = subtract(max, low);
  Value skipped = op.getLow() && layouts.get(base.type).hasPointers
                      ? select(isNonZero(capacity), low, getWord(0))
                      : low;
  Parts result = {getElementAddress(base.data, skipped, base.type),
                  op.getLow() && op.getHigh()
                      ? subtractBounds(op.getHigh(), op.getLow())
                      : subtract(high, low)};
  if (!isString(op.getType()))
    result.push_back(capacity);
  bind(op, result);
}

void FunctionLowering::lower(LenOp op) {
  if (program.getAs<MapType>(op.getInput().getType()))
    return bind(op, getMapLength(op.getInput()));
  if (program.getAs<ChanType>(op.getInput().getType()))
    return bind(op, call(Runtime::ChannelLength, get(op.getInput())));
  bind(op, getLength(op.getInput()));
}

void FunctionLowering::lower(CapOp op) {
  if (program.getAs<SliceType>(op.getInput().getType()))
    return bind(op, get(op.getInput())[CapacityPart]);
  if (program.getAs<ChanType>(op.getInput().getType()))
    return bind(op, call(Runtime::ChannelCapacity, get(op.getInput())));
  bind(op, getLength(op.getInput()));
}

void FunctionLowering::storeElements(ValueRange elements, Value address) {
  if (elements.empty())
    return;
  Type type = elements.front().getType();
  uint64_t size = layouts.get(type).size;

  // A table of constants is copied from static data.
  constexpr size_t minCopied = 8;
  if (elements.size() < minCopied ||
      !llvm::all_of(elements, [&](Value element) {
        return lowering.dataValues.isData(element, Built::Repeatedly);
      })) {
    for (auto [index, element] : llvm::enumerate(elements))
      store(type, get(element),
            layouts.get(type).isDependent
                ? getElementAddress(address, getWord(index), type)
                : offsetBy(address, index * size),
            Place::Element);
    return;
  }
  Data data = {.size = elements.size() * size};
  for (auto [index, element] : llvm::enumerate(elements))
    lowering.staticData.add(data, index * size, element);
  Value byteCount = getWord(data.size);
  moveBytes(address,
            getConstant(module.createData("go.table", std::move(data))),
            byteCount);
}

void FunctionLowering::lower(SequenceOp op) {
  ValueRange elements = op.getElements();
  if (auto slice = program.getAs<SliceType>(op.getType())) {
    const Layout &element = layouts.get(slice.getElement());
    Value data =
        element.isDependent
            ? allocate(ArrayType::get(elements.size(), slice.getElement()),
                       lowering.isLocal(op))
            : allocate(element.size * elements.size(), element.hasPointers,
                       lowering.isLocal(op));
    storeElements(elements, data);
    Value length = getWord(elements.size());
    return bind(op, Parts{data, length, length});
  }

  const Layout &layout = layouts.get(op.getType());
  if (layout.inMemory) {
    Value data = allocateZeroed(op.getType(), /*isLocal=*/true);
    storeElements(elements, data);
    return bind(op, data);
  }
  Parts parts = getZeroValue(op.getType());
  Value *next = parts.begin();
  for (Value element : elements)
    next = llvm::copy(get(element), next);
  bind(op, parts);
}

void FunctionLowering::lower(MakeOp op) {
  if (auto map = program.getAs<MapType>(op.getType()))
    return makeMap(op, map);
  if (auto channel = program.getAs<ChanType>(op.getType()))
    return makeChannel(op, channel);

  Type type = program.getAs<SliceType>(op.getType()).getElement();
  const Layout &element = layouts.get(type);
  Value length = getScalar(op.getSizes().front());
  Value capacity = getScalar(op.getSizes().back());
  uint64_t maxCount =
      element.size ? fggrt::maxObjectSize / element.size : INT64_MAX;
  Value limit = getWord(maxCount);
  if (element.isDependent)
    limit = choose(
        isNonZero(getSize(type)),
        [&] {
          return Parts{compute(BinaryKind::Div, getWord(fggrt::maxObjectSize),
                               getSize(type), Sign::Unsigned)};
        },
        [&] { return Parts{limit}; })[0];
  check(isAtMost(length, limit), Fault::SliceLength);
  if (op.getSizes().size() > 1)
    check(both(isAtMost(length, capacity), isAtMost(capacity, limit)),
          Fault::SliceCapacity);

  Value data;
  auto constant = op.getSizes().back().getDefiningOp<ConstOp>();
  uint64_t count =
      constant
          ? cast<IntegerAttr>(constant.getValue()).getValue().getZExtValue()
          : UINT64_MAX;
  if (count <= maxCount && !element.isDependent)
    data = allocateZeroed(count * element.size, element.hasPointers,
                          lowering.isLocal(op));
  else if (Value size = getByteSize(type, capacity); lowering.isLocal(op))
    data = allocateZeroedLocally(size, getHasPointers(type));
  else
    data = call(Runtime::Allocate, {size, getHasPointers(type)})[0];
  bind(op, Parts{data, length, capacity});
}

/// `slice` with room for `count` more elements, and that much longer.
Parts FunctionLowering::extendSlice(Value slice, Value count) {
  Elements old = getElements(slice);
  Value length = add(old.length, count);
  // Other elements would fill the memory long before.
  if (const Layout &element = layouts.get(old.type);
      element.size == 0 || element.isDependent)
    check(isAtMost(length, getWord(INT64_MAX)), Fault::SliceGrowth);
  Parts array = choose(
      isAtMost(length, old.capacity),
      [&] { return Parts{old.data, old.capacity}; },
      [&] {
        return call(Runtime::GrowSlice,
                    {old.data, old.length, old.capacity, length,
                     getSize(old.type), getHasPointers(old.type)});
      },
      /*isLikely=*/true);
  return {array[0], length, array[1]};
}

void FunctionLowering::lower(AppendOp op) {
  Elements old = getElements(op.getSlice());
  Parts slice = extendSlice(op.getSlice(), getWord(op.getElements().size()));
  storeElements(op.getElements(),
                getElementAddress(slice[DataPart], old.length, old.type));
  bind(op, slice);
}

void FunctionLowering::lower(AppendAllOp op) {
  Elements source = getElements(op.getSource());
  Parts slice = extendSlice(op.getSlice(), source.length);
  moveBytes(
      getElementAddress(slice[DataPart], getLength(op.getSlice()), source.type),
      source.data, getByteSize(source.type, source.length));
  bind(op, slice);
}

void FunctionLowering::lower(CopyOp op) {
  Elements to = getElements(op.getSlice()), from = getElements(op.getSource());
  Value count = select(isBelow(to.length, from.length), to.length, from.length);
  moveBytes(to.data, from.data, getByteSize(to.type, count));
  bind(op, count);
}

void FunctionLowering::lower(ClearOp op) {
  if (program.getAs<MapType>(op.getInput().getType()))
    return clearMap(op.getInput());
  Elements elements = getElements(op.getInput());
  zeroBytes(elements.data, getByteSize(elements.type, elements.length));
}
