//===- NumberedTypes.cpp - Descriptors and dispatch in a whole program ----===//

#include "lib/Conversion/FGToLLVM/NumberedTypes.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/TextMethods.h"
#include "lib/Conversion/FGToLLVM/CallEmitter.h"
#include "lib/Conversion/FGToLLVM/Descriptors.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::TypeInfo;

/// Up to this many types, comparing with each is better than a table.
static constexpr size_t maxTestedTypes = 4;
/// Up to this many, the comparisons are made where the method is called.
static constexpr size_t maxInlinedTests = 2;

NumberedTypes::Entry &NumberedTypes::getEntry(Type type) {
  Entry *&entry = entriesByType[type];
  if (entry)
    return *entry;
  StringAttr symbol = getTypeSymbol(stripPointer(type));
  StringRef stem = isa<fg::PointerType>(type) ? "type.*" : "type.";
  entry = &entries.emplace_back(
      Entry{type, lowering.module.reserve(
                      stem + (symbol ? symbol.str()
                                     : describeType(lowering.program, type)))});
  lowering.schedule([this, entry] { explore(*entry); });
  return *entry;
}

/// Asks for everything that the descriptor will refer to.
void NumberedTypes::explore(Entry &entry) {
  Type underlying = lowering.program.getUnderlying(entry.type);
  for (Type component : getDescribedComponents(underlying))
    getEntry(component);
  if (isa<fg::InterfaceType>(underlying))
    return;

  // In the order of the roles.
  static constexpr uint64_t offsets[] = {offsetof(TypeInfo, errorMethod),
                                         offsetof(TypeInfo, goStringMethod),
                                         offsetof(TypeInfo, stringMethod)};
  for (const TextMethod &method : findTextMethods(lowering.env, entry.type))
    if (lowering.env.isInMethodSet(method))
      entry.textMethods.push_back({offsets[llvm::to_underlying(method.role)],
                                   getThunk(entry, method.name).getSymbol()});
}

Symbol NumberedTypes::getAssertionTarget(Type type) {
  Entry &entry = getEntry(type);
  entry.isAssertionTarget = true;
  if (auto interface = lowering.program.getAs<fg::InterfaceType>(type))
    for (const fg::Method &method : interface.getMethods())
      getSelector(method.name, method.signature).isAssertedFor = true;
  return entry.symbol;
}

NumberedTypes::Selector &NumberedTypes::getSelector(StringAttr name,
                                                    Type signature) {
  Selector *&selector = selectorsByMethod[{name, signature}];
  if (!selector)
    selector = &selectors.emplace_back(
        Selector{.name = name, .id = uint32_t(selectors.size() + 1)});
  return *selector;
}

Symbol NumberedTypes::getTag(Type type) {
  Entry &entry = getEntry(type);
  if (entry.id)
    return entry.symbol;
  entry.id = ++tagCount;
  for (const Member &method : lowering.env.getMethodSet(type))
    entry.methodSet.push_back(&getSelector(method.name, method.type));
  for (Selector *selector : entry.methodSet) {
    selector->owners.push_back(&entry);
    for (Dispatcher *dispatcher : selector->dispatchers)
      consider(*dispatcher, entry);
  }
  return entry.symbol;
}

/// As TypeEnv's, but from the method set that `entry` has already.
bool NumberedTypes::implements(const Entry &entry,
                               fg::InterfaceType interface) {
  return llvm::all_of(interface.getMethods(), [&](const fg::Method &method) {
    return llvm::is_contained(entry.methodSet,
                              &getSelector(method.name, method.signature));
  });
}

void NumberedTypes::consider(Dispatcher &dispatcher, Entry &entry) {
  if ((dispatcher.targets &&
       !llvm::is_contained(dispatcher.targets, entry.type)) ||
      !implements(entry, dispatcher.interface))
    return;
  dispatcher.candidates.push_back(&entry);
  getThunk(entry, dispatcher.selector->name);
}

Function NumberedTypes::getDispatcher(const MethodCall &call, Location loc) {
  fg::InterfaceType interface = call.interface;
  StringAttr method = call.method;
  TupleType types;
  if (auto targets = call.op ? lowering.targets.lookup(call.op) : std::nullopt)
    types = TupleType::get(loc.getContext(),
                           llvm::map_to_vector(*targets, llvm::CastTo<Type>));
  Function &function = dispatchersByMethod[{interface, method, types}];
  if (function)
    return function;
  auto signature = cast<fg::FuncType>(interface.lookup(method));
  Signature lowered = lowering.layouts.getSignature(signature, 2);
  function = lowering.module.createFunction(
      loc, "dispatch." + method.getValue(), lowered);
  Selector &selector = getSelector(method, signature);
  Dispatcher &dispatcher = dispatchers.emplace_back(
      Dispatcher{interface, &selector, function, types});
  selector.dispatchers.push_back(&dispatcher);
  for (Entry *owner : selector.owners)
    consider(dispatcher, *owner);
  return function;
}

Value NumberedTypes::implements(InstructionBuilder &emitter, Value tag,
                                Type type) {
  Function &test =
      implementsTests[lowering.program.getAs<fg::InterfaceType>(type)];
  if (!test)
    test = lowering.module.createFunction(
        UnknownLoc::get(type.getContext()), "go.implements",
        {{lowering.layouts.pointerType}, {lowering.layouts.boolType}});
  return emitter.call(test, tag)[0];
}

Value NumberedTypes::getMethodIdentity(InstructionBuilder &emitter, Value tag,
                                       StringAttr name, Type signature) {
  // Descriptors are aligned and leave the top bits clear.
  uint64_t id = getSelector(name, signature).id;
  Value mark = emitter.getWord(id / 8 << 48 | id % 8);
  return emitter.reinterpret(
      emitter.add(emitter.reinterpret(tag, mark.getType()), mark),
      tag.getType());
}

Function NumberedTypes::getThunk(Entry &entry, StringAttr name) {
  Function &thunk = entry.thunks[name];
  if (thunk)
    return thunk;
  Member method = lowering.env.lookup(entry.type, name);
  thunk = lowering.createThunk(
      entry.symbol.getValue(), method,
      lowering.layouts.getSignature(cast<fg::FuncType>(method.type), 1));
  lowering.schedule([this, &entry, method, thunk] {
    CallEmitter emitter(lowering, thunk);
    emitter.defineThunk(entry.type, method, {}, [&] {
      return getMethodIdentity(emitter, emitter.getConstant(entry.symbol),
                               method.name, method.type);
    });
  });
  return thunk;
}

/// Puts a selector's thunks in the first slot that all of its types have free.
unsigned NumberedTypes::assignSlot(const Selector &selector) {
  llvm::SetVector<Entry *> users;
  for (const Dispatcher *dispatcher : selector.dispatchers)
    if (dispatcher->candidates.size() > maxTestedTypes)
      users.insert_range(dispatcher->candidates);

  unsigned slot = 0;
  auto isTaken = [&](const Entry *entry) {
    return slot < entry->methodTable.size() && entry->methodTable[slot];
  };
  while (llvm::any_of(users, isTaken))
    ++slot;
  for (Entry *entry : users) {
    if (slot >= entry->methodTable.size())
      entry->methodTable.resize(slot + 1);
    entry->methodTable[slot] = entry->thunks[selector.name].getSymbol();
  }
  return slot;
}

void NumberedTypes::defineDispatcher(const Dispatcher &dispatcher,
                                     unsigned slot) {
  ValueEmitter emitter(lowering, dispatcher.function);
  ArrayRef<Entry *> candidates = dispatcher.candidates;
  Value tag = emitter.getArguments().front();
  ValueRange args = emitter.getArguments().drop_front();
  if (candidates.size() <= maxInlinedTests ||
      candidates.size() > maxTestedTypes)
    dispatcher.function.setAlwaysInline();

  if (candidates.size() > maxTestedTypes) {
    auto signature = cast<fg::FuncType>(
        dispatcher.interface.lookup(dispatcher.selector->name));
    emitter.checkNotNil(tag);
    Value code = emitter.loadScalar(
        tag.getType(),
        emitter.offsetBy(tag, sizeof(fggrt::TypeInfo) + slot * wordSize),
        "descriptor");
    return emitter.returnParts(emitter.callAddress(
        code, lowering.layouts.getSignature(signature).results, args));
  }

  for (Entry *entry : candidates) {
    Block *found = emitter.createBlock(), *next = emitter.createBlock();
    emitter.branch(
        entry == candidates.back()
            ? emitter.isNonZero(tag)
            : emitter.isEqual(tag, emitter.getConstant(entry->symbol)),
        found, next);
    emitter.returnParts(
        emitter.call(entry->thunks[dispatcher.selector->name], args));
    emitter.moveTo(next);
  }
  emitter.panic(fggrt::Fault::NilDereference);
}

void NumberedTypes::defineImplementsTest(fg::InterfaceType interface,
                                         Function test) {
  const fg::Method &first = interface.getMethods().front();
  SmallVector<Entry *> members = llvm::filter_to_vector(
      getSelector(first.name, first.signature).owners,
      [&](Entry *e) { return implements(*e, interface); });
  InstructionBuilder emitter(lowering.module, test);
  Value tag = emitter.getArguments().front();
  if (members.size() <= maxTestedTypes) {
    Value found = emitter.getBool(false);
    for (Entry *entry : members)
      found = emitter.compute(
          fg::BinaryKind::Or, found,
          emitter.isEqual(tag, emitter.getConstant(entry->symbol)));
    return emitter.returnParts(found);
  }

  std::string isMember(tagCount + 1, false);
  for (Entry *entry : members)
    isMember[entry->id] = true;
  auto lookUp = [&]() -> Parts {
    Value id = emitter.loadScalar(
        IntegerType::get(interface.getContext(), 32),
        emitter.offsetBy(tag, offsetof(fggrt::TypeInfo, id)), "descriptor");
    Value address = emitter.getElementAddress(
        emitter.getConstant(lowering.module.getBytes(isMember)),
        emitter.reinterpret(id, lowering.layouts.wordType), 1);
    return {emitter.loadScalar(lowering.layouts.boolType, address)};
  };
  emitter.returnParts(emitter.choose(emitter.isNonZero(tag), lookUp, [&] {
    return Parts{emitter.getBool(false)};
  }));
}

Symbol NumberedTypes::createSelectorList(const Entry &entry) {
  Data list = {.size = sizeof(uint32_t)};
  for (const Selector *selector : entry.methodSet) {
    if (!selector->isAssertedFor)
      continue;
    list.add(list.size - sizeof(uint32_t),
             lowering.module.getInteger(32, selector->id));
    list.size += sizeof(uint32_t);
  }
  if (list.items.empty())
    return {};
  return lowering.module.createData(entry.symbol.getValue() + ".selectors",
                                    std::move(list));
}

void NumberedTypes::defineDescriptor(const Entry &entry) {
  ModuleBuilder &module = lowering.module;
  Data data = describeLayout(lowering, entry.type);
  data.size += entry.methodTable.size() * wordSize;
  data.add(offsetof(TypeInfo, id), module.getInteger(32, entry.id));
  data.add(offsetof(TypeInfo, selectors), createSelectorList(entry));
  llvm::append_range(data.items, entry.textMethods);
  for (auto [slot, thunk] : llvm::enumerate(entry.methodTable))
    data.add(sizeof(TypeInfo) + slot * wordSize, thunk);

  addComponents(lowering, data, entry.symbol, entry.type);
  if (auto interface = lowering.program.getAs<fg::InterfaceType>(entry.type);
      interface && entry.isAssertionTarget) {
    Data members;
    for (const fg::Method &method : interface.getMethods())
      addMember(module, members, method.name,
                getSelector(method.name, method.signature).id);
    addMembers(module, data, entry.symbol, std::move(members));
  }
  module.defineData(entry.symbol, std::move(data));
}

void NumberedTypes::finish() {
  for (auto [interface, test] : implementsTests)
    defineImplementsTest(interface, test);
  for (const Selector &selector : selectors) {
    unsigned slot = assignSlot(selector);
    for (const Dispatcher *dispatcher : selector.dispatchers)
      defineDispatcher(*dispatcher, slot);
  }
  for (const Entry &entry : entries)
    defineDescriptor(entry);
}
