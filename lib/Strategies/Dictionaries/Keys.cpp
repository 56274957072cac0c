//===- Keys.cpp - Equality and map keys -----------------------------------===//
//
// A backend cannot compare or hash a box. A value that has one is compared part
// by part, and a map finds it by its *key*: an `any` that is equal exactly when
// the values are.
//
//   Pair[int, string]{1, "a"}   has the key   keyPair{1, "a"}
//
// Where an interface holds what cannot be compared, the key says so and names
// the type, and using it panics as Go does.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
#include "lib/Strategies/Dictionaries/DictionaryWitness.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind keysMayBeRefused;

/// Whether no type arguments would make `type` comparable.
static bool isNeverComparable(const Program &program, Type type) {
  llvm::SmallSetVector<Type, 8> parts;
  parts.insert(program.getUnderlying(type));
  for (size_t i = 0; i < parts.size(); ++i) {
    if (isa<fg::SliceType, fg::MapType, fg::FuncType>(parts[i]))
      return true;
    if (isa<fg::StructType, fg::ArrayType>(parts[i]))
      for (Type component : getComponents(parts[i]))
        parts.insert(program.getUnderlying(component));
  }
  return false;
}

/// Panics here, and not in the support code, so that the user's line shows.
static void panicUnlessNil(Emitter &emitter, Value error) {
  emitter.emitIf(emitter.negate(emitter.isNil(error)),
                 [&] { emitter.create<fg::PanicOp>(error); });
}

/// Whether the backend's `==` would not do.
bool DictionaryWitness::needsKey(Type type) {
  Type underlying = program.getUnderlying(type);
  if (isa<fg::InterfaceType>(underlying))
    return interfacesHideErasure();
  if (!isa<fg::StructType, fg::ArrayType>(underlying))
    return Layout::isOpaque(underlying) || layout.isErasedPointer(type);
  if (isSealed(type))
    return llvm::any_of(cast<fg::StructType>(underlying).getFields(),
                        [&](const fg::Field &field) {
                          return isExported(field.name) && needsKey(field.type);
                        });
  return llvm::any_of(getParts(underlying), [&](const Part &part) {
    return layout.erases(underlying, part) || needsKey(part.type);
  });
}

Value DictionaryWitness::getKey(Emitter &emitter, Value value, Type type) {
  Type any = emitter.getAnyType();
  if (Layout::isOpaque(type)) {
    Primitive key{
        "key", {any}, [this](Emitter &inner, Type actual, ValueRange args) {
          return SmallVector{
              getKey(inner, unbox(inner, args[0], actual), actual)};
        }};
    return perform(emitter, type, key, value).front();
  }
  if (Type pointer = program.getUnderlying(type); layout.isErasedPointer(type))
    return getKey(emitter, emitter.convert(value, type, pointer), pointer);
  if (isNeverComparable(program, type)) {
    lowering.facts.require(keysMayBeRefused);
    return support.call(emitter, "noKey", {});
  }
  if (!needsKey(type))
    return emitter.upcast(value, any);
  if (program.isInterface(type))
    return support.call(emitter, "keyOf", value);

  if (auto record = program.getAs<fg::StructType>(type)) {
    // The hidden fields of a sealed struct are compared in a copy of it, from
    // which the others are taken out.
    Value key,
        rest = isSealed(type) ? emitter.variable(value, "rest") : Value();
    for (auto [index, field] : llvm::enumerate(record.getFields())) {
      if (field.isBlank() ||
          (rest && !(isExported(field.name) && needsKey(field.type))))
        continue;
      if (rest)
        emitter.write(emitter.zero(emitter.lower(field.type)),
                      emitter.fieldAddress(rest, index));
      Value next =
          getKey(emitter, emitter.getField(value, type, index), field.type);
      key = key ? support.call(emitter, "pair", {key, next}) : next;
    }
    if (rest)
      return support.call(emitter, "pair",
                          {key, emitter.upcast(emitter.read(rest), any)});
    return key ? key : emitter.zero(any);
  }

  Type element = emitter.getPartType(type, 0);
  Value key = emitter.variable(any, "key");
  emitter.forEachIndex(value, [&](Value index) {
    Value next =
        getKey(emitter, emitter.fromSlot(emitter.index(value, index), element),
               element);
    emitter.write(support.call(emitter, "pair", {emitter.read(key), next}),
                  key);
  });
  return emitter.read(key);
}

bool DictionaryWitness::needsKeyCase(Type pattern) {
  return layout.hasHoles(pattern) || needsKey(pattern);
}

Value DictionaryWitness::emitKeyCase(Emitter &emitter, Value value,
                                     Type pattern) {
  return support.call(
      emitter, "heldKey",
      {getIdentity(emitter, pattern), getKey(emitter, value, pattern)});
}

bool DictionaryWitness::derivesKeys(Type key, bool isErased) {
  return isErased || needsKey(key);
}

Value DictionaryWitness::getMapKey(Emitter &emitter, Value key, Type type,
                                   bool isDerived) {
  if (!isDerived)
    return key;
  key = getKey(emitter, key, type);
  if (lowering.facts.holds(keysMayBeRefused))
    panicUnlessNil(emitter, support.call(emitter, "hashError", key));
  return key;
}

Value DictionaryWitness::equal(Emitter &emitter, Value lhs, Value rhs,
                               Type type) {
  if (Layout::isOpaque(type))
    return perform(emitter, type, getEqualPrimitive(emitter), {lhs, rhs})
        .front();
  if (!needsKey(type) && TypeEnv(program).isComparable(type))
    return emitter.compare(fg::Predicate::Eq, lhs, rhs);
  if (isa<fg::StructType, fg::ArrayType>(program.getUnderlying(type)) &&
      !isSealed(type))
    return emitter.equalParts(lhs, rhs, type);
  Value left = getKey(emitter, lhs, type), right = getKey(emitter, rhs, type);
  if (lowering.facts.holds(keysMayBeRefused))
    panicUnlessNil(emitter,
                   support.call(emitter, "comparisonError", {left, right}));
  return emitter.compare(fg::Predicate::Eq, left, right);
}
