//===- EmitMemory.cpp - Variables, pointers and slices --------------------===//
//
// An erased slot normally holds an immutable box. It is read by unboxing, and a
// part of it is changed by boxing a changed copy.
//
// That leaves no address for `&items[i]` to be. When a program takes one, the
// element's type is *pinned*: its boxes are pointers to cells, and the cell is
// the address. Memory owns its cells, so then
//
//   - a load copies the cells in the value, which *detaches* it, and
//   - a store writes through the cells that are there.
//
// Only types that hold a pinned type in an erased slot pay for this.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/Engine/Emitter.h"

using namespace mlir;
using namespace mlir::fgg;

using Subject = Primitive::Subject;

//===----------------------------------------------------------------------===//
// Cells
//===----------------------------------------------------------------------===//

bool Emitter::hasCellsIn(Type whole, unsigned index) {
  if (!lowering.witness)
    return false;
  Type part = getPartType(whole, index);
  return layout.erasesPart(program.getUnderlying(whole), index)
             ? lowering.witness->isPinned(*this, part)
             : hasCells(part);
}

bool Emitter::hasCells(Type type) {
  Type underlying = program.getUnderlying(type);
  return lowering.witness && isa<fg::StructType, fg::ArrayType>(underlying) &&
         llvm::any_of(llvm::seq<unsigned>(getComponents(underlying).size()),
                      [&](unsigned index) { return hasCellsIn(type, index); });
}

Value Emitter::detachErased(Value erased, Type type) {
  Witness &witness = *lowering.witness;
  if (!witness.isPinned(*this, type))
    return erased;
  if (!Layout::isOpaque(type))
    return witness.box(*this, detach(witness.unbox(*this, erased, type), type),
                       type);
  Primitive copyCell{"detach",
                     {erased.getType()},
                     [](Emitter &emitter, Type actual, ValueRange args) {
                       return SmallVector{
                           emitter.detachErased(args[0], actual)};
                     },
                     Subject::Contents};
  return witness.perform(*this, type, copyCell, erased).front();
}

Value Emitter::detachPart(Value stored, Type whole, unsigned index) {
  if (!hasCellsIn(whole, index))
    return stored;
  Type part = getPartType(whole, index);
  return layout.erasesPart(program.getUnderlying(whole), index)
             ? detachErased(stored, part)
             : detach(stored, part);
}

Value Emitter::detach(Value value, Type type) {
  if (!hasCells(type))
    return value;
  unsigned next = 0;
  return mapParts(value, type, /*inPlace=*/false, [&](Value stored, Type) {
    return detachPart(stored, type, next++);
  });
}

//===----------------------------------------------------------------------===//
// Places
//===----------------------------------------------------------------------===//

Place Emitter::newVariable(Type type, Value init, StringRef name,
                           bool escapes) {
  if (Layout::isOpaque(type) && escapes &&
      Layout::isOpaque(fg::PointerType::get(type))) {
    Primitive allocate{
        "new",
        {lower(type)},
        [](Emitter &emitter, Type actual, ValueRange args) {
          Place place = emitter.newVariable(
              actual, emitter.fromSlot(args[0], actual), {}, /*escapes=*/true);
          return SmallVector{emitter.toSlot(emitter.getAddress(place),
                                            fg::PointerType::get(actual),
                                            args[0].getType())};
        },
        init ? Subject::Value : Subject::None};
    Value pointer =
        lowering.witness
            ->perform(*this, type, allocate, init ? init : zero(lower(type)))
            .front();
    return {Place::Kind::Indirect, pointer, type};
  }
  if (layout.erasesPart(fg::PointerType::get(type), 0)) {
    Type erased = lowering.witness->getErasedType();
    return {Place::Kind::Slot,
            init ? variable(toSlot(init, type, erased), name)
                 : variable(erased, name),
            type, /*isPrivate=*/true};
  }
  if (init && escapes)
    init = detach(init, type);
  return {Place::Kind::Direct,
          init ? variable(init, name) : variable(lower(type), name), type,
          !escapes};
}

Place Emitter::dereference(Value pointer, Type pointerType) {
  auto underlying = program.getAs<fg::PointerType>(pointerType);
  Type type = underlying.getElement();
  if (Layout::isOpaque(underlying))
    return {Place::Kind::Indirect, pointer, type};
  pointer = convert(pointer, pointerType, underlying);
  // What such a pointer points at is never pinned: its slot is its address.
  if (layout.erasesPart(underlying, 0))
    return {Place::Kind::Slot, pointer, type, /*isPrivate=*/true};
  return {Place::Kind::Direct, pointer, type};
}

Value Emitter::isNilPointer(Value pointer, Type pointerType) {
  Type underlying = program.getUnderlying(pointerType);
  pointer = convert(pointer, pointerType, underlying);
  if (!Layout::isOpaque(underlying))
    return isNil(pointer);
  Primitive test{"isNilPointer",
                 {getBoolType()},
                 [](Emitter &emitter, Type actual, ValueRange args) {
                   return SmallVector{emitter.isNil(emitter.fromSlot(
                       args[0], fg::PointerType::get(actual)))};
                 },
                 Subject::Pointer};
  return lowering.witness
      ->perform(*this, stripPointer(underlying), test, pointer)
      .front();
}

Place Emitter::getPart(Value address, Type whole, unsigned index,
                       bool isPrivate) {
  bool isErased = layout.erasesPart(program.getUnderlying(whole), index);
  return {isErased ? Place::Kind::Slot : Place::Kind::Direct, address,
          getPartType(whole, index), isPrivate};
}

Place Emitter::getElement(Value slice, Type sliceType, Value index) {
  return getPart(indexAddress(slice, index), sliceType, 0, false);
}

Place Emitter::project(Place place, Place::Step step) {
  if (place.kind == Place::Kind::Slot) {
    if (place.isPrivate || !lowering.witness->isPinned(*this, place.type)) {
      place.path.push_back(step);
      return place;
    }
    place.address = lowering.witness->getCell(*this, place.address, place.type);
  }
  Value address = step.index ? indexAddress(place.address, step.index)
                             : fieldAddress(place.address, step.field);
  return getPart(address, place.type, step.field, place.isPrivate);
}

/// Copies the value in a slot to `temporary`, and follows the path there.
Place Emitter::open(const Place &slot, Value &temporary) {
  temporary = variable(fromSlot(read(slot.address), slot.type), "unboxed");
  Place place{Place::Kind::Direct, temporary, slot.type, /*isPrivate=*/true};
  for (Place::Step step : slot.path)
    place = project(place, step);
  return place;
}

Value Emitter::getAddress(const Place &place) {
  Type pointerType = fg::PointerType::get(place.type);
  bool pointsAtSlots =
      !Layout::isOpaque(pointerType) && layout.erasesPart(pointerType, 0);
  if (place.kind != Place::Kind::Slot) {
    if (!pointsAtSlots)
      return place.address;
    lowering.refuse(loc, "the address of this " +
                             describeType(program, place.type) +
                             " is not supported where pointers of that depth "
                             "are erased");
    return zero(lower(pointerType));
  }
  if (pointsAtSlots)
    return place.address;

  Witness &witness = *lowering.witness;
  if (Layout::isOpaque(place.type)) {
    Primitive getSlotAddress{
        "address",
        {witness.getErasedType()},
        [](Emitter &emitter, Type actual, ValueRange args) {
          return SmallVector{emitter.toSlot(
              emitter.getAddress({Place::Kind::Slot, args[0], actual}),
              fg::PointerType::get(actual), stripPointer(args[0].getType()))};
        },
        Subject::Slot};
    return witness.perform(*this, place.type, getSlotAddress, place.address)
        .front();
  }
  Place cell{Place::Kind::Direct,
             witness.getCell(*this, place.address, place.type), place.type};
  for (Place::Step step : place.path)
    cell = project(cell, step);
  return getAddress(cell);
}

Value Emitter::load(const Place &place) {
  if (place.kind == Place::Kind::Indirect) {
    Primitive loadThrough{
        "load",
        {lower(place.type)},
        [](Emitter &emitter, Type actual, ValueRange args) {
          Type pointer = fg::PointerType::get(actual);
          Value value = emitter.load(
              emitter.dereference(emitter.fromSlot(args[0], pointer), pointer));
          return SmallVector{emitter.toSlot(value, actual, args[0].getType())};
        },
        Subject::Pointer};
    return lowering.witness
        ->perform(*this, place.type, loadThrough, place.address)
        .front();
  }
  if (!place.path.empty()) {
    if (llvm::any_of(place.path, [](Place::Step step) { return step.index; })) {
      Value temporary;
      return load(open(place, temporary));
    }
    Type type = place.type;
    Value value = fromSlot(read(place.address), type);
    for (Place::Step step : place.path) {
      value = getField(value, type, step.field);
      type = getPartType(type, step.field);
    }
    return value;
  }

  Value stored = read(place.address);
  if (place.isPrivate)
    return fromSlot(stored, place.type);
  if (Layout::isOpaque(place.type))
    return detachErased(stored, place.type);
  return detach(fromSlot(stored, place.type), place.type);
}

void Emitter::store(Value value, const Place &place) {
  Witness *witness = lowering.witness.get();
  if (place.kind == Place::Kind::Indirect) {
    Primitive storeThrough{
        "store",
        {},
        [](Emitter &emitter, Type actual, ValueRange args) {
          Type pointer = fg::PointerType::get(actual);
          emitter.store(
              emitter.fromSlot(args[1], actual),
              emitter.dereference(emitter.fromSlot(args[0], pointer), pointer));
          return SmallVector<Value>();
        },
        Subject::Pointer};
    witness->perform(*this, place.type, storeThrough, {place.address, value});
    return;
  }
  if (!place.path.empty()) {
    // Another goroutine may be writing another part. This pins the type.
    if (!place.isPrivate && hasGoroutines())
      witness->getCell(*this, place.address, place.type);
    Value temporary;
    store(value, open(place, temporary));
    return write(witness->box(*this, read(temporary), place.type),
                 place.address);
  }

  bool isSlot = place.kind == Place::Kind::Slot;
  if (place.isPrivate ||
      !(isSlot ? witness->isPinned(*this, place.type) : hasCells(place.type)))
    return write(
        toSlot(value, place.type, stripPointer(place.address.getType())),
        place.address);

  if (Layout::isOpaque(place.type)) {
    Primitive assign{"assign",
                     {},
                     [](Emitter &emitter, Type actual, ValueRange args) {
                       emitter.store(emitter.fromSlot(args[1], actual),
                                     {Place::Kind::Slot, args[0], actual});
                       return SmallVector<Value>();
                     },
                     Subject::SlotAndValue};
    witness->perform(*this, place.type, assign, {place.address, value});
  } else if (isSlot) {
    store(value,
          {Place::Kind::Direct,
           witness->getCell(*this, place.address, place.type), place.type});
  } else if (auto record = program.getAs<fg::StructType>(place.type)) {
    for (unsigned i = 0; i < record.getFields().size(); ++i)
      if (!record.getFields()[i].isBlank())
        store(getField(value, place.type, i), project(place, {i, {}}));
  } else {
    forEachIndex(value, [&](Value i) {
      store(fromSlot(index(value, i), getPartType(place.type, 0)),
            project(place, {0, i}));
    });
  }
}

//===----------------------------------------------------------------------===//
// Slices
//===----------------------------------------------------------------------===//

Value Emitter::cloneSlice(Value slice, Type sliceType) {
  return mapSlice(slice, slice.getType(), [&](Value element) {
    return detachPart(element, sliceType, 0);
  });
}

/// Stores all of `source`, which is detached, at the start of `slice`.
void Emitter::assignElements(Value slice, Value source, Type sliceType) {
  forEachIndex(source, [&](Value index) {
    store(
        fromSlot(read(indexAddress(source, index)), getPartType(sliceType, 0)),
        getElement(slice, sliceType, index));
  });
}

Value Emitter::appendAll(Value slice, Value source, Type sliceType) {
  Type lowered = slice.getType();
  if (!hasCellsIn(sliceType, 0))
    return create<fg::AppendAllOp>(lowered, slice, source);

  Value added = cloneSlice(source, sliceType);
  Value oldLength = length(slice);
  Value newLength = create<fg::BinaryOp>(getIntType(), fg::BinaryKind::Add,
                                         oldLength, length(added));
  Value result = variable(lowered, "grown");
  emitIf(
      compare(fg::Predicate::Le, newLength,
              create<fg::CapOp>(getIntType(), slice)),
      [&] {
        assignElements(
            create<fg::SliceOp>(lowered, slice, oldLength, newLength, Value()),
            added, sliceType);
        write(create<fg::SliceOp>(lowered, slice, Value(), newLength, Value()),
              result);
      },
      [&] {
        write(create<fg::AppendAllOp>(lowered, cloneSlice(slice, sliceType),
                                      added),
              result);
      });
  return read(result);
}

Value Emitter::copy(Value slice, Value source, Type sliceType) {
  if (!hasCellsIn(sliceType, 0))
    return create<fg::CopyOp>(getIntType(), slice, source);
  Value count = create<fg::BinaryOp>(getIntType(), fg::BinaryKind::Min,
                                     length(slice), length(source));
  Value copied =
      create<fg::SliceOp>(source.getType(), source, Value(), count, Value());
  assignElements(slice, cloneSlice(copied, sliceType), sliceType);
  return count;
}

void Emitter::clear(Value slice, Type sliceType) {
  if (!hasCellsIn(sliceType, 0)) {
    create<fg::ClearOp>(slice);
    return;
  }
  forEachIndex(slice, [&](Value index) {
    store(zero(lower(getPartType(sliceType, 0))),
          getElement(slice, sliceType, index));
  });
}
