//===- ValueWitness.cpp - Erased code that asks its values ----------------===//

#include "lib/Strategies/Erasure/ValueWitness.h"

#include "dialects/Typing/TypeNames.h"

using namespace mlir;
using namespace mlir::fgg;

using Subject = Primitive::Subject;

Type ValueWitness::getErasedType() {
  return fg::InterfaceType::getAny(lowering.getContext());
}

Value ValueWitness::box(Emitter &emitter, Value value, Type type) {
  return emitter.toInterface(value, type, getErasedType());
}

Value ValueWitness::unbox(Emitter &emitter, Value erased, Type type) {
  return cells.read(emitter, erased, type);
}

/// Where one type alone flows to a parameter, nil can be made its zero.
Value ValueWitness::reveal(Emitter &emitter, Value value, Type opaque) {
  SmallVector<Type> candidates = emitter.getPatterns(opaque);
  if (!zeros.canOccur() || candidates.size() != 1 ||
      getPointerDepth(candidates.front()) >= maxPointerDepth)
    return value;
  Type type = candidates.front();
  Value known = emitter.variable(value, "known");
  emitter.emitIf(emitter.isNil(value), [&] {
    emitter.write(box(emitter, emitter.zero(emitter.lower(type)), type), known);
  });
  return emitter.read(known);
}

Type ValueWitness::getBoundInterface(Emitter &emitter, Type param) {
  Type bound = emitter.getParam(param).bound;
  return program.isInterface(bound)
             ? bound
             : emitter.getEnv().getConstraint(bound).getMethods();
}

///   x.m(e)  ⇒  x.(Bound).m(e)
SmallVector<Value> ValueWitness::invoke(Emitter &emitter, Value receiver,
                                        ParamType param,
                                        const Selector &selector,
                                        ValueRange args, bool deferred) {
  Value bounded = emitter.create<fg::AssertOp>(
      emitter.lower(getBoundInterface(emitter, param)),
      reveal(emitter, receiver, param));
  return emitter.invokeSelector(bounded, selector, args, deferred);
}

//===----------------------------------------------------------------------===//
// Asking a value for its type
//===----------------------------------------------------------------------===//

void ValueWitness::refuseWithoutValue(Emitter &emitter, Type opaque) {
  lowering.refuse(emitter.loc,
                  "erasure cannot compile this: it needs to know " +
                      describeType(program, opaque) +
                      ", and has no value to ask");
}

/// Runs the case that lists the lowered type of the subjects, or `emitNil` if
/// they are all nil.
static void switchOnValues(Emitter &emitter, ValueRange subjects, size_t count,
                           function_ref<SmallVector<Type, 2>(size_t)> getTypes,
                           function_ref<void(size_t)> emitCase,
                           function_ref<void()> emitNil) {
  Value subject = subjects.front();
  if (subjects.size() > 1) {
    Value known = emitter.variable(subject, "known");
    emitter.emitIf(emitter.isNil(subject),
                   [&] { emitter.write(subjects[1], known); });
    subject = emitter.read(known);
  }
  fg::SwitchOp op = emitter.startSwitch();
  for (size_t index = 0; index < count; ++index)
    for (Type type : getTypes(index))
      emitter.addCase(
          op, [&] { return emitter.holds(subject, type); },
          [&] { emitCase(index); });
  emitter.addCase(op, {}, emitNil);
}

static void panicOnUntypedZero(Emitter &emitter) {
  emitter.panic("erasure cannot tell the type of a zero value");
}

bool ValueWitness::canPerform(Emitter &emitter, Type opaque,
                              const Primitive &primitive) {
  SmallVector<Type> candidates = emitter.getPatterns(opaque);
  // A value does not show the interface that it was typed as, nor a very deep
  // pointer its depth.
  bool canAsk = llvm::none_of(candidates, [&](Type candidate) {
    return primitive.subject != Subject::Pointer &&
           program.isInterface(candidate);
  });
  bool isTooDeep = llvm::any_of(emitter.getOrigins(opaque), [](Type origin) {
    return getPointerDepth(origin) >= maxPointerDepth;
  });
  return !isTooDeep && (candidates.size() <= 1 ||
                        (primitive.subject != Subject::None && canAsk));
}

SmallVector<Value> ValueWitness::perform(Emitter &emitter, Type opaque,
                                         const Primitive &primitive,
                                         ValueRange args) {
  if (!canPerform(emitter, opaque, primitive)) {
    refuseWithoutValue(emitter, opaque);
    return emitter.zeros(primitive.loweredResults);
  }

  SmallVector<Type> candidates = emitter.getPatterns(opaque);
  if (candidates.size() == 1)
    return primitive.emit(emitter, candidates.front(), args);
  if (candidates.empty()) {
    emitter.create<fg::UnreachableOp>();
    return emitter.zeros(primitive.loweredResults);
  }

  SmallVector<Value> results;
  for (Type type : primitive.loweredResults)
    results.push_back(emitter.variable(type, "result"));
  auto emitCase = [&](size_t index) {
    for (auto [value, result] :
         llvm::zip(primitive.emit(emitter, candidates[index], args), results))
      emitter.write(value, result);
  };
  Subject subject = primitive.subject;
  bool isSlot = subject == Subject::Slot || subject == Subject::SlotAndValue;
  SmallVector<Value> subjects = args.take_front(
      subject == Subject::TwoValues || subject == Subject::SlotAndValue ? 2
                                                                        : 1);
  if (isSlot)
    subjects.front() = emitter.read(subjects.front());
  auto getAsked = [&](size_t index) {
    Type type = candidates[index];
    SmallVector<Type, 2> asked = {emitter.lower(
        subject == Subject::Pointer ? fg::PointerType::get(type) : type)};
    if ((isSlot || subject == Subject::Contents) && cells.existFor(type))
      asked.push_back(cells.getType(type));
    return asked;
  };
  switchOnValues(emitter, subjects, candidates.size(), getAsked, emitCase, [&] {
    // Nil pointers, and pairs of zeros, behave alike at every type. Copying or
    // assigning nil leaves nil.
    if (subject == Subject::Pointer || subject == Subject::TwoValues)
      emitCase(0);
    else if (subject == Subject::Value || subject == Subject::Slot)
      panicOnUntypedZero(emitter);
  });
  for (Value &result : results)
    result = emitter.read(result);
  return results;
}

SmallVector<TypeSetCase> ValueWitness::getCases(Emitter &emitter,
                                                const TypeSetUse &use) {
  ArrayRef<Term> terms = emitter.getEnv().getConstraint(use.param).getTerms();
  if (terms.size() == 1 && !terms.front().tilde)
    return {{terms.front().type, program.getUnderlying(terms.front().type)}};

  Layout &layout = lowering.layout;
  SmallVector<TypeSetCase> cases;
  for (Type candidate : emitter.getPatterns(use.param)) {
    Type underlying = program.getUnderlying(candidate);
    for (Type term : emitter.getTypeSet(use.param)) {
      if (Layout::isOpaque(term) ? !isa<fg::PointerType>(underlying)
                                 : layout.getPattern(term).type !=
                                       layout.getPattern(underlying).type)
        continue;
      cases.push_back({candidate, Layout::isOpaque(term) ? underlying : term});
      break;
    }
  }
  // That `T(1)` compiles should not depend on how many types use it.
  bool makesBasic = llvm::any_of(cases, [](TypeSetCase each) {
    return isa<fg::BasicType>(each.underlying);
  });
  if (use.subjects.empty() &&
      (makesBasic || (cases.size() > 1 && use.bystanders.empty()))) {
    refuseWithoutValue(emitter, use.param);
    return {};
  }
  return cases;
}

void ValueWitness::emitSwitch(Emitter &emitter, const TypeSetUse &use,
                              ArrayRef<TypeSetCase> cases,
                              function_ref<void(TypeSetCase)> emitCase) {
  auto getAsked = [&](size_t index) {
    Type type = cases[index].stored;
    return SmallVector<Type, 2>{
        emitter.lower(use.throughPointer ? fg::PointerType::get(type) : type)};
  };
  if (use.subjects.empty())
    return switchOnValues(
        emitter, use.bystanders, cases.size(), getAsked,
        [&](size_t i) { emitCase(cases[i]); },
        [&] { panicOnUntypedZero(emitter); });
  // Most operators make zero of zeros, whatever their type.
  auto unary = dyn_cast<fg::UnaryOp>(use.op);
  auto binary = dyn_cast<fg::BinaryOp>(use.op);
  bool keepsZero = unary
                       ? unary.getKind() == fg::UnaryKind::Neg
                       : !binary || (binary.getKind() != fg::BinaryKind::Div &&
                                     binary.getKind() != fg::BinaryKind::Rem);
  switchOnValues(
      emitter, use.subjects, cases.size(), getAsked,
      [&](size_t i) { emitCase(cases[i]); },
      [&] {
        if (!use.producesParam)
          emitCase(cases.front());
        else if (!keepsZero)
          panicOnUntypedZero(emitter);
      });
}

bool ValueWitness::isPinned(Emitter &emitter, Type type) {
  if (!Layout::isOpaque(type))
    return cells.existFor(type);
  return cells.exist() &&
         llvm::any_of(emitter.getOrigins(type),
                      [&](Type origin) { return cells.existFor(origin); });
}

//===----------------------------------------------------------------------===//
// Assertions, equality and printing
//===----------------------------------------------------------------------===//

/// Whether erasure can make some other type look like `target`, or have its
/// methods.
bool ValueWitness::mayDiffer(Type target) {
  auto looksErased = [&](Type type) {
    return type
        .walk([&](Type part) {
          return part == getErasedType() ? WalkResult::interrupt()
                                         : WalkResult::advance();
        })
        .wasInterrupted();
  };
  auto interface = program.getAs<fg::InterfaceType>(target);
  if (!interface)
    return lowering.layout.hasHoles(target) || looksErased(target);
  return llvm::any_of(interface.getMethods(), [&](const fg::Method &method) {
    return lowering.dispatch.dependsOnTypeArgs(method) ||
           looksErased(method.signature);
  });
}

Assertion ValueWitness::assertType(Emitter &emitter, Value value, Type, Type to,
                                   AssertKind kind) {
  if (mayDiffer(to))
    lowering.output.report(
        DiagnosticSeverity::Warning, emitter.loc,
        "erasure may change the outcome of this assertion to " +
            describeType(program, to));
  if (!Layout::isOpaque(to))
    return emitter.assertLowered(value, to, kind);
  // Unless one type alone flows here, all that is known is the bound.
  SmallVector<Type> candidates = emitter.getPatterns(to);
  Type target = getErasedType();
  if (candidates.size() == 1)
    target = candidates.front();
  else if (isa<ParamType>(to))
    target = getBoundInterface(emitter, to);
  Assertion result = emitter.assertLowered(value, target, kind);
  if (kind != AssertKind::Test)
    result.value = emitter.upcast(result.value, getErasedType());
  return result;
}

/// A function that compares structs or arrays part by part.
fg::FuncOp ValueWitness::getEquality(Type pattern) {
  fg::FuncOp &function = equalities[pattern];
  if (function)
    return function;
  MLIRContext *context = lowering.getContext();
  SmallVector<Type> params(2, lowering.types.lower(pattern));
  function = lowering.define(
      lowering.getOrigin(pattern), "equal_" + mangle(pattern),
      fg::FuncType::get(context, params, fg::BasicType::getBool(context),
                        false),
      {"x", "y"}, [pattern](Emitter &emitter, ValueRange args) {
        emitter.bindHoles(pattern, {}, {});
        emitter.ret(emitter.equalParts(args[0], args[1], pattern));
      });
  return function;
}

Value ValueWitness::equal(Emitter &emitter, Value lhs, Value rhs, Type type) {
  if (emitter.holdsErased(type)) {
    fg::FuncOp function = getEquality(lowering.layout.getPattern(type).type);
    return emitter
        .callSymbol(function.getSymNameAttr(), function.getSignature(),
                    {lhs, rhs})
        .front();
  }
  if (!Layout::isOpaque(type)) {
    // A type that cannot be compared may be among a parameter's candidates.
    if (!TypeEnv(program).isComparable(type))
      return emitter.compare(fg::Predicate::Eq, box(emitter, lhs, type),
                             box(emitter, rhs, type));
    return emitter.compare(fg::Predicate::Eq, lhs, rhs);
  }
  // Here nil is a value of its own, or the type cannot be asked for.
  if (llvm::any_of(emitter.getOrigins(type), [&](Type origin) {
        return program.isInterface(origin) ||
               getPointerDepth(origin) >= maxPointerDepth;
      }))
    return emitter.compare(fg::Predicate::Eq, lhs, rhs);
  return perform(emitter, type, getEqualPrimitive(emitter), {lhs, rhs}).front();
}

Value ValueWitness::getMapKey(Emitter &emitter, Value key, Type type, bool) {
  return zeros.fill(emitter, key, type);
}

Value ValueWitness::prepareForInterface(Emitter &emitter, Value value,
                                        Type type, bool isPrinted) {
  // An interface value may be compared. Filling a slice is left until it shows.
  if (!isPrinted)
    return emitter.getEnv().isComparable(type)
               ? zeros.fill(emitter, value, type)
               : value;
  // Filling is done in place, and must not disturb cells.
  if (cells.exist() && zeros.mayHaveNils(stripPointer(type)))
    value = unbox(emitter, cells.removeAll(emitter, box(emitter, value, type)),
                  type);
  auto pointer = dyn_cast<fg::PointerType>(type);
  if (!pointer || !zeros.mayHaveNils(pointer.getElement()))
    return zeros.fill(emitter, value, type);
  emitter.emitIf(emitter.negate(emitter.isNil(value)), [&] {
    Place place = emitter.dereference(value, type);
    emitter.store(zeros.fill(emitter, emitter.load(place), place.type), place);
  });
  return value;
}

void ValueWitness::prepareToPrint(Emitter &emitter,
                                  SmallVectorImpl<Value> &args,
                                  ArrayRef<Type> printed) {
  if (!cells.exist() || llvm::all_of(printed, llvm::IsaPred<fg::BasicType>))
    return;
  args.back() =
      emitter.mapSlice(args.back(), args.back().getType(), [&](Value operand) {
        return cells.removeAll(emitter, operand);
      });
}
