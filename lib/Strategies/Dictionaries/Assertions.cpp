//===- Assertions.cpp - Assertions that see erased type arguments ---------===//
//
// The lowered assertion decides all but what is erased, and type-reps decide
// the rest. A type without holes needs none:
//
//   x.(Box[T])      =>   b := x.(Box_dyn);  b.arg0 == T
//   x.(Getter[T])   =>   x.(Getter);  typeOf(x).Get_signature() == {Get() T}
//   x.(T)           =>   T.assert(x)
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Dictionaries/DictionaryWitness.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind signaturesAreChecked;

bool DictionaryWitness::needsTypeCase(Type pattern) {
  return layout.hasHoles(pattern) ||
         (lowering.facts.holds(signaturesAreChecked) &&
          !TypeEnv(program).getCandidateMethods(pattern).empty());
}

Value DictionaryWitness::emitTypeCase(Emitter &emitter, Value, Type pattern) {
  return getIdentity(emitter, pattern);
}

/// The value where `ok` holds, and zero otherwise.
static Assertion zeroUnless(Emitter &emitter, Value value, Value ok) {
  Value result = emitter.variable(value.getType(), "asserted");
  emitter.emitIf(ok, [&] { emitter.write(value, result); });
  return {emitter.read(result), ok};
}

static void warnUnchecked(Emitter &emitter) {
  emitter.lowering.output.report(
      DiagnosticSeverity::Warning, emitter.loc,
      "without type-reps, this assertion does not check type arguments");
}

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

/// The type-rep of a signature is that of an interface with only that method.
static Type getSignatureType(fg::Method method) {
  return fg::InterfaceType::get(method.name.getContext(), method);
}

/// Whether the arguments of a method's receiver meet its tighter bounds. Null
/// if they always do.
Value DictionaryWitness::meetsBounds(Emitter &emitter, const Member &method) {
  TypeEnv env(program);
  if (env.meetsReceiverBounds(method))
    return {};
  ArrayRef<Type> args = getTypeArgs(method.owner);
  ArrayRef<TypeParam> required = method.decl->getReceiverParams();
  ArrayRef<TypeParam> declared = program.getDecl(method.owner)->params;
  Substitution ofMethod(required, args), ofType(declared, args);
  Value met;
  for (auto [index, arg] : llvm::enumerate(args)) {
    ConstraintType wanted = env.getConstraint(ofMethod(required[index].bound));
    ConstraintType known = env.getConstraint(ofType(declared[index].bound));
    if ((wanted.getComparable() && !known.getComparable()) ||
        (wanted.getRestricted() && wanted.getTerms() != known.getTerms()))
      lowering.refuse(method.decl->op->getLoc(),
                      "an assertion that depends on a receiver's tighter type "
                      "set is not supported where that parameter is erased");
    for (const fg::Method &each : wanted.getMethods().getMethods())
      if (known.getMethods().lookup(each.name) != each.signature)
        met = emitter.both(met, [&] {
          return hasMethod(emitter, getIdentity(emitter, arg), each);
        });
  }
  return met;
}

/// The paper's `spec` method: a method's signature, or nil if it does not
/// exist.
Value DictionaryWitness::getSignature(Emitter &emitter, Type pattern,
                                      StringAttr method) {
  Member member = *lowering.dispatch.findMethod(pattern, method);
  if (Value met = meetsBounds(emitter, member))
    emitter.emitIf(emitter.negate(met),
                   [&] { emitter.ret(emitter.zero(getEvidenceType())); });
  return getIdentity(emitter, getSignatureType({method, member.type}));
}

Value DictionaryWitness::hasMethod(Emitter &emitter, Value dictionary,
                                   fg::Method method) {
  lowering.facts.require(signaturesAreChecked);
  StringAttr name = method.name;
  Dictionaries::Entry entry{
      name.str() + "_signature",
      {},
      {getEvidenceType()},
      [this, name](Emitter &inner, Type actual, ValueRange) {
        return SmallVector{getSignature(inner, actual, name)};
      },
      [this, name](Type pattern) {
        return lowering.dispatch.findMethod(pattern, name).has_value();
      }};
  const void *id =
      emitter.builder.getStringAttr("." + name.getValue()).getAsOpaquePointer();
  return support.call(emitter, "hasMethod",
                      {dictionary,
                       dictionaries.readEntry(emitter, dictionary, id, entry),
                       getIdentity(emitter, getSignatureType(method))});
}

//===----------------------------------------------------------------------===//
// Assertions
//===----------------------------------------------------------------------===//

Assertion DictionaryWitness::assertInterface(Emitter &emitter, Value value,
                                             Type to, bool mustHold) {
  auto unsure = llvm::filter_to_vector(
      program.getAs<fg::InterfaceType>(to).getMethods(),
      [&](const fg::Method &method) {
        return lowering.dispatch.dependsOnTypeArgs(method);
      });
  if (!unsure.empty() && !typeReps)
    warnUnchecked(emitter);
  if (unsure.empty() || !typeReps)
    return emitter.assertLowered(value, to, mustHold);

  Value dynamicType = support.call(emitter, "typeOf", value);
  if (mustHold) {
    for (const fg::Method &method : unsure)
      emitter.emitIf(emitter.negate(hasMethod(emitter, dynamicType, method)),
                     [&] {
                       support.call(emitter, "failMethod",
                                    {value, getIdentity(emitter, to),
                                     emitter.constant(method.name.getValue())});
                     });
    return emitter.assertLowered(value, to, /*mustHold=*/true);
  }
  auto [asserted, ok] = emitter.assertLowered(value, to, /*mustHold=*/false);
  for (const fg::Method &method : unsure)
    ok = emitter.both(ok,
                      [&] { return hasMethod(emitter, dynamicType, method); });
  return zeroUnless(emitter, asserted, ok);
}

Assertion DictionaryWitness::tryAssertConcrete(Emitter &emitter, Value value,
                                               Type to) {
  const DynamicType &dynamic = lowering.dispatch.getDynamicType(to);
  auto [held, ok] = emitter.assertLowered(value, to, /*mustHold=*/false);
  ArrayRef<Hole> holes = layout.getPattern(to).holes;
  if (holes.empty() || !typeReps)
    return {emitter.unwrap(dynamic, held), ok};
  for (unsigned i = 0; i < holes.size(); ++i)
    lowering.requireCarried(dynamic.pattern, i);
  for (auto [place, hole] : llvm::enumerate(dynamic.carried))
    ok = emitter.both(ok, [&] {
      return emitter.compare(fg::Predicate::Eq, emitter.field(held, place),
                             getIdentity(emitter, holes[hole].type));
    });
  return zeroUnless(emitter, emitter.unwrap(dynamic, held), ok);
}

Assertion DictionaryWitness::assertOpaque(Emitter &emitter, Value value,
                                          Type to) {
  Primitive tryAssert{
      "assert",
      {getErasedType(), emitter.getBoolType()},
      [this](Emitter &inner, Type actual, ValueRange args) {
        Assertion result =
            assertType(inner, args[0], inner.getAnyType(), actual,
                       /*mustHold=*/false);
        return SmallVector{box(inner, result.value, actual), result.ok};
      }};
  SmallVector<Value> results = perform(
      emitter, to, tryAssert, emitter.upcast(value, emitter.getAnyType()));
  return {results[0], results[1]};
}

Assertion DictionaryWitness::assertType(Emitter &emitter, Value value,
                                        Type from, Type to, bool mustHold) {
  if (program.isInterface(to))
    return assertInterface(emitter, value, to, mustHold);

  bool isOpaque = Layout::isOpaque(to);
  if (!isOpaque && layout.hasHoles(to) && !typeReps)
    warnUnchecked(emitter);
  // The backend's own message lacks only the arguments of the value's type, and
  // those are not worth keeping type-reps for.
  bool isChecked =
      typeReps && (layout.hasHoles(to) ||
                   (dictionaries.haveIdentity() && interfacesHideErasure()));
  if (mustHold && !isOpaque && !isChecked)
    return {emitter.unwrap(lowering.dispatch.getDynamicType(to),
                           emitter.assertLowered(value, to, true).value)};

  Assertion result = isOpaque ? assertOpaque(emitter, value, to)
                              : tryAssertConcrete(emitter, value, to);
  if (!mustHold)
    return result;
  emitter.emitIf(emitter.negate(result.ok), [&] {
    if (!typeReps) {
      Value message = emitter.constant("interface conversion: wrong type");
      emitter.create<fg::PanicOp>(
          emitter.upcast(message, emitter.getAnyType()));
      return;
    }
    support.call(emitter, "failAssertion",
                 {value, getIdentity(emitter, from), getIdentity(emitter, to)});
  });
  return {result.value};
}
