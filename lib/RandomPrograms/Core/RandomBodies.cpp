//===- RandomBodies.cpp - Random expressions of a given type --------------===//
//
// Every choice is made on types before an op is built, and every type has a
// value, so nothing is ever taken back.
//
//===----------------------------------------------------------------------===//

#include "lib/RandomPrograms/Core/RandomBodies.h"

#include "lib/Calculus/TermProgram.h"

namespace mlir::fgg::calculus {

namespace {
/// A parameter, or a field of one.
struct Place {
  Value variable;
  std::optional<unsigned> field;
  Type type;
};

/// A call whose types are chosen.
struct CallPlan {
  Type receiver;
  /// Where the receiver is, or null if it is yet to be made.
  const Place *place;
  Member method;
  SmallVector<Type> typeArgs;
  fg::FuncType function;

  Type getResult() const { return function.getResults()[0]; }
};

class BodyGenerator {
public:
  BodyGenerator(const Program &program, const FuncDecl &decl,
                const BodyPlan &plan, RandomTypes &types, Random &random);

  void generateMethod();
  void generateMain();

private:
  /// A value of `wanted` or of a type that implements it. `fuel` bounds the
  /// nesting of everything but the literals that a type needs.
  Value make(Type wanted, int fuel);
  Value makeConverted(Type wanted, int fuel) {
    return convert(make(wanted, fuel), wanted);
  }
  Value makeExactly(Type wanted, int fuel) {
    return widen(make(wanted, fuel), wanted);
  }
  Value makeLiteral(Type wanted, int fuel);
  Value makeInteger(int fuel);
  Value makeAssertion(Type wanted, int fuel);
  Value makeRiskyOperand(Type target, int fuel);
  Value makeCall(const CallPlan &call, int fuel);
  Value makeFit(const CallPlan &call, Type wanted, int fuel);

  const Place *pickPlace(Type wanted);
  std::optional<CallPlan> planCall(Type wanted);
  std::optional<CallPlan> planRecursion();
  std::optional<CallPlan> planTypeArgs(Type receiver, const Place *place,
                                       Member method, Type wanted, bool grows);

  template <typename Op, typename... Args>
  Op create(Args &&...args) {
    return Op::create(builder, decl.op->getLoc(), std::forward<Args>(args)...);
  }
  bool fits(Type type, Type wanted) const {
    return type == wanted ||
           (program.isInterface(wanted) && env.implements(type, wanted));
  }
  Value read(const Place &place);
  Value select(Value record, unsigned index);
  Value convert(Value value, Type type);
  Value widen(Value value, Type type);
  Value assertTo(Value value, Type target);

  const Program &program;
  const FuncDecl &decl;
  const BodyPlan &plan;
  RandomTypes &types;
  Random &random;
  TypeEnv env;
  OpBuilder builder;
  Type any, integer;
  SmallVector<Place> places;
};
} // namespace

BodyGenerator::BodyGenerator(const Program &program, const FuncDecl &decl,
                             const BodyPlan &plan, RandomTypes &types,
                             Random &random)
    : program(program), decl(decl), plan(plan), types(types), random(random),
      env(program, decl.params), builder(decl.op->getRegion(0)),
      any(fg::InterfaceType::getAny(program.getContext())),
      integer(fg::BasicType::getInt(program.getContext())) {
  for (Value param : decl.op->getRegion(0).getArguments()) {
    places.push_back({param, std::nullopt, param.getType()});
    if (auto record = program.getAs<fg::StructType>(param.getType()))
      for (auto [index, field] : llvm::enumerate(record.getFields()))
        places.push_back({param, index, field.type});
  }
}

//===----------------------------------------------------------------------===//
// Building blocks
//===----------------------------------------------------------------------===//

Value BodyGenerator::select(Value record, unsigned index) {
  auto type = program.getAs<fg::StructType>(record.getType());
  return create<fg::FieldOp>(type.getFields()[index].type, record, index);
}

Value BodyGenerator::read(const Place &place) {
  return place.field ? select(place.variable, *place.field) : place.variable;
}

/// The conversion that FGG leaves implicit.
Value BodyGenerator::convert(Value value, Type type) {
  if (value.getType() == type)
    return value;
  return create<fg::ToInterfaceOp>(type, value);
}

/// `Box[type]{value}.value`, as FGG has no explicit conversion.
Value BodyGenerator::widen(Value value, Type type) {
  if (value.getType() == type)
    return value;
  Value field = convert(value, type);
  return select(create<fg::StructOp>(InstanceType::get(plan.box, type), field),
                0);
}

Value BodyGenerator::assertTo(Value value, Type target) {
  Type type = value.getType();
  if (isa<ParamType>(type) && env.getBound(cast<ParamType>(type)) == any)
    value = convert(value, any);
  else if (!program.isInterface(type) ||
           !(program.isInterface(target) || fits(target, type)))
    value = widen(value, any);
  return create<fg::AssertOp>(target, value, false);
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

std::optional<CallPlan> BodyGenerator::planTypeArgs(Type receiver,
                                                    const Place *place,
                                                    Member method, Type wanted,
                                                    bool grows) {
  SmallVector<Type> holes;
  for (unsigned index = 0; index < countOwnParams(method.type); ++index)
    holes.push_back(ParamType::get(builder.getStringAttr("#" + Twine(index))));
  OpenedSignature open = instantiate(method.type, holes);
  SmallVector<TypeParam> params;
  for (auto [hole, bound] : llvm::zip_equal(holes, open.bounds))
    params.push_back({cast<ParamType>(hole), bound});

  Bindings known;
  if (wanted && wanted != any)
    matchType(open.function.getResults()[0], wanted, params, known);
  if (!wanted)
    for (auto [param, own] : llvm::zip(params, decl.getOwnParams()))
      known[param.type] = grows && param.bound == any
                              ? Type(InstanceType::get(plan.box, own.type))
                              : Type(own.type);
  FailureOr<SmallVector<Type>> args = types.pickArgs(params, env, 1, known);
  if (failed(args))
    return std::nullopt;
  fg::FuncType function = instantiate(method.type, *args).function;
  return CallPlan{receiver, place, std::move(method), *args, function};
}

/// A call whose result suits `wanted` if one turns up, or else any call.
std::optional<CallPlan> BodyGenerator::planCall(Type wanted) {
  unsigned rank = decl.method ? plan.ranks.lookup(decl.method) : UINT_MAX;
  if (random.chance(plan.wildCallRate))
    rank = UINT_MAX;
  std::optional<CallPlan> found;
  for (unsigned attempt = 0; attempt < 8; ++attempt) {
    const Place *place = !places.empty() && random.chance(70)
                             ? &places[random.below(places.size())]
                             : nullptr;
    Type receiver = place ? place->type : types.pickType(env, 2);
    if (Type weaker = attempt == 0 ? types.pickSupertyping(env) : Type()) {
      place = nullptr;
      receiver = weaker;
    }
    SmallVector<Member> methods = env.getMethodSet(receiver);
    llvm::erase_if(methods, [&](const Member &method) {
      return plan.ranks.lookup(method.name) >= rank;
    });
    if (methods.empty())
      continue;
    // High ranks have the longest runs.
    Member method = random.pick(methods), other = random.pick(methods);
    if (plan.ranks.lookup(other.name) > plan.ranks.lookup(method.name))
      method = other;
    std::optional<CallPlan> call =
        planTypeArgs(receiver, place, method, wanted, /*grows=*/false);
    if (call && fits(call->getResult(), wanted))
      return call;
    if (!found)
      found = std::move(call);
  }
  return found;
}

/// A call of this method's name on a field of the receiver.
std::optional<CallPlan> BodyGenerator::planRecursion() {
  for (const Place &place : llvm::reverse(places)) {
    if (!place.field || place.variable != places.front().variable)
      continue;
    if (Member method = env.lookup(place.type, decl.method); method.isMethod())
      return planTypeArgs(place.type, &place, method, /*wanted=*/{},
                          random.chance(plan.growthRate));
  }
  return std::nullopt;
}

Value BodyGenerator::makeCall(const CallPlan &call, int fuel) {
  SmallVector<Value> operands = {call.place ? read(*call.place)
                                            : makeExactly(call.receiver, fuel)};
  for (Type param : call.function.getParams())
    operands.push_back(makeConverted(param, fuel));
  return createMethodCall(builder, decl.op->getLoc(), call.getResult(),
                          call.method.decl, call.method.name, call.typeArgs,
                          operands);
}

/// The call, or `Pair{call, e}.second` if its result does not suit.
Value BodyGenerator::makeFit(const CallPlan &call, Type wanted, int fuel) {
  Value result = makeCall(call, fuel - 1);
  if (fits(result.getType(), wanted))
    return result;
  Value second = make(wanted, fuel - 1);
  Type pair =
      InstanceType::get(plan.pair, {result.getType(), second.getType()});
  return select(create<fg::StructOp>(pair, ValueRange{result, second}), 1);
}

//===----------------------------------------------------------------------===//
// Other expressions
//===----------------------------------------------------------------------===//

const Place *BodyGenerator::pickPlace(Type wanted) {
  SmallVector<const Place *> suitable;
  for (const Place &place : places)
    if (fits(place.type, wanted))
      suitable.push_back(&place);
  return suitable.empty() ? nullptr : random.pick(suitable);
}

Value BodyGenerator::makeInteger(int fuel) {
  const Place *place = fuel > 0 ? pickPlace(integer) : nullptr;
  if (!place)
    return create<fg::ConstOp>(integer,
                               builder.getI64IntegerAttr(random.below(10)));
  Value lhs = read(*place);
  return create<fg::BinaryOp>(fg::BinaryKind::Add, lhs,
                              make(integer, fuel - 1));
}

Value BodyGenerator::makeLiteral(Type wanted, int fuel) {
  if (wanted == any)
    return make(fuel > 0 ? types.pickType(env, 1) : types.structs[0]->getType(),
                fuel - 1);
  if (wanted == integer)
    return makeInteger(fuel);
  Type type = program.isInterface(wanted)
                  ? types.pickImplementer(wanted, env, /*simplest=*/fuel < 0)
                  : wanted;
  // The last resort has every type.
  constexpr int minFuel = -10;
  if (!type || isa<ParamType>(type) || fuel < minFuel)
    return assertTo(makeInteger(0), wanted);
  SmallVector<Value> fields;
  for (Type field : getComponents(program.getUnderlying(type)))
    fields.push_back(makeConverted(field, fuel - 1));
  return create<fg::StructOp>(type, fields);
}

/// Something that may be a `target` or not: whatever is at hand, or a value of
/// the same declaration with other type arguments.
Value BodyGenerator::makeRiskyOperand(Type target, int fuel) {
  const TypeDecl *twin = program.getDecl(target);
  if (twin && !twin->params.empty() && random.chance(70))
    if (Type type = types.pickInstance(twin, env, 1))
      return make(type, fuel);
  return make(any, fuel);
}

Value BodyGenerator::makeAssertion(Type wanted, int fuel) {
  Type target = wanted;
  if (wanted == any)
    target = types.pickType(env, 2);
  else if (program.isInterface(wanted) && random.chance(30))
    if (Type implementer = types.pickImplementer(wanted, env, false))
      target = implementer;
  return assertTo(random.chance(plan.riskyAssertionRate)
                      ? makeRiskyOperand(target, fuel - 1)
                      : make(target, fuel - 1),
                  target);
}

Value BodyGenerator::make(Type wanted, int fuel) {
  if (fuel > 0 && random.chance(30))
    if (std::optional<CallPlan> call = planCall(wanted))
      return makeFit(*call, wanted, fuel);
  if (fuel > 0 && random.chance(20))
    return makeAssertion(wanted, fuel);
  if (const Place *place = pickPlace(wanted);
      place && (fuel <= 0 || isa<ParamType>(wanted) || random.chance(50)))
    return read(*place);
  return makeLiteral(wanted, fuel);
}

void BodyGenerator::generateMethod() {
  constexpr int fuel = 2;
  Type wanted = decl.signature.getResults()[0];
  std::optional<CallPlan> call = planRecursion();
  if (!call && random.chance(70))
    call = planCall(wanted);
  Value result = call ? makeFit(*call, wanted, fuel) : make(wanted, fuel);
  create<fg::ReturnOp>(convert(result, wanted));
}

/// The value shows the result of each of several calls.
void BodyGenerator::generateMain() {
  SmallVector<Value> fields;
  while (fields.size() <
         getComponents(program.getUnderlying(plan.result)).size()) {
    std::optional<CallPlan> call = planCall(any);
    fields.push_back(convert(
        call ? makeCall(*call, /*fuel=*/1) : makeAssertion(any, 2), any));
  }
  create<fg::StructOp>(plan.result, fields);
}

void generateBody(const Program &program, const FuncDecl &decl,
                  const BodyPlan &plan, RandomTypes &types, Random &random) {
  BodyGenerator generator(program, decl, plan, types, random);
  if (decl.method)
    generator.generateMethod();
  else
    generator.generateMain();
}

} // namespace mlir::fgg::calculus
