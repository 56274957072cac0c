//===- LinkedTypes.cpp - Descriptors and dispatch in a unit ---------------===//

#include "lib/Conversion/FGToLLVM/Units/LinkedTypes.h"

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "dialects/Typing/Units.h"
#include "lib/Conversion/FGToLLVM/CallEmitter.h"
#include "lib/Conversion/FGToLLVM/Descriptors.h"
#include "lib/Conversion/FGToLLVM/Units/MethodSymbols.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/Ops.h"
#include "lib/Support/Receivers.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::LinkedType;
using fggrt::Method;

//===----------------------------------------------------------------------===//
// Descriptors
//===----------------------------------------------------------------------===//

/// Whether `type` is an instance or points to one.
static bool hasInstanceTable(Type type) {
  return isa<InstanceType>(stripPointer(type));
}

Linkage LinkedTypes::getLinkage(Type type) const {
  const TypeDecl *decl = hasInstanceTable(type)
                             ? nullptr
                             : lowering.program.getDecl(stripPointer(type));
  // Only a type with methods is worth its owner's while.
  if (!decl || lowering.program.isInterface(stripPointer(type)) ||
      lowering.env.getCandidateMethods(stripPointer(type)).empty())
    return Linkage::Shared;
  Linkage linkage = getUnitLinkage(decl->op);
  return linkage == Linkage::Private ? Linkage::Shared : linkage;
}

std::string LinkedTypes::getSymbolName(StringRef prefix, Type type) {
  StringAttr symbol = getTypeSymbol(stripPointer(type));
  fggrt::TypeId identity = lowering.unit->ids.get(type);
  return llvm::formatv("{0}.{1}{2}.{3:x-16}{4:x-16}", prefix,
                       isa<fg::PointerType>(type) ? "*" : "",
                       symbol ? symbol.getValue() : "", identity.high,
                       identity.low);
}

Symbol LinkedTypes::getDescriptor(Type type) {
  if (Symbol known = descriptors.lookup(type))
    return known;
  Linkage linkage = getLinkage(type);
  Symbol symbol = descriptors[type] =
      lowering.module.reserve(getSymbolName("type", type), linkage);
  if (linkage == Linkage::Imported)
    return lowering.module.declareData(symbol);
  lowering.schedule([=, this] { defineDescriptor(symbol, type); });
  return symbol;
}

void LinkedTypes::addIdentity(Data &data, uint64_t offset,
                              fggrt::TypeId identity) {
  data.add(offset + offsetof(fggrt::TypeId, low),
           lowering.module.getWord(identity.low));
  data.add(offset + offsetof(fggrt::TypeId, high),
           lowering.module.getWord(identity.high));
}

void LinkedTypes::addInstance(Data &descriptor, Type type) {
  Data args;
  for (Type arg : getTypeArgs(type)) {
    args.add(args.size, getDescriptor(arg));
    args.size += wordSize;
  }
  descriptor.add(offsetof(LinkedType, args),
                 lowering.module.createData("go.arguments", std::move(args)));
  descriptor.add(
      offsetof(LinkedType, pattern),
      lowering.unit->patterns.getDeclaration(*lowering.program.getDecl(type)));
}

static void addComponentList(ModuleBuilder &module, Data &descriptor,
                             Attribute list, uint64_t count) {
  constexpr uint64_t start = offsetof(LinkedType, components);
  descriptor.add(start + offsetof(fggrt::Slice, data), list);
  descriptor.add(start + offsetof(fggrt::Slice, length), module.getWord(count));
  descriptor.add(start + offsetof(fggrt::Slice, capacity),
                 module.getWord(count));
}

/// Of a function or an interface.
void LinkedTypes::addSignatures(Data &descriptor, Type underlying) {
  Data list;
  for (Type component : getComponents(underlying)) {
    if (!isa<GenericType>(component))
      list.add(list.size, getDescriptor(component));
    list.size += wordSize;
  }
  if (uint64_t count = list.size / wordSize)
    addComponentList(
        lowering.module, descriptor,
        lowering.module.createData("go.components", std::move(list)), count);
}

/// What only reflection reads. An instance gets most of it when it is
/// completed.
void LinkedTypes::addReflection(Data &descriptor, Type type) {
  ModuleBuilder &module = lowering.module;
  Type underlying = lowering.program.getUnderlying(type);
  auto add = [&](uint64_t offset, unsigned bits, uint64_t value) {
    descriptor.add(offset, module.getInteger(bits, value));
  };
  add(offsetof(LinkedType, goKind), 8, uint8_t(getGoKind(underlying)));
  add(offsetof(LinkedType, isNamed), 8,
      type != underlying || isa<fg::BasicType, fg::UnsafePointerType>(type));
  module.addString(descriptor, offsetof(LinkedType, packagePath),
                   getOwnPackage(lowering.program, type));
  if (isa<InstanceType>(type))
    return;
  add(offsetof(LinkedType, direction), 8, getGoDirection(underlying));
  module.addString(descriptor, offsetof(LinkedType, memberOrigin),
                   getMemberOrigin(underlying));
  if (auto channel = dyn_cast<fg::ChanType>(underlying))
    descriptor.add(offsetof(fggrt::TypeInfo, element),
                   getDescriptor(channel.getElement()));
  if (auto function = dyn_cast<fg::FuncType>(underlying)) {
    add(offsetof(LinkedType, paramCount), 16, function.getParams().size());
    add(offsetof(LinkedType, resultCount), 16,
        function.getResults().size() |
            (function.getVariadic() ? fggrt::variadicBit : 0));
  }
  if (isa<fg::FuncType, fg::InterfaceType>(underlying))
    return addSignatures(descriptor, underlying);
  const auto *members = llvm::find_if(descriptor.items, [](Data::Item item) {
    return item.offset == offsetof(fggrt::TypeInfo, members);
  });
  if (members != descriptor.items.end())
    addComponentList(module, descriptor, members->value,
                     getComponents(underlying).size());
}

void LinkedTypes::defineDescriptor(Symbol symbol, Type type) {
  ModuleBuilder &module = lowering.module;
  const Program &program = lowering.program;
  TypeIds &ids = lowering.unit->ids;
  const Layout &layout = lowering.layouts.get(type);
  Data data = describeLayout(lowering, type);
  data.size = sizeof(LinkedType);
  data.isConstant = false;
  data.linkage = getLinkage(type);
  data.section = fggrt::typeSection;
  auto addByte = [&](uint64_t offset, uint8_t value) {
    data.add(offset, module.getInteger(8, value));
  };
  data.add(offsetof(fggrt::TypeInfo, id),
           module.getInteger(32, ids.get(type).low));
  addIdentity(data, offsetof(LinkedType, identity), ids.get(type));
  data.add(offsetof(LinkedType, underlying),
           module.getWord(ids.get(program.getUnderlying(type)).low));
  module.addString(data, offsetof(LinkedType, nameInArguments),
                   getNameTemplate(program, type, {}, /*isInArguments=*/true));
  addByte(offsetof(LinkedType, alignment), layout.alignment);
  addByte(offsetof(LinkedType, scalarCount),
          layout.inMemory ? fggrt::passedInMemory : layout.scalars.size());
  addByte(offsetof(LinkedType, hasPointers), layout.hasPointers);
  addByte(offsetof(LinkedType, isComplete), !hasInstanceTable(type));
  data.add(offsetof(LinkedType, methods), getTable(type));

  if (isa<InstanceType>(type)) {
    addInstance(data, type);
  } else if (auto interface = program.getAs<fg::InterfaceType>(type)) {
    Data members;
    for (const fg::Method &method : interface.getMethods())
      members.add(addListedMethod(module, members, method.name) +
                      offsetof(fggrt::MemberInfo, signature),
                  module.getWord(ids.get(method.signature).low));
    addMembers(module, data, symbol, std::move(members));
  } else {
    addComponents(lowering, data, symbol, type);
    if (Type pointer = fg::PointerType::get(type);
        isa<fg::NamedType, fg::StructType>(type) &&
        !lowering.env.getCandidateMethods(pointer).empty())
      data.add(offsetof(LinkedType, pointer), getDescriptor(pointer));
  }
  addReflection(data, type);
  module.defineData(symbol, std::move(data));
}

//===----------------------------------------------------------------------===//
// Method tables
//===----------------------------------------------------------------------===//

static bool isListed(const Program &program, const Member &method) {
  const TypeDecl *owner = program.getDecl(stripPointer(method.owner));
  auto names = owner
                   ? owner->op->getAttrOfType<ArrayAttr>(linkage::listedMethods)
                   : nullptr;
  return isExported(method.name) && !countOwnParams(method.type) &&
         (!names || llvm::is_contained(names, method.name));
}

Symbol LinkedTypes::getMethodInfo(const Member &method, bool hasSignature) {
  if (!isListed(lowering.program, method))
    return {};
  Symbol &symbol =
      methodInfos[{method.name, hasSignature ? method.type : Type()}];
  if (symbol)
    return symbol;
  Data info = {.size = sizeof(fggrt::MethodInfo)};
  lowering.module.addString(info, offsetof(fggrt::MethodInfo, name),
                            method.name);
  if (hasSignature)
    info.add(offsetof(fggrt::MethodInfo, signature),
             getDescriptor(method.type));
  return symbol =
             lowering.module.createData(methodSymbols::info, std::move(info));
}

Symbol LinkedTypes::getCallMark(StringAttr method) {
  Symbol &symbol = callMarks[method];
  if (!symbol)
    symbol = lowering.module.declareData(
        lowering.module.reserve(methodSymbols::call +
                                    llvm::utohexstr(hashMethodName(method)),
                                Linkage::Imported),
        /*mayBeAbsent=*/true);
  return symbol;
}

Data LinkedTypes::makeTable(Type type, ArrayRef<Member> methods) {
  ModuleBuilder &module = lowering.module;
  Patterns &patterns = lowering.unit->patterns;
  llvm::BitVector used(llvm::PowerOf2Ceil(2 * methods.size()));
  uint64_t mask = used.size() - 1;
  Data table = {.size =
                    sizeof(fggrt::MethodTable) + used.size() * sizeof(Method)};
  table.add(offsetof(fggrt::MethodTable, mask), module.getWord(mask));
  for (const Member &method : methods) {
    uint64_t name = hashMethodName(method.name), index = name & mask;
    while (used.test(index))
      index = (index + 1) & mask;
    used.set(index);
    Symbol erased, code;
    if (countOwnParams(method.type))
      std::tie(erased, code) = patterns.getErasedMethod(type, method);
    else
      code = getThunk(type, method, {}).getSymbol();
    uint64_t slot = sizeof(fggrt::MethodTable) + index * sizeof(Method);
    table.add(slot + offsetof(Method, code), code);
    table.add(slot + offsetof(Method, name), module.getWord(name));
    table.add(slot + offsetof(Method, signature),
              module.getWord(lowering.unit->ids.get(method.type).low));
    table.add(slot + offsetof(Method, erased), erased);
    table.add(slot + offsetof(Method, route), patterns.getRoute(method));
    table.add(slot + offsetof(Method, info),
              getMethodInfo(method, /*hasSignature=*/true));
  }
  return table;
}

LinkedTypes::InstanceTable &LinkedTypes::getInstanceTable(Type type) {
  InstanceTable &table = instanceTables[type];
  if (!table.symbol)
    table.symbol = lowering.module.reserve(
        getSymbolName(methodSymbols::table, type), Linkage::Shared);
  return table;
}

/// Null for a type without methods. Those of a predeclared type are added when
/// the program starts, as any package may have declared some.
Symbol LinkedTypes::getTable(Type type) {
  if (hasInstanceTable(type))
    return getInstanceTable(type).symbol;
  if (lowering.program.isInterface(type) ||
      isa<fg::BasicType>(stripPointer(type)))
    return {};
  SmallVector<Member> methods = lowering.env.getMethodSet(type);
  return methods.empty() ? Symbol()
                         : lowering.module.createData(methodSymbols::table,
                                                      makeTable(type, methods));
}

Symbol LinkedTypes::getTag(Type type) {
  if (hasInstanceTable(type) && !instanceTables.lookup(type).isDefined) {
    if (SmallVector<Member> methods = lowering.env.getMethodSet(type);
        !methods.empty()) {
      InstanceTable &table = getInstanceTable(type);
      table.isDefined = true;
      lowering.schedule([=, this, symbol = table.symbol] {
        Data data = makeTable(type, methods);
        data.linkage = Linkage::Shared;
        lowering.module.defineData(symbol, std::move(data));
      });
    }
  }
  return getDescriptor(type);
}

void LinkedTypes::finish() {
  for (const InstanceTable &table : instanceTables.values())
    if (!table.isDefined)
      lowering.module.declareData(table.symbol, /*mayBeAbsent=*/true);
}

//===----------------------------------------------------------------------===//
// Calls and assertions
//===----------------------------------------------------------------------===//

Function LinkedTypes::getThunk(Type type, const Member &method,
                               ArrayRef<Type> ownArgs) {
  std::tuple<Type, StringAttr, Type> key(
      type, method.name, TupleType::get(type.getContext(), ownArgs));
  if (Function known = thunks.lookup(key))
    return known;
  // The data word is all that such a method takes for its receiver.
  if (method.path.empty() && wantsPointer(method))
    if (const FuncDecl *body =
            method.decl->params.empty()
                ? method.decl
                : lowering.unit->findCopy(*method.decl,
                                          getMethodArgs(method, ownArgs)))
      return thunks[key] = lowering.getFunction(*body, body->op->getLoc());

  StringAttr owner = getTypeSymbol(stripPointer(type));
  Function thunk = thunks[key] = lowering.createThunk(
      "type." + (owner ? owner.getValue() : "struct"), method,
      lowering.layouts.getSignature(instantiate(method.type, ownArgs).function,
                                    1));
  lowering.schedule([=, this, ownArgs = llvm::to_vector(ownArgs)] {
    CallEmitter emitter(lowering, thunk);
    emitter.defineThunk(type, method, ownArgs,
                        [&] { return emitter.getConstant(thunk.getSymbol()); });
  });
  return thunk;
}

Function LinkedTypes::getDispatcher(const MethodCall &call, Location loc) {
  constexpr size_t maxTestedTypes = 4, maxInlinedTests = 2;
  MLIRContext *context = loc.getContext();
  // A deferred call is known by the code in the table.
  SmallVector<Target> targets;
  if (call.op && !isDeferred(call.op) &&
      !lowering.recovery.forwardsPanic(call.op))
    targets = lowering.targets.lookup(call.op).value_or(
        lowering.targets.guess(call.op));
  if (call.typeArgs.empty() && targets.size() > maxTestedTypes)
    targets.clear();
  auto likely =
      TupleType::get(context, llvm::map_to_vector(targets, llvm::CastTo<Type>));
  auto typeArgs = TupleType::get(context, call.typeArgs);
  fg::FuncType type = call.getSignature();
  Function &dispatcher = dispatchers[{call.method, type, typeArgs, likely}];
  if (dispatcher)
    return dispatcher;

  Signature signature = lowering.layouts.getSignature(type, 2);
  dispatcher = lowering.module.createFunction(
      loc, "dispatch." + call.method.getValue(), signature);
  if (targets.size() <= maxInlinedTests && call.typeArgs.empty())
    dispatcher.setAlwaysInline();
  MethodCall lasting = {call.interface, call.method, typeArgs.getTypes()};
  lowering.schedule(
      [=, this] { defineDispatcher(dispatcher, lasting, likely.getTypes()); });
  return dispatcher;
}

void LinkedTypes::defineDispatcher(Function dispatcher, const MethodCall &call,
                                   TypeRange likely) {
  CallEmitter emitter(lowering, dispatcher);
  ValueRange own = emitter.getArguments();
  for (Type type : likely) {
    Block *next = emitter.createBlock();
    emitter.branch(
        emitter.isEqual(own[TagPart], emitter.getConstant(getDescriptor(type))),
        emitter.createBlock(), next);
    emitter.returnParts(emitter.call(
        getThunk(type, lowering.env.lookup(type, call.method), call.typeArgs),
        own.drop_front()));
    emitter.moveTo(next);
  }
  PartsList args = {Parts(own.take_front(2))};
  args.append(emitter.receive(call.getSignature(), own.drop_front(2)));
  emitter.passResultsOn();
  emitter.returnParts(
      emitter.placeResults(emitter.callThroughTable(call, args)));
}

/// An answer is kept as its tag plus 0 or 1. So it is one word, which threads
/// may race for, and an empty entry is right for the null tag.
Value LinkedTypes::implements(InstructionBuilder &emitter, Value tag,
                              Type interface) {
  using enum fg::BinaryKind;
  constexpr uint64_t entryCount = 32;
  Symbol &table = answers[interface];
  if (!table)
    table = lowering.module.createData(
        "go.answers", {.size = entryCount * wordSize, .isConstant = false});
  Type word = lowering.layouts.wordType;
  Value key = emitter.reinterpret(tag, word);
  Value index = emitter.both(
      emitter.compute(Shr, key,
                      emitter.getWord(llvm::Log2_64(sizeof(LinkedType)))),
      emitter.getWord(entryCount - 1));
  Value entry =
      emitter.getElementAddress(emitter.getConstant(table), index, wordSize);
  Value known =
      emitter.compute(Xor, emitter.loadScalar(word, entry, "answer"), key);
  auto ask = [&] {
    Parts answer =
        emitter.call(Runtime::Implements,
                     {tag, emitter.getConstant(getDescriptor(interface))});
    emitter.storeScalar(emitter.add(key, answer[0]), entry, "answer");
    return answer;
  };
  return emitter.isNonZero(emitter.choose(
      emitter.isAtMost(known, emitter.getWord(1)), [&] { return Parts{known}; },
      ask, /*isLikely=*/true)[0]);
}

Value LinkedTypes::getMethodIdentity(InstructionBuilder &emitter, Value tag,
                                     StringAttr name, Type) {
  return emitter.call(Runtime::GetMethodCode,
                      {tag, emitter.getWord(int64_t(hashMethodName(name)))})[0];
}
