//===- Boxes.cpp - What a box holds ---------------------------------------===//
//
// A box holds the lowered value, with two exceptions. If erased code applies
// operators to defined types, boxes hold underlying types, so that one case
// serves all of `~int`. And the box of a pinned type points to a cell.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/Dictionaries/DictionaryWitness.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind boxesHoldUnderlying, boxesHoldUnderlyingStructs;
static const FactKind headIsPinned, anythingIsPinned;

Type DictionaryWitness::getErasedType() {
  return fg::BoxType::get(lowering.getContext());
}

Type DictionaryWitness::getStoredType(Type type) {
  Type underlying = program.getUnderlying(type);
  if (isa<fg::InterfaceType>(underlying) || Layout::isOpaque(underlying) ||
      !lowering.facts.holds(isa<fg::StructType>(underlying)
                                ? boxesHoldUnderlyingStructs
                                : boxesHoldUnderlying))
    return type;
  // Arrays are indexed through pointers to them.
  if (isa<fg::PointerType>(underlying))
    if (auto array = program.getAs<fg::ArrayType>(stripPointer(underlying)))
      return fg::PointerType::get(array);
  return underlying;
}

/// Converts between `type` and its stored type, in either direction.
Value DictionaryWitness::convertStored(Emitter &emitter, Value value, Type type,
                                       Type lowered) {
  if (value.getType() == lowered)
    return value;
  // A defined pointer type has to lose its name before its element does.
  if (auto pointer = program.getAs<fg::PointerType>(type))
    value = emitter.retype(value, emitter.lower(pointer));
  return emitter.retype(value, lowered);
}

Value DictionaryWitness::box(Emitter &emitter, Value value, Type type) {
  if (layout.isErasedPointer(type))
    return value;
  if (Value source = sourceBoxes.lookup(value))
    return source;
  value =
      convertStored(emitter, value, type, emitter.lower(getStoredType(type)));
  if (isPinned(emitter, type))
    value = emitter.variable(value);
  return emitter.create<fg::BoxOp>(getErasedType(), value);
}

Value DictionaryWitness::unbox(Emitter &emitter, Value erased, Type type) {
  if (layout.isErasedPointer(type))
    return erased;
  Type stored = emitter.lower(getStoredType(type));
  auto convert = [&](Value value) {
    return convertStored(emitter, value, type, emitter.lower(type));
  };
  if (!isPinned(emitter, type)) {
    Value value = convert(emitter.create<fg::UnboxOp>(stored, erased));
    sourceBoxes[value] = erased;
    return value;
  }
  Value cell =
      emitter.create<fg::UnboxOp>(fg::PointerType::get(stored), erased);
  Value result = emitter.variable(stored, "unboxed");
  emitter.emitIf(emitter.negate(emitter.isNil(cell)),
                 [&] { emitter.write(emitter.read(cell), result); });
  return convert(emitter.read(result));
}

void DictionaryWitness::noteCopy(Value copy, Value original) {
  if (Value source = sourceBoxes.lookup(original))
    sourceBoxes[copy] = source;
}

//===----------------------------------------------------------------------===//
// Cells
//===----------------------------------------------------------------------===//

bool DictionaryWitness::isPinned(Emitter &emitter, Type type) {
  if (!lowering.facts.holds(anythingIsPinned) || layout.isErasedPointer(type))
    return false;
  if (Layout::isOpaque(type))
    return llvm::any_of(emitter.getOrigins(type),
                        [&](Type origin) { return isPinned(emitter, origin); });
  return lowering.facts.holds(
      headIsPinned, getHead(getStoredType(type)).getAsOpaquePointer());
}

Value DictionaryWitness::getCell(Emitter &emitter, Value slot, Type type) {
  if (layout.isErasedPointer(type))
    return slot;
  Type stored = getStoredType(type);
  lowering.facts.require(anythingIsPinned);
  lowering.facts.require(headIsPinned, getHead(stored).getAsOpaquePointer());

  Type cellType = fg::PointerType::get(emitter.lower(stored));
  auto readCell = [&]() -> Value {
    return emitter.create<fg::UnboxOp>(cellType, emitter.read(slot));
  };
  emitter.initializeOnce(
      [&] { return emitter.isNil(readCell()); },
      [&] {
        emitter.write(
            emitter.create<fg::BoxOp>(getErasedType(),
                                      emitter.variable(stripPointer(cellType))),
            slot);
      });
  return emitter.retype(readCell(), fg::PointerType::get(emitter.lower(type)));
}

//===----------------------------------------------------------------------===//
// Type sets
//===----------------------------------------------------------------------===//

SmallVector<TypeSetCase> DictionaryWitness::getCases(Emitter &emitter,
                                                     const TypeSetUse &use) {
  llvm::SmallDenseSet<Type> arrivingHeads;
  for (Type origin : emitter.getOrigins(use.param)) {
    Type underlying = program.getUnderlying(origin);
    arrivingHeads.insert(getHead(underlying));
    if (underlying != origin)
      lowering.facts.require(isa<fg::StructType>(underlying)
                                 ? boxesHoldUnderlyingStructs
                                 : boxesHoldUnderlying);
  }

  // A term such as `*T` has no kind, so it is the default, and comes last.
  llvm::SmallMapVector<Type, Type, 4> termsByPattern;
  SmallVector<Type> opaqueTerms;
  bool isAmbiguous = false;
  for (Type term : emitter.getTypeSet(use.param)) {
    if (Layout::isOpaque(term))
      opaqueTerms.push_back(term);
    else if (arrivingHeads.contains(getHead(term)) &&
             !termsByPattern.try_emplace(layout.getPattern(term).type, term)
                  .second)
      isAmbiguous |= isa<fg::ConvertOp>(use.op);
  }
  if (isAmbiguous || opaqueTerms.size() > 1)
    lowering.refuse(emitter.loc,
                    "this operation is not supported where the types of " +
                        describeType(program, use.param) +
                        " differ only in erased parts");

  SmallVector<TypeSetCase> cases;
  for (Type term : termsByPattern.values())
    cases.push_back({term, term});
  for (Type term : opaqueTerms)
    cases.push_back({term, term});
  return cases;
}

void DictionaryWitness::emitSwitch(Emitter &emitter, const TypeSetUse &use,
                                   ArrayRef<TypeSetCase> cases,
                                   function_ref<void(TypeSetCase)> emitCase) {
  Value kind = dictionaries.readKind(emitter, getEvidence(emitter, use.param));
  fg::SwitchOp op = emitter.startSwitch();
  for (TypeSetCase chosen : cases.drop_back()) {
    if (Layout::isOpaque(chosen.underlying))
      continue;
    emitter.addCase(
        op,
        [&] {
          return emitter.compare(
              fg::Predicate::Eq, kind,
              emitter.constant(dictionaries.getKind(chosen.underlying)));
        },
        [&] { emitCase(chosen); });
  }
  emitter.addCase(op, {}, [&] { emitCase(cases.back()); });
}
