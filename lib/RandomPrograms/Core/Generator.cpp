//===- Generator.cpp - Random well-typed programs -------------------------===//
//
// Declarations come first, each from those before it, and then the bodies.
//
// Types that are drawn independently hardly ever implement each other. So an
// interface may extend an earlier one, and a struct copies the signatures of an
// interface. Each interface gets such a struct at once, with a field for each
// type parameter, so that every type has a value.
//
//===----------------------------------------------------------------------===//

#include "lib/RandomPrograms/Core/Generator.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/RandomPrograms/Core/RandomBodies.h"

namespace mlir::fgg::calculus {

namespace {
using Params = SmallVector<TypeParam>;

class Generator {
public:
  Generator(MLIRContext *context, uint64_t seed)
      : random(seed), program(context), types(program, random),
        builder(context), loc(builder.getUnknownLoc()),
        module(ModuleOp::create(loc)), any(fg::InterfaceType::getAny(context)) {
  }

  OwningOpRef<ModuleOp> generate(unsigned size);

private:
  void addPrelude();
  void addInterface();
  void addStruct();

  TypeParam makeParam(StringRef stem, size_t index, Type bound = {});
  Params pickParams(StringRef stem, unsigned count, ArrayRef<TypeParam> outer);
  fg::Method pickMethod(ArrayRef<TypeParam> outer, Type self,
                        ArrayRef<fg::Method> others);

  StringAttr makeName(StringRef stem, unsigned &counter) {
    return builder.getStringAttr(stem + Twine(counter++));
  }
  void createTypeOp(TypeDecl &decl);
  const TypeDecl &declareStruct(StringAttr symbol, Params params,
                                ArrayRef<fg::Field> fields);
  const TypeDecl &declareStruct(Params params, ArrayRef<Type> extraFields);
  void declareMethod(const TypeDecl &owner, fg::Method method);
  void declareFunction(FuncDecl decl);
  void implement(const TypeDecl &owner, Type interface);

  Random random;
  Program program;
  RandomTypes types;
  BodyPlan plan;
  OpBuilder builder;
  Location loc;
  OwningOpRef<ModuleOp> module;
  Type any;
  /// The interfaces I of one parameter for which some struct S is an I[S].
  SmallVector<const TypeDecl *> fBounds;
  SmallVector<StringAttr> methodNames;
  unsigned structCount = 0, interfaceCount = 0, methodCount = 0;
};
} // namespace

//===----------------------------------------------------------------------===//
// Declaring
//===----------------------------------------------------------------------===//

static std::pair<ArrayAttr, ArrayAttr> toAttrs(ArrayRef<TypeParam> params,
                                               Builder &builder) {
  SmallVector<Attribute> names, bounds;
  for (const TypeParam &param : params) {
    names.push_back(param.type.getParamName());
    bounds.push_back(TypeAttr::get(param.bound));
  }
  return {builder.getArrayAttr(names), builder.getArrayAttr(bounds)};
}

void Generator::createTypeOp(TypeDecl &decl) {
  builder.setInsertionPointToEnd(module->getBody());
  auto [names, bounds] = toAttrs(decl.params, builder);
  auto underlying = TypeAttr::get(decl.underlying);
  if (decl.params.empty())
    decl.op = fg::TypeOp::create(builder, loc, decl.symbol, underlying, nullptr,
                                 nullptr);
  else
    decl.op = GenericTypeOp::create(builder, loc, decl.symbol, names, bounds,
                                    underlying, nullptr, nullptr);
}

const TypeDecl &Generator::declareStruct(StringAttr symbol, Params params,
                                         ArrayRef<fg::Field> fields) {
  TypeDecl &decl =
      program.add(TypeDecl{symbol,
                           {},
                           std::move(params),
                           fg::StructType::get(builder.getContext(), fields)});
  createTypeOp(decl);
  types.structs.push_back(&decl);
  return decl;
}

const TypeDecl &Generator::declareStruct(Params params,
                                         ArrayRef<Type> extraFields) {
  SmallVector<fg::Field> fields;
  unsigned count = 0;
  for (const TypeParam &param : params)
    fields.push_back({makeName("f", count), param.type});
  for (Type type : extraFields)
    fields.push_back({makeName("f", count), type});
  return declareStruct(makeName("S", structCount), std::move(params), fields);
}

void Generator::declareFunction(FuncDecl decl) {
  builder.setInsertionPointToEnd(module->getBody());
  auto [names, bounds] = toAttrs(decl.params, builder);
  auto signature = TypeAttr::get(decl.signature);
  if (decl.params.empty())
    decl.op = fg::FuncOp::create(builder, loc, decl.symbol, signature,
                                 decl.method, nullptr);
  else
    decl.op = GenericFuncOp::create(builder, loc, decl.symbol, names, bounds,
                                    signature, decl.method);
  Block *body = builder.createBlock(&decl.op->getRegion(0));
  unsigned count = 0;
  for (Type type : decl.signature.getParams()) {
    StringAttr name = body->args_empty() ? builder.getStringAttr("this")
                                         : makeName("x", count);
    body->addArgument(type, NameLoc::get(name, loc));
  }
  program.add(std::move(decl));
}

void Generator::declareMethod(const TypeDecl &owner, fg::Method method) {
  if (program.getDeclaredMethods(owner.getType()).contains(method.name))
    return;
  SmallVector<Type> own;
  for (unsigned index = 0; index < countOwnParams(method.signature); ++index)
    own.push_back(makeParam("U", index).type);
  OpenedSignature open = instantiate(method.signature, own);
  Params params = owner.params;
  for (auto [index, bound] : llvm::enumerate(open.bounds))
    params.push_back(makeParam("U", index, bound));
  SmallVector<Type> operands = {owner.getType()};
  llvm::append_range(operands, open.function.getParams());
  declareFunction({builder.getStringAttr(owner.symbol.getValue() + "." +
                                         method.name.getValue()),
                   method.name, params,
                   fg::FuncType::get(builder.getContext(), operands,
                                     open.function.getResults(), false)});
}

void Generator::implement(const TypeDecl &owner, Type interface) {
  for (const fg::Method &method :
       program.getAs<fg::InterfaceType>(interface).getMethods())
    declareMethod(owner, method);
}

//===----------------------------------------------------------------------===//
// Choosing
//===----------------------------------------------------------------------===//

TypeParam Generator::makeParam(StringRef stem, size_t index, Type bound) {
  return {ParamType::get(builder.getStringAttr(stem + Twine(index))),
          bound ? bound : any};
}

Params Generator::pickParams(StringRef stem, unsigned count,
                             ArrayRef<TypeParam> outer) {
  Params scope(outer);
  for (unsigned index = 0; index < count; ++index) {
    TypeParam param = makeParam(stem, index);
    if (!fBounds.empty() && random.chance(30))
      param.bound = InstanceType::get(random.pick(fBounds)->symbol, param.type);
    else if (random.chance(45))
      if (Type bound =
              types.pickInstance(types.interfaces, TypeEnv(program, scope), 1))
        param.bound = bound;
    scope.push_back(param);
  }
  return Params(llvm::drop_begin(scope, outer.size()));
}

/// `self` is the type that will have the method, beside `others`.
fg::Method Generator::pickMethod(ArrayRef<TypeParam> outer, Type self,
                                 ArrayRef<fg::Method> others) {
  // An old name with a new signature is a near miss for assertions.
  StringAttr name = !methodNames.empty() && random.chance(10)
                        ? random.pick(methodNames)
                        : StringAttr();
  if (!name || llvm::any_of(others, [&](const fg::Method &other) {
        return other.name == name;
      })) {
    name = methodNames.emplace_back(makeName("m", methodCount));
    plan.ranks[name] = methodCount;
  }

  Params own =
      pickParams("U", random.chance(50) ? 1 + random.chance(20) : 0, outer);
  Params scope(outer);
  llvm::append_range(scope, own);
  TypeEnv env(program, scope);
  auto pickPart = [&] {
    return random.chance(15) ? self : types.pickType(env, 1);
  };
  // A body needs a value of each type parameter.
  SmallVector<Type> params;
  for (const TypeParam &param : own)
    params.push_back(param.type);
  for (unsigned count = random.below(3 - own.size()); count; --count)
    params.push_back(pickPart());
  Type result = random.chance(25) ? any : pickPart();
  return {name, generalize(own, fg::FuncType::get(builder.getContext(), params,
                                                  result, false))};
}

void Generator::addPrelude() {
  auto name = [&](StringRef text) { return builder.getStringAttr(text); };
  TypeParam first = makeParam("T", 0), second = makeParam("T", 1);
  declareStruct(name("Unit"), {}, {});
  // Only a type-rep tells one instance of this from another.
  declareStruct(name("Tag"), {first}, {});
  plan.box = name("Box");
  declareStruct(plan.box, {first}, fg::Field{name("value"), first.type});
  plan.pair = name("Pair");
  declareStruct(plan.pair, {first, second},
                {{name("first"), first.type}, {name("second"), second.type}});
}

void Generator::addInterface() {
  StringAttr symbol = makeName("I", interfaceCount);
  const TypeDecl *base = !types.interfaces.empty() && random.chance(70)
                             ? random.pick(types.interfaces)
                             : nullptr;
  bool isFBound = base ? llvm::is_contained(fBounds, base) : random.chance(50);
  Params params;
  SmallVector<fg::Method> methods;
  if (base) {
    params = base->params;
    llvm::append_range(methods,
                       cast<fg::InterfaceType>(base->underlying).getMethods());
  } else {
    params = isFBound ? Params{makeParam("T", 0)}
                      : pickParams("T", random.below(3), {});
  }
  if (isFBound && (base ? params[0].bound != any : random.chance(60)))
    params[0].bound = InstanceType::get(symbol, params[0].type);

  // Until it has an underlying type, it implements nothing, and nothing it.
  TypeDecl &decl = program.add(TypeDecl{symbol, {}, params});
  for (unsigned count = 1 + (!base && random.chance(50)); count; --count)
    methods.push_back(pickMethod(params, decl.getType(), methods));
  decl.underlying = fg::InterfaceType::getSorted(builder.getContext(), methods);
  createTypeOp(decl);

  implement(declareStruct(params, {}), decl.getType());
  types.interfaces.push_back(&decl);
  if (isFBound) {
    const TypeDecl &witness = declareStruct({}, {});
    implement(witness, InstanceType::get(symbol, witness.getType()));
    fBounds.push_back(&decl);
  }
}

/// Often a wrapper, which has a field of the interface that it implements.
void Generator::addStruct() {
  Params params = pickParams("T", random.below(3), {});
  TypeEnv env(program, params);
  Type interface = types.pickInstance(types.interfaces, env, 1);
  SmallVector<Type> fields;
  if (random.chance(30))
    fields.push_back(types.pickType(env, 1));
  if (interface && random.chance(75))
    fields.push_back(interface);
  const TypeDecl &decl = declareStruct(params, fields);
  if (interface)
    implement(decl, interface);
  for (unsigned count = 1 + random.chance(40); count; --count)
    declareMethod(decl, pickMethod(params, decl.getType(), {}));
}

OwningOpRef<ModuleOp> Generator::generate(unsigned size) {
  plan.wildCallRate = random.chance(10) ? 15 : 0;
  plan.riskyAssertionRate = random.chance(45) ? 20 : 0;
  plan.growthRate = random.chance(45) ? 100 : 0;

  addPrelude();
  for (unsigned count = 0; count < size; ++count) {
    addInterface();
    addStruct();
  }
  SmallVector<fg::Field> fields;
  for (unsigned count = 0; count <= size;)
    fields.push_back({makeName("f", count), any});
  plan.result =
      declareStruct(builder.getStringAttr("Result"), {}, fields).getType();
  types.structs.pop_back();
  declareFunction({builder.getStringAttr("main"),
                   {},
                   {},
                   fg::FuncType::get(builder.getContext(), {}, {}, false)});
  for (const FuncDecl &decl : program.getFuncs())
    generateBody(program, decl, plan, types, random);
  return std::move(module);
}

OwningOpRef<ModuleOp> generateProgram(MLIRContext *context, uint64_t seed,
                                      unsigned size) {
  context->loadDialect<fg::FGDialect, FGGDialect>();
  return Generator(context, seed).generate(size);
}

} // namespace mlir::fgg::calculus
