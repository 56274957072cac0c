//===- Assertions.cpp - Assertions that see erased type arguments ---------===//
//
// The lowered assertion decides all but what is erased, and type-reps decide
// the rest. A type without holes needs none:
//
//   x.(Box[T])      =>   b := x.(Box_dyn);  b.arg0 == T
//   x.(Getter[T])   =>   x.(Getter);  typeOf(x).Get_signature() == {Get() T}
//   x.(T)           =>   T.as(x)
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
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

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

/// The type-rep of a signature is that of an interface with only that method.
static Type getSignatureType(fg::Method method) {
  return fg::InterfaceType::get(method.name.getContext(), method);
}

Value DictionaryWitness::askTypeRep(Emitter &emitter, Type type,
                                    const Dictionaries::Entry &entry) {
  Value typeRep = getIdentity(emitter, type);
  const void *id =
      emitter.builder.getStringAttr("?" + entry.name).getAsOpaquePointer();
  return emitter
      .callValue(dictionaries.readEntry(emitter, typeRep, id, entry), typeRep)
      .front();
}

Value DictionaryWitness::isComparable(Emitter &emitter, Type type) {
  Type underlying = program.getUnderlying(type);
  if (isa<ParamType>(underlying))
    return askTypeRep(emitter, underlying,
                      {"isComparable",
                       {},
                       {emitter.getBoolType()},
                       [this](Emitter &inner, Type actual, ValueRange) {
                         return SmallVector{isComparable(inner, actual)};
                       }});
  if (!isa<fg::StructType, fg::ArrayType>(underlying))
    return emitter.boolean(
        !isa<fg::SliceType, fg::MapType, fg::FuncType>(underlying));
  Value all;
  for (Type part : getComponents(underlying))
    all = emitter.both(all, [&] { return isComparable(emitter, part); });
  return all ? all : emitter.boolean(true);
}

Value DictionaryWitness::isInTypeSet(Emitter &emitter, Type type,
                                     ArrayRef<Term> terms) {
  auto getUnderlying = [&] {
    if (!isa<ParamType>(type))
      return getIdentity(emitter, program.getUnderlying(type));
    return askTypeRep(emitter, type,
                      {"underlying",
                       {},
                       {getEvidenceType()},
                       [this](Emitter &inner, Type actual, ValueRange) {
                         return SmallVector{
                             getIdentity(inner, program.getUnderlying(actual))};
                       }});
  };
  Value isInNone;
  for (const Term &term : terms)
    isInNone = emitter.both(isInNone, [&] {
      Value own = term.tilde ? getUnderlying() : getIdentity(emitter, type);
      return emitter.compare(fg::Predicate::Ne, own,
                             getIdentity(emitter, term.type));
    });
  return isInNone ? emitter.negate(isInNone) : emitter.boolean(false);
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
    if (wanted.getComparable() && !known.getComparable())
      met = emitter.both(met, [&] { return isComparable(emitter, arg); });
    if (wanted.getRestricted() && wanted.getTerms() != known.getTerms())
      met = emitter.both(
          met, [&] { return isInTypeSet(emitter, arg, wanted.getTerms()); });
    for (const fg::Method &each : wanted.getMethods().getMethods())
      if (known.getMethods().lookup(each.name) != each.signature)
        met = emitter.both(met, [&] {
          return hasMethod(emitter, getIdentity(emitter, arg), each);
        });
  }
  return met;
}

void DictionaryWitness::emitUnlessMet(Emitter &emitter, const Member &method,
                                      function_ref<void()> emit) {
  if (Value met = meetsBounds(emitter, method))
    emitter.emitIf(emitter.negate(met), emit);
}

/// The paper's `spec` method: a method's signature, or nil if it does not
/// exist.
Value DictionaryWitness::getSignature(Emitter &emitter, Type pattern,
                                      StringAttr method) {
  Member member = *lowering.dispatch.findMethod(pattern, method);
  emitUnlessMet(emitter, member,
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

/// The methods of an interface that lowered types cannot vouch for.
SmallVector<fg::Method> DictionaryWitness::getUnsureMethods(Type interface) {
  return llvm::filter_to_vector<2>(
      program.getAs<fg::InterfaceType>(interface).getMethods(),
      [&](const fg::Method &method) {
        return lowering.dispatch.dependsOnTypeArgs(method);
      });
}

Value DictionaryWitness::emitTest(Emitter &emitter, Value value, Type pattern) {
  auto [held, ok] = emitter.assertLowered(value, pattern, AssertKind::Try);
  if (program.isInterface(pattern)) {
    Value dynamicType = support.call(emitter, "typeOf", value);
    for (const fg::Method &method : getUnsureMethods(pattern))
      ok = emitter.both(
          ok, [&] { return hasMethod(emitter, dynamicType, method); });
    return ok;
  }
  ArrayRef<Hole> holes = layout.getPattern(pattern).holes;
  for (unsigned i = 0; i < holes.size(); ++i)
    lowering.requireCarried(pattern, i);
  for (auto [place, hole] :
       llvm::enumerate(lowering.dispatch.getDynamicType(pattern).carried))
    ok = emitter.both(ok, [&] {
      return emitter.compare(fg::Predicate::Eq, emitter.field(held, place),
                             getIdentity(emitter, holes[hole].marker));
    });
  return ok;
}

/// Calls the function that tests for the types of one pattern. It takes the
/// value and the type-reps of the holes.
Value DictionaryWitness::test(Emitter &emitter, Value value, Type to) {
  const TypePattern &pattern = layout.getPattern(to);
  SmallVector<Value> args = {emitter.upcast(value, emitter.getAnyType())};
  for (const Hole &hole : pattern.holes)
    args.push_back(getIdentity(emitter, hole.type));

  fg::FuncOp &function = tests[pattern.type];
  if (!function) {
    function = lowering.output.addFunc(
        lowering.getOrigin(to),
        lowering.output.getSymbols().claim("is_" + mangle(pattern.type)),
        fg::FuncType::get(lowering.getContext(),
                          llvm::to_vector(ValueRange(args).getTypes()),
                          emitter.getBoolType(), false));
    lowering.enqueue([this, function, &pattern]() mutable {
      Emitter inner(lowering, function.getLoc());
      ValueRange params = inner.startBody(
          function.getBodyRegion(), function.getSignature().getParams(), {"x"});
      inner.bindHoles(
          pattern.type,
          llvm::to_vector(llvm::seq<unsigned>(pattern.holes.size())),
          [params](Emitter &, unsigned i) { return params[i + 1]; });
      inner.ret(emitTest(inner, params.front(), pattern.type));
    });
  }
  return emitter
      .callSymbol(function.getSymNameAttr(), function.getSignature(), args)
      .front();
}

/// Panics for a value that is known not to implement an interface. Go names the
/// first method that is missing.
void DictionaryWitness::failInterface(Emitter &emitter, Value value, Type to) {
  auto blame = [&](StringRef method) {
    emitter.create<fg::PanicOp>(support.call(
        emitter, "missingMethod",
        {value, getIdentity(emitter, to), emitter.constant(method)}));
  };
  ArrayRef<fg::Method> methods =
      program.getAs<fg::InterfaceType>(to).getMethods();
  // Only nil fails to be an empty interface.
  if (methods.empty())
    return blame("");

  Value dynamicType = support.call(emitter, "typeOf", value);
  for (const fg::Method &method : methods) {
    Value isThere = lowering.dispatch.dependsOnTypeArgs(method)
                        ? hasMethod(emitter, dynamicType, method)
                        : emitter
                              .assertLowered(value, getSignatureType(method),
                                             AssertKind::Test)
                              .ok;
    emitter.emitIf(emitter.negate(isThere),
                   [&] { blame(getPlainName(method.name)); });
  }
}

/// Panics with Go's message, for an assertion that is known to fail.
void DictionaryWitness::fail(Emitter &emitter, Value value, Type from,
                             Type to) {
  if (!typeReps)
    return emitter.panic("interface conversion: wrong type");
  if (program.isInterface(to))
    return failInterface(emitter, value, to);

  if (Layout::isOpaque(to)) {
    Primitive failIfInterface{
        "failIfInterface",
        {},
        [this](Emitter &inner, Type actual, ValueRange args) {
          if (program.isInterface(actual))
            failInterface(inner, args[0], actual);
          return SmallVector<Value>();
        }};
    perform(emitter, to, failIfInterface,
            emitter.upcast(value, emitter.getAnyType()));
  }
  emitter.create<fg::PanicOp>(support.call(
      emitter, "wrongType",
      {value, getIdentity(emitter, from), getIdentity(emitter, to)}));
}

Assertion DictionaryWitness::assertOpaque(Emitter &emitter, Value value,
                                          Type to, AssertKind kind) {
  value = emitter.upcast(value, emitter.getAnyType());
  if (kind == AssertKind::Test) {
    Primitive is{"is",
                 {emitter.getBoolType()},
                 [](Emitter &inner, Type actual, ValueRange args) {
                   return SmallVector{inner
                                          .assertType(args[0],
                                                      inner.getAnyType(),
                                                      actual, AssertKind::Test)
                                          .ok};
                 }};
    return {{}, perform(emitter, to, is, value).front()};
  }
  Primitive as{"as",
               {getErasedType(), emitter.getBoolType()},
               [this](Emitter &inner, Type actual, ValueRange args) {
                 Assertion result = inner.assertType(
                     args[0], inner.getAnyType(), actual, AssertKind::Try);
                 return SmallVector{box(inner, result.value, actual),
                                    result.ok};
               }};
  SmallVector<Value> results = perform(emitter, to, as, value);
  return {results[0], results[1]};
}

Assertion DictionaryWitness::assertType(Emitter &emitter, Value value,
                                        Type from, Type to, AssertKind kind) {
  auto failUnless = [&](Value ok) {
    emitter.emitIf(emitter.negate(ok), [&] { fail(emitter, value, from, to); });
  };
  if (Layout::isOpaque(to)) {
    Assertion result = assertOpaque(emitter, value, to, kind);
    if (kind == AssertKind::Must)
      failUnless(result.ok);
    return result;
  }

  bool isInterface = program.isInterface(to);
  auto assertLowered = [&](AssertKind loweredKind) {
    Assertion result = emitter.assertLowered(value, to, loweredKind);
    if (!isInterface && loweredKind != AssertKind::Test)
      result.value =
          emitter.unwrap(lowering.dispatch.getDynamicType(to), result.value);
    return result;
  };
  bool needsTypeReps =
      isInterface ? !getUnsureMethods(to).empty() : layout.hasHoles(to);
  if (needsTypeReps && !typeReps && kind != AssertKind::Known)
    lowering.output.report(
        DiagnosticSeverity::Warning, emitter.loc,
        "without type-reps, this assertion does not check type arguments");
  if (!typeReps || kind == AssertKind::Known)
    return assertLowered(kind);

  if (!needsTypeReps) {
    // The backend's own message lacks the arguments of the value's type. They
    // are shown if the program has type-reps anyway.
    if (kind != AssertKind::Must || isInterface ||
        !dictionaries.haveIdentity() || !interfacesHideErasure())
      return assertLowered(kind);
    Assertion result = assertLowered(AssertKind::Try);
    failUnless(result.ok);
    return result;
  }

  Value ok = test(emitter, value, to);
  if (kind == AssertKind::Test)
    return {{}, ok};
  if (kind == AssertKind::Must) {
    failUnless(ok);
    return assertLowered(kind);
  }
  Value result = emitter.variable(emitter.lower(to), "asserted");
  emitter.emitIf(ok, [&] {
    emitter.write(assertLowered(AssertKind::Known).value, result);
  });
  return {emitter.read(result), ok};
}
