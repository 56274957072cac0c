//===- CallEmitter.cpp - Passing arguments and results --------------------===//

#include "lib/Conversion/FGToLLVM/CallEmitter.h"

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/Receivers.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

//===----------------------------------------------------------------------===//
// The callee's side
//===----------------------------------------------------------------------===//

PartsList CallEmitter::receive(fg::FuncType signature, ValueRange args) {
  auto take = [&](size_t count) {
    return std::exchange(args, args.drop_front(count)).take_front(count);
  };
  PartsList params;
  for (Type type : signature.getParams())
    params.emplace_back(take(layouts.get(type).countParts()));
  resultTypes = signature.getResults();
  for (Type type : resultTypes)
    resultAddresses.push_back(layouts.get(type).inMemory ? take(1)[0]
                                                         : Value());
  return params;
}

PartsList CallEmitter::receiveUniformly(fg::FuncType signature, Value values) {
  uint64_t index = 0;
  auto take = [&] { return loadAddress(values, index++ * wordSize); };
  PartsList params;
  for (Type type : signature.getParams())
    params.push_back(view(type, take()));
  resultTypes = signature.getResults();
  while (resultAddresses.size() < resultTypes.size())
    resultAddresses.push_back(take());
  return params;
}

Parts CallEmitter::placeResults(ArrayRef<Parts> results) {
  Parts scalars;
  for (auto [type, result, address] :
       llvm::zip_equal(resultTypes, results, resultAddresses)) {
    if (!address)
      scalars.append(result);
    else if (!layouts.get(type).inMemory || result.front() != address)
      store(type, result, address);
  }
  return scalars;
}

//===----------------------------------------------------------------------===//
// The caller's side
//===----------------------------------------------------------------------===//

Value CallEmitter::getResultPlace(Type type, size_t index) {
  return passesResultsOn && resultAddresses[index] ? resultAddresses[index]
                                                   : createTemporary(type);
}

PartsList CallEmitter::callAs(fg::FuncType declared, fg::FuncType actual,
                              ArrayRef<Parts> args,
                              function_ref<Parts(Parts)> makeCall) {
  Parts operands, places;
  for (auto [wanted, type, arg] :
       llvm::zip_equal(declared.getParams(), actual.getParams(), args))
    operands.append(layouts.get(wanted).inMemory ? Parts{spill(type, arg)}
                                                 : arg);
  for (auto [index, wanted, type] :
       llvm::enumerate(declared.getResults(), actual.getResults()))
    if (places.emplace_back(layouts.get(wanted).inMemory
                                ? getResultPlace(type, index)
                                : Value()))
      operands.push_back(places.back());

  Parts scalars = makeCall(std::move(operands));
  ArrayRef<Value> rest = scalars;
  PartsList results;
  for (auto [type, place] : llvm::zip_equal(actual.getResults(), places)) {
    size_t count = place ? 0 : layouts.get(type).scalars.size();
    results.push_back(place ? view(type, place)
                            : Parts(rest.take_front(count)));
    rest = rest.drop_front(count);
  }
  return results;
}

Value CallEmitter::makeList(ValueRange words) {
  Value list = createStackSlot(words.size() * wordSize);
  for (auto [index, word] : llvm::enumerate(words))
    storeScalar(word, offsetBy(list, index * wordSize));
  return list;
}

PartsList CallEmitter::callUniformly(fg::FuncType type, ArrayRef<Parts> args,
                                     function_ref<void(Value)> makeCall) {
  Parts addresses;
  for (auto [param, arg] : llvm::zip_equal(type.getParams(), args))
    addresses.push_back(spill(param, arg));
  for (auto [index, result] : llvm::enumerate(type.getResults()))
    addresses.push_back(getResultPlace(result, index));
  makeCall(makeList(addresses));
  PartsList results;
  for (auto [result, place] : llvm::zip_equal(
           type.getResults(), llvm::drop_begin(addresses, args.size())))
    results.push_back(view(result, place));
  return results;
}

const FuncDecl *CallEmitter::chooseBody(const FuncDecl *decl,
                                        ArrayRef<Type> typeArgs) {
  const FuncDecl *copy =
      typeArgs.empty() ? nullptr : lowering.unit->findCopy(*decl, typeArgs);
  return copy ? copy : decl;
}

PartsList CallEmitter::callDeclared(const FuncDecl &decl,
                                    ArrayRef<Type> typeArgs,
                                    ArrayRef<Parts> args) {
  const FuncDecl &body = *chooseBody(&decl, typeArgs);
  auto actual =
      cast<fg::FuncType>(Substitution(decl.params, typeArgs)(decl.signature));
  return callAs(body.signature, actual, args, [&](Parts operands) {
    if (!body.params.empty())
      operands.insert(operands.begin(), getDictionary(body, typeArgs));
    return call(lowering.getFunction(body, source), operands);
  });
}

PartsList CallEmitter::callMethod(const MethodCall &invocation,
                                  ArrayRef<Parts> args) {
  fg::FuncType type = invocation.getSignature();
  if (isOpen(type) ||
      llvm::any_of(invocation.typeArgs, [&](Type arg) { return isOpen(arg); }))
    return callThroughTable(invocation, args);
  return callAs(type, type, args.drop_front(), [&](Parts operands) {
    operands.insert(operands.begin(), args[0].begin(), args[0].end());
    return call(lowering.dynamicTypes.getDispatcher(invocation, source),
                operands);
  });
}

//===----------------------------------------------------------------------===//
// Dictionaries and method tables
//===----------------------------------------------------------------------===//

Value CallEmitter::listDescriptors(ArrayRef<Type> types) {
  return makeList(llvm::map_to_vector(
      types, [&](Type type) { return getDescriptor(type); }));
}

Value CallEmitter::getDictionary(const FuncDecl &decl,
                                 ArrayRef<Type> typeArgs) {
  ErasedScope &callee = lowering.unit->getScope(decl);
  if (&callee == erasedScope &&
      llvm::equal(typeArgs, decl.params, [](Type arg, const TypeParam &param) {
        return arg == param.type;
      }))
    return dictionary;
  Value cache = getCache(decl.op, typeArgs);
  Value known = loadAddress(cache, 0);
  auto instantiate = [&] {
    Parts made = call(Runtime::Instantiate,
                      {getConstant(callee.symbol), listDescriptors(typeArgs)});
    storeScalar(made[0], cache);
    return made;
  };
  return choose(
      isNonZero(known), [&] { return Parts{known}; }, instantiate,
      /*isLikely=*/true)[0];
}

/// Each call remembers the dictionary that it has used last.
Value CallEmitter::getDictionary(Value erasedMethod, ArrayRef<Type> ownArgs) {
  Value cache = getCache(erasedMethod.getAsOpaquePointer(), ownArgs);
  Value known = loadAddress(cache, 0);
  Value owner = loadAddress(
      select(isNonZero(known), known,
             getConstant(module.getZeros(sizeof(fggrt::Dictionary)))),
      offsetof(fggrt::Dictionary, owner));
  auto instantiate = [&] {
    Parts made = call(Runtime::InstantiateMethod,
                      {erasedMethod, listDescriptors(ownArgs)});
    storeScalar(made[0], cache);
    return made;
  };
  return choose(
      isEqual(owner, erasedMethod), [&] { return Parts{known}; },
      instantiate)[0];
}

/// The type checker has made sure that there is one.
Value CallEmitter::findSlot(Value tag, StringAttr method) {
  auto loadAt = [&](Type type, Value address, uint64_t offset) {
    return loadScalar(type, offsetBy(address, offset), "descriptor");
  };
  Value name = getWord(int64_t(hashMethodName(method)));
  Value table =
      loadAt(layouts.pointerType, tag, offsetof(fggrt::LinkedType, methods));
  Value mask =
      loadAt(layouts.wordType, table, offsetof(fggrt::MethodTable, mask));
  Block *probe = createBlock(layouts.wordType), *next = createBlock(),
        *found = createBlock();
  enter(probe, name);
  Value index = both(probe->getArgument(0), mask);
  Value slot = getElementAddress(offsetBy(table, sizeof(fggrt::MethodTable)),
                                 index, sizeof(fggrt::Method));
  branch(isEqual(loadAt(layouts.wordType, slot, offsetof(fggrt::Method, name)),
                 name),
         found, next, /*isLikely=*/true);
  moveTo(next);
  // Adding it costs nothing, and here no optimisation can part it from the
  // call.
  Value mark = getConstant(lowering.unit->types.getCallMark(method));
  repeat(probe,
         add(add(index, getWord(1)), reinterpret(mark, layouts.wordType)));
  moveTo(found);
  return slot;
}

PartsList CallEmitter::callThroughTable(const MethodCall &invocation,
                                        ArrayRef<Parts> args) {
  fg::FuncType type = invocation.getSignature();
  Value tag = args[0][TagPart], data = args[0][WordPart];
  checkNotNil(tag);
  Value slot = findSlot(tag, invocation.method);
  if (!invocation.typeArgs.empty())
    return callUniformly(type, args.drop_front(), [&](Value values) {
      Value own =
          getDictionary(loadAddress(slot, offsetof(fggrt::Method, erased)),
                        invocation.typeArgs);
      callAddress(loadAddress(slot, offsetof(fggrt::Method, code)), {},
                  {own, data, values});
    });
  if (layouts.isDependent(type))
    return callUniformly(type, args.drop_front(), [&](Value values) {
      call(Runtime::CallMethod, {getDescriptor(type), slot, data, values});
    });
  return callAs(type, type, args.drop_front(), [&](Parts operands) {
    operands.insert(operands.begin(), data);
    return callAddress(loadAddress(slot, offsetof(fggrt::Method, code)),
                       layouts.getSignature(type).results, operands,
                       /*nest=*/slot);
  });
}

//===----------------------------------------------------------------------===//
// Thunks
//===----------------------------------------------------------------------===//

/// Go's complaint when a method with a value receiver is called through nil.
static std::string describeNilReceiver(StringRef owner, StringAttr method) {
  return llvm::formatv("value method {0}.{1} called using nil *{2} pointer",
                       owner, getPlainName(method),
                       owner.substr(owner.find('.') + 1));
}

/// The receiver of `method`, from the data word of a value of type `type`.
Parts CallEmitter::getReceiver(Type type, const Member &method, Value data) {
  bool mayBeNil = isa<fg::PointerType>(type);
  if (method.path.empty() && (wantsPointer(method) || !mayBeNil))
    return unpackWord(type, data);

  Value address = mayBeNil ? data : spill(type, unpackWord(type, data));
  type = stripPointer(type);
  if (method.path.empty()) {
    check(isNonZero(address), [&] {
      if (isOpen(type))
        call(Runtime::PanicNilReceiver,
             {getDescriptor(type),
              getString(getPlainName(method.name))[DataPart],
              getWord(getPlainName(method.name).size())});
      else
        call(Runtime::PanicMessage,
             getString(describeNilReceiver(getRuntimeName(program, type),
                                           method.name)));
    });
    mayBeNil = false;
  }
  for (unsigned index : method.path) {
    if (mayBeNil)
      checkNotNil(address);
    address = getFieldAddress(type, address, index);
    type = program.getAs<fg::StructType>(type).getFields()[index].type;
    mayBeNil = isa<fg::PointerType>(type);
    if (mayBeNil)
      address = load(type, address).front();
    type = stripPointer(type);
  }
  if (wantsPointer(method))
    return {address};
  if (mayBeNil)
    checkNotNil(address);
  return load(type, address);
}

void CallEmitter::defineThunk(Type type, const Member &method,
                              ArrayRef<Type> ownArgs,
                              function_ref<Value()> getIdentity) {
  fg::FuncType signature = instantiate(method.type, ownArgs).function;
  ValueRange own = getArguments();
  PartsList args = {getReceiver(type, method, own[erasedScope ? 1 : 0])};
  args.append(erasedScope ? receiveUniformly(signature, own[2])
                          : receive(signature, own.drop_front()));
  SmallVector<Type> typeArgs = getMethodArgs(method, ownArgs);
  const FuncDecl *body =
      method.decl ? chooseBody(method.decl, typeArgs) : nullptr;

  if (lowering.recovery.anyMethodTakesPanic() &&
      (!body || lowering.recovery.takesPanic(body->op)))
    call(Runtime::ForwardPanic,
         {getIdentity(),
          body ? getConstant(lowering.getFunction(*body, source).getSymbol())
               : lowering.dynamicTypes.getMethodIdentity(
                     *this, args[0][TagPart], method.name, method.type)});
  passResultsOn();
  returnParts(placeResults(
      body ? callDeclared(*method.decl, typeArgs, args)
           : callMethod({program.getAs<fg::InterfaceType>(method.owner),
                         method.name, ownArgs},
                        args)));
}
