//===- Dispatch.cpp - Interfaces and the types that they hold -------------===//

#include "lib/Strategies/Engine/Dispatch.h"

#include "dialects/Typing/Members.h"
#include "lib/Strategies/Engine/Emitter.h"
#include "lib/Support/Receivers.h"

using namespace mlir;
using namespace mlir::fgg;

bool Selector::isImplementedBy(fg::FuncType method) const {
  return method.getParams().drop_front() == signature.getParams() &&
         method.getResults() == signature.getResults();
}

Dispatch::Dispatch(Lowering &lowering) : lowering(lowering) {
  MLIRContext *context = lowering.getContext();
  auto signature =
      fg::FuncType::get(context, {}, fg::BasicType::getString(context), false);
  for (StringRef name : getDisplayMethodNames())
    displayKeys.emplace_back(StringAttr::get(context, name), signature);

  for (const FuncDecl &decl : lowering.program.getFuncs())
    if (decl.method && isIrregular(decl))
      irregularNames.insert(decl.method);
}

bool Dispatch::isIrregular(const FuncDecl &method) const {
  if (method.params.empty())
    return false;
  const TypeDecl *owner =
      lowering.program.getDecl(stripPointer(method.getReceiver()));
  return !method.getOwnParams().empty() ||
         !TypeEnv(lowering.program, owner->params)
              .meetsReceiverBounds(
                  {.owner = owner->getType(), .decl = &method});
}

//===----------------------------------------------------------------------===//
// Selectors and dynamic types
//===----------------------------------------------------------------------===//

StringAttr Dispatch::getMethodName(StringAttr method, ArrayRef<Type> args) {
  if (llvm::all_of(args, llvm::IsaPred<ParamType>))
    return method;
  MLIRContext *context = lowering.getContext();
  auto anonymous = llvm::map_to_vector(args, [&](Type arg) {
    return isa<ParamType>(arg) ? NoneType::get(context) : arg;
  });
  StringAttr &name = methodNames[{method, TupleType::get(context, anonymous)}];
  if (!name)
    name = lowering.output.getMemberNames().claim(qualifyMember(
        mangle(getPlainName(method), args), getMemberPackage(method)));
  return name;
}

MethodKey Dispatch::getKey(StringAttr method, Type signature) {
  return {method, lowering.layout.getPattern(signature, method).type};
}

const Selector &Dispatch::getSelector(StringAttr method, Type signature,
                                      ArrayRef<Type> typeArgs) {
  MLIRContext *context = lowering.getContext();
  SmallVector<Type> args(typeArgs);
  for (auto [index, arg] : llvm::enumerate(args))
    if (lowering.layout.erasesArgument(getSelectorPosition(method, index), arg))
      arg = ParamType::get(StringAttr::get(context, "#" + Twine(index)));

  MethodKey key = getKey(method, signature);
  std::unique_ptr<Selector> &slot =
      selectors[{key, TupleType::get(context, args)}];
  if (slot)
    return *slot;
  slot = std::make_unique<Selector>(Selector{key, args});
  Selector &selector = *slot;
  selector.name = getMethodName(method, args);
  selector.isDetached = !lowering.boundary.canAllHave(method, args);

  fg::FuncType lowered = lowering.types.lowerSignature(
      instantiate(signature, args).function, method);
  SmallVector<Type> params;
  for (auto [index, arg] : llvm::enumerate(args)) {
    if (isa<ParamType>(arg) &&
        lowering.passesEvidence(getSelectorPosition(method, index))) {
      selector.evidence.push_back(index);
      params.push_back(lowering.witness->getEvidenceType());
    }
  }
  llvm::append_range(params, lowered.getParams());
  selector.signature = fg::FuncType::get(context, params, lowered.getResults(),
                                         lowered.getVariadic());
  return selector;
}

const DynamicType &Dispatch::getDynamicType(Type type) {
  const TypePattern &pattern = lowering.layout.getPattern(type);
  std::unique_ptr<DynamicType> &slot = dynamicTypes[pattern.type];
  if (slot)
    return *slot;
  slot = std::make_unique<DynamicType>(DynamicType{pattern.type});
  DynamicType &dynamic = *slot;
  dynamic.lowered = lowering.types.lower(pattern.type);

  MLIRContext *context = lowering.getContext();
  SmallVector<fg::Field> fields;
  auto addField = [&](const Twine &name, Type fieldType) {
    // A field must not have the name of one of the wrapper's methods.
    StringAttr &unique = methodNames[{StringAttr::get(context, name), {}}];
    if (!unique)
      unique = lowering.output.getMemberNames().claim(name);
    fields.push_back({unique, fieldType});
  };
  // Only a wrapper can tell it from other erased values.
  if (lowering.layout.isErasedPointer(type))
    lowering.requireCarried(pattern.type, 0);
  for (unsigned i = 0; i < pattern.holes.size(); ++i) {
    if (lowering.carriesEvidence(pattern.type, i)) {
      dynamic.carried.push_back(i);
      addField("arg" + Twine(i), lowering.witness->getEvidenceType());
    }
  }
  if (!dynamic.isWrapped())
    return dynamic;

  addField("wrapped", dynamic.lowered);
  auto wrapper = fg::StructType::get(context, fields);
  StringAttr symbol =
      lowering.output.getSymbols().claim(mangle(pattern.type) + "_dyn");
  lowering.output.addType(lowering.getOrigin(pattern.type), symbol, wrapper,
                          lowering.getErasedName(pattern.type));
  dynamic.lowered = fg::NamedType::get(symbol);
  lowering.types.define(dynamic.lowered, wrapper);
  return dynamic;
}

std::optional<Member> Dispatch::findMethod(Type pattern, StringAttr name) {
  TypeEnv env(lowering.program);
  Member member = env.lookup(pattern, name);
  if (!member.isMethod() || (wantsPointer(member) && !member.indirect))
    return std::nullopt;
  // What fills a hole may meet a tighter bound or not.
  if (!isOpen(member.owner) && !env.meetsReceiverBounds(member))
    return std::nullopt;
  return member;
}

bool Dispatch::hasMethod(Type pattern, const MethodKey &key) {
  std::optional<Member> member = findMethod(pattern, key.first);
  return member && getKey(member->name, member->type) == key;
}

bool Dispatch::isAlwaysListed(const fg::Method &method) {
  return lowering.flow.isAlwaysListed(method) &&
         !lowering.layout.hasHoles(method.signature, method.name);
}

bool Dispatch::dependsOnTypeArgs(const fg::Method &method) {
  return isa<GenericType>(method.signature) ||
         irregularNames.contains(method.name) ||
         lowering.layout.hasHoles(method.signature, method.name);
}

//===----------------------------------------------------------------------===//
// Calls meet types
//===----------------------------------------------------------------------===//

Dispatch::MethodUses &Dispatch::getUses(const MethodKey &key) {
  std::unique_ptr<MethodUses> &uses = methodUses[key];
  if (!uses)
    uses = std::make_unique<MethodUses>();
  return *uses;
}

bool Dispatch::isDisplayKey(const MethodKey &key) {
  return llvm::is_contained(displayKeys, key);
}

void Dispatch::noteCall(const Selector &selector) {
  if (!called.insert(&selector).second)
    return;
  MethodUses &uses = getUses(selector.key);
  uses.called.push_back(&selector);
  for (const DynamicType *type : uses.implementers)
    lowering.enqueue([this, type, &selector] { implement(*type, selector); });
}

void Dispatch::noteAssertion(fg::InterfaceType target) {
  for (const fg::Method &method : target.getMethods()) {
    if (isAlwaysListed(method))
      continue;
    MethodUses &uses = getUses(getKey(method.name, method.signature));
    uses.isAsserted = true;
    if (auto function = dyn_cast<fg::FuncType>(method.signature))
      uses.stub = {method.name,
                   getSelector(method.name, function, {}).signature};
  }
}

void Dispatch::noteHeld(const DynamicType &type, Exposure exposure) {
  Exposure previous = exposures.lookup(&type);
  if (exposure <= previous)
    return;
  exposures[&type] = exposure;

  for (const Member &member :
       TypeEnv(lowering.program).getCandidateMethods(type.pattern)) {
    if (!findMethod(type.pattern, member.name))
      continue;
    // It comes with the type, but may need evidence or a wrapper.
    if (isAlwaysListed({member.name, member.type})) {
      if (previous == Exposure::None && lowering.layout.hasHoles(type.pattern))
        lowering.enqueue([this, &type, member] {
          implement(type, getSelector(member.name, member.type, {}));
        });
      continue;
    }
    if (member.decl && isExternal(member.decl->op))
      continue;
    MethodKey key = getKey(member.name, member.type);
    bool isDisplay = isDisplayKey(key);
    if (!isDisplay && isDisplayMethod(member.name, member.type))
      lowering.refuse(lowering.getLoc(type.pattern),
                      "the method " + member.name.getValue() +
                          " is not supported beside one of that name whose "
                          "result is an erased type parameter");
    if (isDisplay ? previous != Exposure::None : exposure != Exposure::Full)
      continue;
    if (isDisplay)
      noteCall(getSelector(member.name, member.type, {}));
    MethodUses &uses = getUses(key);
    uses.implementers.push_back(&type);
    for (const Selector *selector : uses.called)
      lowering.enqueue([this, &type, selector] { implement(type, *selector); });
  }
}

void Dispatch::addDisplayMethods(Type pattern) {
  if (auto interface = lowering.program.getAs<fg::InterfaceType>(pattern)) {
    // The backends know `error`, and need it whole.
    for (const fg::Method &method : interface.getMethods())
      if (isDisplayKey({method.name, method.signature}))
        noteCall(getSelector(method.name, method.signature, {}));
    return;
  }
  if (lowering.layout.hasHoles(pattern) && lowering.witness->hasEvidence())
    return;
  for (Type type : {pattern, Type(fg::PointerType::get(pattern))})
    if (llvm::any_of(displayKeys, [&](const MethodKey &key) {
          return hasMethod(type, key);
        }))
      noteHeld(getDynamicType(type), Exposure::Printed);
}

void Dispatch::addAllMethods(Type type) {
  if (auto interface = lowering.program.getAs<fg::InterfaceType>(type))
    for (const fg::Method &method : interface.getMethods())
      if (!isa<GenericType>(method.signature) &&
          lowering.flow.getReach() == Reach::All)
        noteCall(getSelector(method.name, method.signature, {}));
  Type pointer = fg::PointerType::get(type);
  for (const FuncDecl *method :
       lowering.program.getDeclaredMethods(type).values()) {
    if (!lowering.flow.comesWithType(*method))
      continue;
    std::optional<Member> member = findMethod(pointer, method->method);
    if (!member)
      continue;
    if (lowering.sharesBodyOf(*method, getTypeArgs(type)))
      implement(getDynamicType(pointer),
                getSelector(member->name, member->type, {}));
    else
      lowering.instances.get(*method, getTypeArgs(type));
  }
}

void Dispatch::exposeToOthers(Type type) {
  auto interface = lowering.program.getAs<fg::InterfaceType>(type);
  if (!interface) {
    noteHeld(getDynamicType(type), Exposure::Full);
    noteHeld(getDynamicType(fg::PointerType::get(type)), Exposure::Full);
    return;
  }
  bool isCalled = isExternal(lowering.getOrigin(type));
  for (const fg::Method &method : interface.getMethods()) {
    if (isAlwaysListed(method))
      continue;
    if (isa<GenericType>(method.signature))
      getUses(getKey(method.name, method.signature)).isAsserted = true;
    else if (isCalled)
      noteCall(getSelector(method.name, method.signature, {}));
  }
}

void Dispatch::noteMethod(Type receiver, StringAttr name,
                          fg::FuncType signature) {
  methods.try_emplace({receiver, name}, signature);
}

/// The source type that gets a method. A pointer has those of its element.
Type Dispatch::getReceiver(const DynamicType &type, StringAttr method) {
  Type element = stripPointer(type.pattern);
  return !type.isWrapped() && findMethod(element, method) ? element
                                                          : type.pattern;
}

/// Gives `type` a method unless it has one of that name. `body` gets the
/// unwrapped receiver, its source type and the arguments.
void Dispatch::addMethod(
    const DynamicType &type, StringAttr sourceName, fg::Method method,
    function_ref<void(Emitter &, Value, Type, ValueRange)> body) {
  Type source = getReceiver(type, sourceName);
  Type receiver =
      type.isWrapped() ? type.lowered : lowering.types.lower(source);
  auto wanted = cast<fg::FuncType>(method.signature);
  SmallVector<Type> params = {receiver};
  llvm::append_range(params, wanted.getParams());
  auto signature = fg::FuncType::get(lowering.getContext(), params,
                                     wanted.getResults(), wanted.getVariadic());

  auto [existing, isNew] =
      methods.try_emplace({stripPointer(receiver), method.name}, signature);
  if (!isNew) {
    // It takes the receiver's evidence, which a wrapper must then supply.
    if (existing->second != signature)
      for (size_t i = 0;
           i < lowering.layout.getPattern(type.pattern).holes.size(); ++i)
        lowering.requireCarried(type.pattern, i);
    return;
  }

  const FuncDecl *decl = findMethod(source, sourceName)->decl;
  StringAttr symbol = lowering.output.getSymbols().claim(
      mangle(stripPointer(receiver)) + "." + method.name.getValue(),
      decl ? decl->symbol : nullptr);
  fg::FuncOp op = lowering.output.addFunc(lowering.getOrigin(source), symbol,
                                          signature, method.name);
  Emitter emitter(lowering, op.getLoc());
  ValueRange args = emitter.startBody(op.getBodyRegion(), params, {"x"});
  emitter.bindHoles(type, args.front());
  body(emitter, emitter.unwrap(type, args.front()), source, args.drop_front());
}

/// How many of the types that `type` embeds, at any depth, have their own
/// method called `name`.
static unsigned countEmbeddedMethods(const Program &program, Type type,
                                     StringAttr name) {
  unsigned count = 0;
  DenseSet<StringAttr> seen;
  for (SmallVector<Type> pending = {stripPointer(type)}; !pending.empty();) {
    auto record = program.getAs<fg::StructType>(pending.pop_back_val());
    if (!record)
      continue;
    for (const fg::Field &field : record.getFields()) {
      if (!field.embedded)
        continue;
      Type inner = stripPointer(field.type);
      Member member = TypeEnv(program).lookup(inner, name);
      count += member.isMethod() && member.path.empty() ? 1 : 0;
      if (seen.insert(getTypeSymbol(inner)).second)
        pending.push_back(inner);
    }
  }
  return count;
}

/// Whether a method is promoted past no rival, so that it will be again.
static bool isPromotedAlone(const Program &program, Type type,
                            const Member &method) {
  return !method.path.empty() &&
         countEmbeddedMethods(program, type, method.name) == 1;
}

void Dispatch::implement(const DynamicType &type, const Selector &selector) {
  Member member = *findMethod(type.pattern, selector.key.first);

  if (!lowering.boundary.canMeet(type.pattern, selector.args))
    return;
  if (selector.isDetached &&
      !lowering.boundary.canMention(type.pattern, selector.args))
    return addToDispatcher(type, selector);
  bool isInPlace = !type.isWrapped() &&
                   (member.path.empty() ||
                    (!selector.isDetached &&
                     isPromotedAlone(lowering.program, type.pattern, member)));
  if (isInPlace && !member.decl)
    return;
  SmallVector<Type> typeArgs = getMethodArgs(member, selector.args);
  if (isInPlace && !lowering.sharesBodyOf(*member.decl, typeArgs)) {
    const Instance &instance = lowering.instances.get(*member.decl, typeArgs);
    if (instance.getMethod() == selector.name &&
        selector.isImplementedBy(instance.getSignature()))
      return;
  }
  addMethod(
      type, member.name, {selector.name, selector.signature},
      [&](Emitter &emitter, Value receiver, Type source, ValueRange args) {
        if (type.isWrapped() && isDisplayKey(selector.key))
          lowering.witness->guardDisplay(emitter, source, member);
        emitter.ret(emitter.forward(selector, receiver, source, args));
      });
}

//===----------------------------------------------------------------------===//
// Stubs and interfaces
//===----------------------------------------------------------------------===//

void Dispatch::addStubs(const MethodKey &key, MethodUses &uses) {
  auto [name, signature] = key;
  Type marker;
  if (isa<GenericType>(signature)) {
    // Where generic methods are erased they keep their names, and assertions on
    // them are the witness's business.
    if (lowering.witness)
      return;
    // A generic signature has no fg form, so a new type stands for it.
    MLIRContext *context = lowering.getContext();
    marker = fg::StructType::get(context, {});
    if (lowering.program.isOpen()) {
      // Packages that do not import each other have to agree on it.
      marker = fg::StructType::get(
          context,
          fg::Field{lowering.output.getMemberNames().claim("Signature"),
                    marker});
    } else {
      StringAttr symbol =
          lowering.output.getSymbols().claim(name.getValue() + "_signature");
      lowering.output.addType(nullptr, symbol, marker);
      marker = fg::NamedType::get(symbol);
    }
    uses.stub = {name, fg::FuncType::get(context, {}, marker, false)};
  } else if (!uses.called.empty()) {
    uses.stub = {};
    return;
  }
  for (const DynamicType *type : uses.implementers)
    addMethod(*type, name, uses.stub,
              [&](Emitter &emitter, Value, Type, ValueRange) {
                if (marker)
                  emitter.ret(isa<fg::NamedType>(marker)
                                  ? emitter.makeStruct(marker, {})
                                  : emitter.zero(marker));
                else
                  emitter.create<fg::UnreachableOp>();
              });
}

/// Keeps an embedded type's method from being promoted where the source hides
/// it behind a method that has been left out.
void Dispatch::hidePromoted(const DynamicType &type, const MethodKey &key) {
  Type base = stripPointer(type.pattern);
  StringAttr name = key.first;
  if (type.isWrapped() || !countEmbeddedMethods(lowering.program, base, name) ||
      hasMethod(type.pattern, key))
    return;
  Member found = TypeEnv(lowering.program).lookup(base, name);
  if (found.isMethod()
          ? isPromotedAlone(lowering.program, base, found)
          : found.kind == Member::Kind::Field && found.path.empty())
    return;
  // No interface has a method that takes its own receiver's address twice over.
  Type receiver = fg::PointerType::get(lowering.types.lower(base));
  auto signature =
      fg::FuncType::get(lowering.getContext(),
                        {receiver, fg::PointerType::get(receiver)}, {}, false);
  if (!methods.try_emplace({stripPointer(receiver), name}, signature).second)
    return;
  fg::FuncOp op = lowering.output.addFunc(
      lowering.getOrigin(base),
      lowering.output.getSymbols().claim(mangle(stripPointer(receiver)) + "." +
                                         name.getValue()),
      signature, name);
  Emitter emitter(lowering, op.getLoc());
  emitter.startBody(op.getBodyRegion(), signature.getParams());
  emitter.create<fg::UnreachableOp>();
}

void Dispatch::finish() {
  for (auto &[key, uses] : methodUses)
    if (uses->isAsserted)
      addStubs(key, *uses);
  for (auto &[key, uses] : methodUses)
    if (uses->isAsserted || isDisplayKey(key))
      for (const DynamicType *type : exposures.keys())
        hidePromoted(*type, key);
}

fg::InterfaceType Dispatch::lowerInterface(fg::InterfaceType interface) {
  SmallVector<fg::Method> lowered;
  for (const fg::Method &method : interface.getMethods()) {
    if (isAlwaysListed(method)) {
      lowered.push_back({method.name, lowering.types.lowerSignature(
                                          cast<fg::FuncType>(method.signature),
                                          method.name)});
      continue;
    }
    MethodUses &uses = getUses(getKey(method.name, method.signature));
    for (const Selector *selector : uses.called)
      if (!selector->isDetached)
        lowered.push_back({selector->name, selector->signature});
    if (uses.stub.name)
      lowered.push_back(uses.stub);
  }
  return fg::InterfaceType::getSorted(lowering.getContext(), lowered);
}
