//===- Dispatch.cpp - Method calls and assertions through interfaces ------===//

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/ValueEmitter.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Up to this many types, comparing with each is better than a table.
static constexpr size_t maxTestedTypes = 4;
/// Up to this many, the comparisons are made where the method is called.
static constexpr size_t maxInlinedTests = 2;

DynamicTypes::Selector &DynamicTypes::getSelector(StringAttr name,
                                                  Type signature) {
  Selector *&selector = selectorsByMethod[{name, signature}];
  if (!selector)
    selector = &selectors.emplace_back(
        Selector{.name = name, .id = uint32_t(selectors.size() + 1)});
  return *selector;
}

Symbol DynamicTypes::getTag(Type type) {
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
bool DynamicTypes::implements(const Entry &entry, fg::InterfaceType interface) {
  return llvm::all_of(interface.getMethods(), [&](const fg::Method &method) {
    return llvm::is_contained(entry.methodSet,
                              &getSelector(method.name, method.signature));
  });
}

void DynamicTypes::consider(Dispatcher &dispatcher, Entry &entry) {
  if ((dispatcher.targets &&
       !llvm::is_contained(dispatcher.targets, entry.type)) ||
      !implements(entry, dispatcher.interface))
    return;
  dispatcher.candidates.push_back(&entry);
  getThunk(entry, dispatcher.selector->name);
}

Function
DynamicTypes::getDispatcher(Type type, StringAttr method, Location loc,
                            const std::optional<SmallVector<Target>> &targets) {
  auto interface = lowering.program.getAs<fg::InterfaceType>(type);
  TupleType types;
  if (targets)
    types = TupleType::get(type.getContext(),
                           llvm::map_to_vector(*targets, llvm::CastTo<Type>));
  Function &function = dispatchersByMethod[{interface, method, types}];
  if (function)
    return function;
  auto signature = cast<fg::FuncType>(interface.lookup(method));
  Signature lowered = lowering.layouts.getSignature(signature, 2);
  lowered.params.push_back(lowering.layouts.wordType);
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

Function DynamicTypes::getImplementsTest(Type type, Location loc) {
  Function &test =
      implementsTests[lowering.program.getAs<fg::InterfaceType>(type)];
  if (!test)
    test = lowering.module.createFunction(
        loc, "go.implements",
        {{lowering.layouts.pointerType}, {lowering.layouts.boolType}});
  return test;
}

Value DynamicTypes::getMethodIdentity(InstructionBuilder &emitter, Value tag,
                                      StringAttr name, Type signature) {
  // Descriptors are aligned and leave the top bits clear.
  uint64_t id = getSelector(name, signature).id;
  Value mark = emitter.getWord(id / 8 << 48 | id % 8);
  return emitter.reinterpret(
      emitter.add(emitter.reinterpret(tag, mark.getType()), mark),
      tag.getType());
}

Function DynamicTypes::getThunk(Entry &entry, StringAttr name) {
  Function &thunk = entry.thunks[name];
  if (thunk)
    return thunk;
  Member method = lowering.env.lookup(entry.type, name);
  thunk = lowering.module.createFunction(
      method.decl ? method.decl->op->getLoc()
                  : UnknownLoc::get(name.getContext()),
      entry.symbol.getValue() + "." + name.getValue(),
      lowering.layouts.getSignature(cast<fg::FuncType>(method.type), 1));
  lowering.schedule(
      [this, &entry, method, thunk] { defineThunk(entry, method, thunk); });
  return thunk;
}

/// Go's complaint when a method with a value receiver is called through nil.
static std::string describeNilReceiver(const Program &program,
                                       const Member &method) {
  std::string owner = getRuntimeName(program, method.owner);
  return llvm::formatv("value method {0}.{1} called using nil *{2} pointer",
                       owner, getPlainName(method.name),
                       StringRef(owner).substr(owner.find('.') + 1));
}

/// The receiver of `method`, from the data word of a value of type `type`.
static Parts getReceiver(ValueEmitter &emitter, const Program &program,
                         Type type, const Member &method, Value data) {
  bool wantsAddress = method.decl && method.decl->hasPointerReceiver();
  bool mayBeNil = isa<fg::PointerType>(type);
  if (method.path.empty() && (wantsAddress || !mayBeNil))
    return emitter.unpackWord(type, data);

  Value address =
      mayBeNil ? data : emitter.spill(type, emitter.unpackWord(type, data));
  type = stripPointer(type);
  if (method.path.empty()) {
    emitter.check(emitter.isNonZero(address), [&] {
      emitter.call(Runtime::PanicMessage,
                   emitter.getString(describeNilReceiver(program, method)));
    });
    mayBeNil = false;
  }
  for (unsigned index : method.path) {
    if (mayBeNil)
      emitter.checkNotNil(address);
    address = emitter.getFieldAddress(type, address, index);
    type = program.getAs<fg::StructType>(type).getFields()[index].type;
    mayBeNil = isa<fg::PointerType>(type);
    if (mayBeNil)
      address = emitter.load(type, address).front();
    type = stripPointer(type);
  }
  if (wantsAddress)
    return {address};
  if (mayBeNil)
    emitter.checkNotNil(address);
  return emitter.load(type, address);
}

void DynamicTypes::defineThunk(const Entry &entry, const Member &method,
                               Function thunk) {
  ValueEmitter emitter(lowering, thunk);
  Location loc = thunk.source;
  Parts args = getReceiver(emitter, lowering.program, entry.type, method,
                           emitter.getArguments().front());
  Function target = method.decl ? lowering.getFunction(*method.decl, loc)
                                : getDispatcher(method.owner, method.name, loc);

  if (lowering.recovery.anyMethodTakesPanic() &&
      (!method.decl || lowering.recovery.takesPanic(method.decl->op))) {
    auto identify = [&](Value tag) {
      return getMethodIdentity(emitter, tag, method.name, method.type);
    };
    emitter.call(Runtime::ForwardPanic,
                 {identify(emitter.getConstant(entry.symbol)),
                  method.decl ? emitter.getConstant(target.getSymbol())
                              : identify(args.front())});
  }
  llvm::append_range(args, emitter.getArguments().drop_front());
  if (!method.decl)
    args.push_back(emitter.getSite());
  emitter.returnParts(emitter.call(target, args));
}

/// Puts a selector's thunks in the first slot that all of its types have free.
unsigned DynamicTypes::assignSlot(const Selector &selector) {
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

void DynamicTypes::defineDispatcher(const Dispatcher &dispatcher,
                                    unsigned slot) {
  ValueEmitter emitter(lowering, dispatcher.function);
  ArrayRef<Entry *> candidates = dispatcher.candidates;
  Value tag = emitter.getArguments().front();
  ValueRange args = emitter.getArguments().drop_front().drop_back();
  Value site = emitter.getArguments().back();
  if (candidates.size() <= maxInlinedTests ||
      candidates.size() > maxTestedTypes)
    dispatcher.function.setAlwaysInline();

  if (candidates.size() > maxTestedTypes) {
    auto signature = cast<fg::FuncType>(
        dispatcher.interface.lookup(dispatcher.selector->name));
    emitter.checkNotNil(tag, site);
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
  emitter.panic(fggrt::Fault::NilDereference, site);
}

void DynamicTypes::defineImplementsTest(fg::InterfaceType interface,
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

void DynamicTypes::finish() {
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
