//===- Emitter.cpp - Scopes, conversions and interfaces -------------------===//

#include "lib/Strategies/Engine/Emitter.h"

using namespace mlir;
using namespace mlir::fgg;

//===----------------------------------------------------------------------===//
// Scope
//===----------------------------------------------------------------------===//

void Emitter::bindParam(Type param, const Position &position, Type bound,
                        Value evidence) {
  const FlowNode *node = lowering.flow.lookup(position);
  params[param] = {node, bound, [node, evidence](Emitter &emitter) {
                     if (evidence)
                       return evidence;
                     emitter.lowering.requireEvidence(node);
                     return emitter.zero(
                         emitter.lowering.witness->getEvidenceType());
                   }};
  bounds.push_back({cast<ParamType>(param), bound});
}

void Emitter::bindHoles(
    Type pattern, SmallVector<unsigned> carried,
    const std::function<Value(Emitter &, unsigned)> &getCarried) {
  for (auto [index, hole] : llvm::enumerate(layout.getPattern(pattern).holes)) {
    const auto *it = llvm::find(carried, index);
    std::optional<unsigned> place;
    if (it != carried.end())
      place = it - carried.begin();
    params[hole.marker] = {hole.node, {}, [=, index = index](Emitter &emitter) {
                             emitter.lowering.requireCarried(pattern, index);
                             if (place)
                               return getCarried(emitter, *place);
                             return emitter.zero(
                                 emitter.lowering.witness->getEvidenceType());
                           }};
  }
}

void Emitter::bindHoles(const DynamicType &type, Value held) {
  bindHoles(type.pattern, type.carried, [held](Emitter &emitter, unsigned i) {
    return emitter.field(held, i);
  });
}

SmallVector<Type> Emitter::getOrigins(Type opaque) const {
  auto param = params.find(stripPointers(opaque));
  if (param == params.end() || !param->second.node)
    return {};
  return llvm::map_to_vector(param->second.node->origins, [&](Type origin) {
    return addPointers(origin, getPointerDepth(opaque));
  });
}

SmallVector<Type> Emitter::getPatterns(Type opaque) {
  llvm::SmallSetVector<Type, 4> patterns;
  for (Type origin : getOrigins(opaque))
    patterns.insert(layout.getPattern(origin).type);
  return llvm::to_vector(patterns);
}

SmallVector<Type> Emitter::getTypeSet(ParamType param) {
  TypeEnv env = getEnv();
  if (env.getConstraint(param).getRestricted())
    return llvm::to_vector_of<Type>(env.getUnderlyingTypes(param));
  // Only `print` takes a parameter whose bound lists no types.
  llvm::SmallSetVector<Type, 4> arriving;
  for (Type origin : getOrigins(param)) {
    if (auto basic = program.getAs<fg::BasicType>(origin))
      arriving.insert(basic);
    else
      lowering.refuse(loc,
                      "the built-in print is supported on an erased type "
                      "parameter only if all of its arguments are basic types");
  }
  return llvm::to_vector_of<Type>(arriving);
}

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

Value Emitter::toSlot(Value value, Type type, Type loweredSlot) {
  if (value.getType() == loweredSlot)
    return value;
  assert(lowering.witness && "only erased slots differ from their values");
  return lowering.witness->box(*this, value, type);
}

SmallVector<Value> Emitter::toSlots(ValueRange values, TypeRange sourceTypes,
                                    TypeRange loweredSlots) {
  SmallVector<Value> slots;
  for (auto [value, type, slot] : llvm::zip(values, sourceTypes, loweredSlots))
    slots.push_back(toSlot(value, type, slot));
  return slots;
}

Value Emitter::fromSlot(Value value, Type type) {
  if (!lowering.witness || value.getType() == lower(type))
    return value;
  return lowering.witness->unbox(*this, value, type);
}

SmallVector<Value> Emitter::fromSlots(ValueRange values,
                                      TypeRange sourceTypes) {
  SmallVector<Value> unboxed;
  for (auto [value, type] : llvm::zip(values, sourceTypes))
    unboxed.push_back(fromSlot(value, type));
  return unboxed;
}

Type Emitter::getPartType(Type whole, unsigned index) const {
  return getComponents(program.getUnderlying(whole))[index];
}

Value Emitter::getField(Value record, Type type, unsigned index) {
  return fromSlot(field(record, index), getPartType(type, index));
}

Value Emitter::mapSlice(Value slice, Type loweredType,
                        function_ref<Value(Value)> map) {
  Value result = create<fg::MakeOp>(loweredType, length(slice));
  forEachIndex(slice, [&](Value index) {
    Value element = map(read(indexAddress(slice, index)));
    write(element, indexAddress(result, index));
  });
  return result;
}

Value Emitter::mapParts(Value value, Type type, bool inPlace,
                        function_ref<Value(Value, Type)> map) {
  Type underlying = program.getUnderlying(type), lowered = value.getType();
  if (auto record = dyn_cast<fg::StructType>(underlying)) {
    SmallVector<Value> fields;
    for (auto [i, each] : llvm::enumerate(record.getFields()))
      fields.push_back(
          map(each.isBlank() ? zero(getComponent(lowered, i)) : field(value, i),
              each.type));
    return makeStruct(lowered, fields);
  }
  Type element = getComponents(underlying).back();
  if (isa<fg::ArrayType>(underlying)) {
    Value array = variable(lowered, "mapped");
    forEachIndex(value, [&](Value i) {
      Value mapped = map(index(value, i), element);
      write(mapped, indexAddress(array, i));
    });
    return read(array);
  }

  Value result = variable(value, "mapped");
  bool isMap = isa<fg::MapType>(underlying);
  if (!inPlace)
    emitIf(negate(isNil(value)),
           [&] { write(create<fg::MakeOp>(lowered, length(value)), result); });
  if (!isMap) {
    forEachIndex(value, [&](Value i) {
      Value mapped = map(index(value, i), element);
      write(mapped, indexAddress(read(result), i));
    });
    return read(result);
  }
  forEachEntry(value, [&](Value key, Value stored) {
    auto storeEntry = [&] {
      Value mapped = map(stored, element);
      create<fg::MapStoreOp>(read(result), key, mapped);
    };
    // Storing at a NaN adds an entry.
    if (inPlace)
      emitIf(compare(fg::Predicate::Eq, key, key), storeEntry);
    else
      storeEntry();
  });
  return read(result);
}

Value Emitter::relayout(Value value, Type type, Type loweredType) {
  if (types.getUnderlying(value.getType()) == types.getUnderlying(loweredType))
    return retype(value, loweredType);
  Type element = getPartType(type, 0);
  return mapSlice(value, loweredType, [&](Value stored) {
    return toSlot(fromSlot(stored, element), element,
                  getComponent(loweredType, 0));
  });
}

Value Emitter::convert(Value value, Type from, Type to) {
  if (from == to || (Layout::isOpaque(from) && Layout::isOpaque(to)))
    return value;
  if (layout.isErasedPointer(from))
    return convert(fromSlot(value, program.getUnderlying(from)),
                   program.getUnderlying(from), to);
  if (layout.isErasedPointer(to))
    return toSlot(convert(value, from, program.getUnderlying(to)),
                  program.getUnderlying(to), lower(to));
  // Text converts to and from slices of bare bytes and runes.
  auto getBare = [&](Type slice) {
    return fg::SliceType::get(lower(getPartType(slice, 0)));
  };
  Type source = program.getUnderlying(from), target = program.getUnderlying(to);
  if (isa<fg::BasicType>(source) && layout.hasHoles(target))
    return relayout(retype(value, getBare(to)), to, lower(to));
  if (isa<fg::BasicType>(target) && layout.hasHoles(source))
    return retype(relayout(value, from, getBare(from)), lower(to));

  Value converted = retype(value, lower(to));
  bool readsMemory = isa<fg::SliceType>(source) && isa<fg::ArrayType>(target);
  return readsMemory ? detach(converted, to) : converted;
}

Value Emitter::equal(Value lhs, Value rhs, Type type) {
  if (lowering.witness)
    return lowering.witness->equal(*this, lhs, rhs, type);
  return compare(fg::Predicate::Eq, lhs, rhs);
}

Value Emitter::equalParts(Value lhs, Value rhs, Type type) {
  auto record = program.getAs<fg::StructType>(type);
  if (!record) {
    Type element = getPartType(type, 0);
    Value same = variable(boolean(true), "same");
    forEachIndex(lhs, [&](Value i) {
      emitIf(read(same), [&] {
        Value left = fromSlot(index(lhs, i), element);
        write(equal(left, fromSlot(index(rhs, i), element), element), same);
      });
    });
    return read(same);
  }
  Value same;
  for (auto [i, field] : llvm::enumerate(record.getFields())) {
    if (field.isBlank())
      continue;
    same = both(same, [&] {
      Value left = getField(lhs, type, i);
      return equal(left, getField(rhs, type, i), field.type);
    });
  }
  return same ? same : boolean(true);
}

bool Emitter::holdsErased(Type type) const {
  Type underlying = program.getUnderlying(type);
  return isa<fg::StructType, fg::ArrayType>(underlying) &&
         llvm::any_of(getParts(underlying), [&](const Part &part) {
           return layout.erases(underlying, part) || holdsErased(part.type);
         });
}

Primitive fgg::getEqualPrimitive(Emitter &emitter) {
  return {"equal",
          {emitter.getBoolType()},
          [](Emitter &inner, Type actual, ValueRange args) {
            Value left = inner.fromSlot(args[0], actual);
            return SmallVector{
                inner.equal(left, inner.fromSlot(args[1], actual), actual)};
          },
          Primitive::Subject::TwoValues};
}

//===----------------------------------------------------------------------===//
// Interfaces
//===----------------------------------------------------------------------===//

Value Emitter::toInterface(Value value, Type from, Type to, Exposure exposure) {
  Type interface = lower(to);
  if (Layout::isOpaque(from)) {
    value = lowering.witness->reveal(*this, value, from);
    if (value.getType() == interface)
      return value;
    return create<fg::AssertOp>(interface, value, /*or_zero=*/true);
  }
  if (program.isInterface(from))
    return upcast(value, interface);

  const DynamicType &dynamic = lowering.dispatch.getDynamicType(from);
  lowering.dispatch.noteHeld(dynamic, exposure);
  if (lowering.witness)
    lowering.witness->noteHeld(dynamic);
  if (dynamic.isWrapped()) {
    SmallVector<Value> fields;
    for (unsigned hole : dynamic.carried)
      fields.push_back(lowering.witness->getEvidence(
          *this, layout.getPattern(from).holes[hole].type));
    fields.push_back(value);
    value = makeStruct(dynamic.lowered, fields);
  }
  return upcast(value, interface);
}

Value Emitter::unwrap(const DynamicType &type, Value held) {
  return type.isWrapped() ? field(held, type.carried.size()) : held;
}

Assertion Emitter::assertType(Value value, Type from, Type to,
                              AssertKind kind) {
  if (lowering.witness)
    return lowering.witness->assertType(*this, value, from, to, kind);
  return assertLowered(value, to, kind);
}

Assertion Emitter::assertLowered(Value value, Type to, AssertKind kind) {
  Type target = lower(to);
  if (auto interface = program.getAs<fg::InterfaceType>(to))
    lowering.dispatch.noteAssertion(interface);
  else
    target = lowering.dispatch.getDynamicType(to).lowered;
  if (kind == AssertKind::Must || kind == AssertKind::Known)
    return {create<fg::AssertOp>(target, value), {}};
  auto op = create<fg::TryAssertOp>(target, getBoolType(), value);
  return {op.getValue(), op.getOk()};
}
