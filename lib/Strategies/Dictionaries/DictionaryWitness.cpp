//===- DictionaryWitness.cpp - Erased code that asks dictionaries ---------===//

#include "lib/Strategies/Dictionaries/DictionaryWitness.h"

#include "dialects/Typing/Members.h"
using namespace mlir;
using namespace mlir::fgg;

static const FactKind erasedValueIsHeld;

/// For a function that returns what its one call gives.
static void makeExclusive(Lowering &lowering, fg::FuncOp function) {
  Operation *exit = &function.getBodyRegion().front().back();
  Operation *call = exit->getPrevNode();
  Emitter emitter(lowering, function.getLoc());
  emitter.builder.setInsertionPoint(exit);
  emitter.exclusively([&] { call->moveBefore(exit); });
}

DictionaryWitness::DictionaryWitness(Lowering &lowering,
                                     const DictionaryPolicy &policy)
    : lowering(lowering), program(lowering.program), layout(lowering.layout),
      typeReps(policy.options.typeReps), support(lowering, *policy.library),
      dictionaries(lowering, support) {
  support.onLink = [this](StringRef name, fg::FuncOp function) {
    if (name == "apply")
      makeExclusive(this->lowering, function);
    else
      startCases(name, function);
  };
}

//===----------------------------------------------------------------------===//
// Operations on opaque types
//===----------------------------------------------------------------------===//

Value DictionaryWitness::getEvidence(Emitter &emitter, Type type) {
  return dictionaries.get(emitter, type, Dictionaries::Use::Entries);
}

SmallVector<Value> DictionaryWitness::perform(Emitter &emitter, Type opaque,
                                              const Primitive &primitive,
                                              ValueRange args) {
  return dictionaries.call(
      emitter, opaque,
      emitter.builder.getStringAttr(primitive.name).getAsOpaquePointer(),
      {primitive.name.str(), llvm::to_vector(args.getTypes()),
       primitive.loweredResults, primitive.emit},
      args);
}

Value DictionaryWitness::reveal(Emitter &emitter, Value value, Type opaque) {
  Primitive toAny{"toAny",
                  {emitter.getAnyType()},
                  [](Emitter &inner, Type actual, ValueRange args) {
                    return SmallVector{
                        inner.toInterface(inner.fromSlot(args[0], actual),
                                          actual, inner.getAnyType())};
                  }};
  return perform(emitter, opaque, toAny, value).front();
}

/// d-dictcall: a call on a value of type α goes through α's dictionary.
///   x.m[σ](e)  ⇒  dict_α.m(dict_α, x, dict(σ), e)
SmallVector<Value> DictionaryWitness::invoke(Emitter &emitter, Value receiver,
                                             ParamType param,
                                             const Selector &selector,
                                             ValueRange args, bool deferred) {
  SmallVector<Value> operands = {receiver};
  llvm::append_range(operands, args);
  Dictionaries::Entry entry{
      selector.name.str(), llvm::to_vector(ValueRange(operands).getTypes()),
      llvm::to_vector(selector.signature.getResults()),
      [&selector](Emitter &inner, Type actual, ValueRange entryArgs) {
        return inner.forward(selector, inner.fromSlot(entryArgs[0], actual),
                             actual, entryArgs.drop_front());
      },
      [this, &selector](Type pattern) {
        return lowering.dispatch.hasMethod(pattern, selector.key);
      }};
  SmallVector<Value> results =
      dictionaries.call(emitter, param, &selector, entry, operands, deferred);
  emitter.markCall();
  return results;
}

//===----------------------------------------------------------------------===//
// The types that interfaces hold
//===----------------------------------------------------------------------===//

bool DictionaryWitness::interfacesHideErasure() {
  return lowering.facts.holds(erasedValueIsHeld);
}

bool DictionaryWitness::isSealed(Type type) {
  auto record = program.getAs<fg::StructType>(type);
  const TypeDecl *decl = program.getDecl(type);
  return record &&
         llvm::any_of(record.getFields(), [&](const fg::Field &field) {
           if (field.isBlank())
             return decl && isExternal(decl->op);
           const PackageOrder &order = lowering.boundary.getOrder();
           StringRef path = getMemberPackage(field.name);
           return order.lookup(path) && order.isExternal(path);
         });
}

bool DictionaryWitness::isPlain(Type type, bool interfacesArePlain) {
  // Types without holes are finitely many, so the search ends.
  llvm::SmallSetVector<Type, 8> parts;
  parts.insert(type);
  for (size_t i = 0; i < parts.size(); ++i) {
    Type part = parts[i], underlying = program.getUnderlying(part);
    if (layout.hasHoles(part) || layout.hasHoles(underlying))
      return false;
    if (isa<fg::InterfaceType>(underlying) && !interfacesArePlain)
      return false;
    if (isSealed(part)) {
      for (const fg::Field &field :
           cast<fg::StructType>(underlying).getFields())
        if (isExported(field.name))
          parts.insert(field.type);
    } else if (!isa<fg::InterfaceType, fg::FuncType>(underlying)) {
      parts.insert_range(getComponents(underlying));
    }
  }
  return true;
}

void DictionaryWitness::noteHeld(const DynamicType &type) {
  if (!heldTypes.insert(&type))
    return;
  if (!isPlain(type.pattern, /*interfacesArePlain=*/true))
    lowering.facts.require(erasedValueIsHeld);
  for (TypeCases &target : typeCases)
    addCase(target, type);
}

void DictionaryWitness::startCases(StringRef name, fg::FuncOp function) {
  using Self = DictionaryWitness;
  if (name == "typeOf")
    typeCases.push_back({&Self::needsTypeCase, &Self::emitTypeCase, function});
  else if (name == "keyOf")
    typeCases.push_back({&Self::needsKeyCase, &Self::emitKeyCase, function});
  else if (name == "viewOf")
    typeCases.push_back({&Self::needsViewCase, &Self::emitViewCase, function});
  else
    return;
  for (const DynamicType *type : heldTypes)
    addCase(typeCases.back(), *type);
}

void DictionaryWitness::addCase(TypeCases &target, const DynamicType &type) {
  lowering.enqueue([this, &target, &type] {
    if (!(this->*target.applies)(type.pattern))
      return;
    Emitter emitter(lowering, lowering.getLoc(type.pattern));
    Block &body = target.function.getBodyRegion().front();
    if (!target.cases) {
      emitter.builder.setInsertionPointToStart(&body);
      target.cases = emitter.startSwitch();
    }
    emitter.addTypeCase(
        target.cases, body.getArgument(0), type.lowered, [&](Value held) {
          emitter.bindHoles(type, held);
          emitter.ret((this->*target.emit)(emitter, emitter.unwrap(type, held),
                                           type.pattern));
        });
  });
}
