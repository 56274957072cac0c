//===- EmitCalls.cpp - Calls and function values --------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Strategies/Engine/Emitter.h"
#include "lib/Support/Receivers.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;

bool fgg::isPrintFunction(const FuncDecl &decl) {
  if (!decl.signature.getVariadic())
    return false;
  if (!isExternal(decl.op))
    return decl.symbol.getValue().starts_with("fmt.") && !decl.method;
  return llvm::is_contained({"fmt", "log", "testing"},
                            getPackagePath(decl.op).getValue()) &&
         !getDeclaredName(decl.op).getValue().contains_insensitive("scan");
}

void Emitter::markCall() {
  if (isForwarding)
    std::prev(builder.getInsertionPoint())
        ->setDiscardableAttr(fg::forwardsAttrName, builder.getUnitAttr());
}

SmallVector<Value> Emitter::call(const FuncDecl &callee,
                                 ArrayRef<Type> typeArgs, ValueRange args,
                                 bool deferred,
                                 std::optional<ArrayRef<Type>> printed) {
  if (isExternal(callee.op))
    return lowering.witness && isPrintFunction(callee)
               ? callProvided(callee, args, deferred, printed)
               : callExternal(callee, typeArgs, args, deferred);
  if (lowering.sharesBodyOf(callee, typeArgs))
    return lowering.sharing->call(*this, callee, typeArgs, args, deferred);
  const Instance &instance = lowering.instances.get(callee, typeArgs);
  fg::FuncType lowered = instance.getSignature();
  if (lowering.witness && callee.op->getRegion(0).empty())
    return callProvided(callee, args, deferred, printed);

  auto source = cast<fg::FuncType>(
      Substitution(callee.params, typeArgs)(callee.signature));
  SmallVector<Type> slots(lowered.getParams());
  unsigned offset = instance.getEvidenceOffset();
  slots.erase(slots.begin() + offset,
              slots.begin() + offset + instance.evidence.size());
  SmallVector<Value> operands = toSlots(args, source.getParams(), slots);
  for (unsigned param : instance.evidence)
    operands.insert(operands.begin() + offset++,
                    lowering.witness->getEvidence(*this, typeArgs[param]));
  SmallVector<Value> results =
      callSymbol(instance.getSymbol(), lowered, operands, deferred);
  markCall();
  return fromSlots(results, source.getResults());
}

ArrayAttr Emitter::lowerTypeArgs(ArrayRef<Type> typeArgs) {
  return builder.getTypeArrayAttr(
      llvm::map_to_vector(typeArgs, [&](Type arg) { return lower(arg); }));
}

SmallVector<Value> Emitter::callExternal(const FuncDecl &callee,
                                         ArrayRef<Type> typeArgs,
                                         ValueRange args, bool deferred) {
  Type source = Substitution(callee.params, typeArgs)(callee.signature);
  if (!types.requireLayouts(typeArgs, loc) ||
      !types.requireLayouts(source, loc))
    return deferred ? SmallVector<Value>()
                    : zeros(llvm::map_to_vector(
                          cast<fg::FuncType>(source).getResults(),
                          [&](Type result) { return lower(result); }));
  if (lowering.witness)
    for (auto [arg, declared] : llvm::zip(args, callee.signature.getParams()))
      if (declared == getAnyType() ||
          declared == fg::SliceType::get(getAnyType()))
        lowering.witness->guardExternal(*this, arg);

  auto signature = cast<fg::FuncType>(lower(source));
  SmallVector<Value> results =
      typeArgs.empty()
          ? callSymbol(callee.symbol, signature, args, deferred)
          : SmallVector<Value>(
                create<GenericCallOp>(
                    deferred ? TypeRange() : signature.getResults(),
                    callee.symbol, lowerTypeArgs(typeArgs), args, deferred)
                    .getResults());
  markCall();
  return results;
}

/// Calls a function that a backend provides, or one of Go's that prints. Their
/// slices are never erased.
SmallVector<Value>
Emitter::callProvided(const FuncDecl &callee, ValueRange args, bool deferred,
                      std::optional<ArrayRef<Type>> printed) {
  fg::FuncType signature = callee.signature;
  if (deferred) {
    // The operands are to be printed as they are when the call happens.
    auto thunk = fg::FuncType::get(builder.getContext(), {}, {}, false);
    return callValue(closure(thunk,
                             [&](ValueRange) {
                               callProvided(callee, args, false, printed);
                             }),
                     {}, /*deferred=*/true);
  }
  SmallVector<Value> operands;
  for (auto [arg, type] : llvm::zip(args, signature.getParams()))
    operands.push_back(relayout(arg, type, type));
  if (isPrintFunction(callee))
    lowering.witness->prepareToPrint(*this, operands,
                                     printed.value_or(getAnyType()));
  SmallVector<Value> results = callSymbol(callee.symbol, signature, operands);
  for (auto [result, type] : llvm::zip(results, signature.getResults()))
    result = relayout(result, type, lower(type));
  return results;
}

Value Emitter::getFunction(const FuncDecl &callee, ArrayRef<Type> typeArgs,
                           fg::FuncType type) {
  auto lowered = cast<fg::FuncType>(lower(type));
  if (isExternal(callee.op) && !lowering.witness) {
    if (typeArgs.empty())
      return create<fg::FuncRefOp>(lowered, callee.symbol);
    return create<GenericFuncRefOp>(lowered, callee.symbol,
                                    lowerTypeArgs(typeArgs));
  }
  if (!isExternal(callee.op) && !lowering.sharesBodyOf(callee, typeArgs) &&
      !(lowering.witness && isPrintFunction(callee))) {
    const Instance &instance = lowering.instances.get(callee, typeArgs);
    if (instance.getSignature() == lowered)
      return create<fg::FuncRefOp>(lowered, instance.getSymbol());
  }
  return closure(lowered, [&](ValueRange args) {
    llvm::SaveAndRestore forwarding(isForwarding, true);
    SmallVector<Value> results =
        call(callee, typeArgs, fromSlots(args, type.getParams()));
    ret(toSlots(results, type.getResults(), lowered.getResults()));
  });
}

/// Follows embedded fields and pointers to the receiver that `member` wants.
Value Emitter::getReceiver(Value value, Type type, const Member &member) {
  std::optional<Place> place;
  auto getValue = [&] { return place ? load(*place) : value; };
  auto followPointer = [&] {
    if (!isa<fg::PointerType>(type))
      return;
    place = dereference(getValue(), type);
    type = stripPointer(type);
  };
  for (unsigned index : member.path) {
    followPointer();
    if (place)
      place = project(*place, {index, {}});
    else
      value = getField(value, type, index);
    type = getPartType(type, index);
  }
  if (wantsPointer(member))
    return isa<fg::PointerType>(type) ? getValue() : getAddress(*place);
  followPointer();
  return getValue();
}

SmallVector<Value> Emitter::invokeSelector(Value receiver,
                                           const Selector &selector,
                                           ValueRange args, bool deferred) {
  lowering.dispatch.noteCall(selector);
  if (selector.isDetached) {
    fg::FuncOp dispatcher = lowering.dispatch.getDispatcher(selector);
    SmallVector<Value> operands = {upcast(receiver, getAnyType())};
    llvm::append_range(operands, args);
    SmallVector<Value> results =
        callSymbol(dispatcher.getSymNameAttr(), dispatcher.getSignature(),
                   operands, deferred);
    markCall();
    return results;
  }
  auto op = create<fg::InvokeOp>(deferred ? TypeRange()
                                          : selector.signature.getResults(),
                                 receiver, selector.name, args, deferred);
  markCall();
  return op.getResults();
}

SmallVector<Value> Emitter::invoke(Value receiver, Type type, StringAttr method,
                                   ArrayRef<Type> typeArgs, ValueRange args,
                                   bool deferred) {
  Member member = getEnv().lookup(type, method);
  receiver = getReceiver(receiver, type, member);
  if (member.decl) {
    SmallVector<Type> allTypeArgs = getMethodArgs(member, typeArgs);
    SmallVector<Value> allArgs = {receiver};
    llvm::append_range(allArgs, args);
    return call(*member.decl, allTypeArgs, allArgs, deferred);
  }

  const Selector &selector =
      lowering.dispatch.getSelector(method, member.type, typeArgs);
  fg::FuncType source = instantiate(member.type, typeArgs).function;
  SmallVector<Value> operands;
  for (unsigned param : selector.evidence)
    operands.push_back(lowering.witness->getEvidence(*this, typeArgs[param]));
  llvm::append_range(
      operands,
      toSlots(args, source.getParams(),
              selector.signature.getParams().drop_front(operands.size())));
  auto param = dyn_cast<ParamType>(member.owner);
  return fromSlots(param
                       ? lowering.witness->invoke(*this, receiver, param,
                                                  selector, operands, deferred)
                       : invokeSelector(receiver, selector, operands, deferred),
                   source.getResults());
}

SmallVector<Value> Emitter::forward(const Selector &selector, Value receiver,
                                    Type type, ValueRange args) {
  llvm::SaveAndRestore forwarding(isForwarding, true);
  StringAttr method = selector.key.first;
  OpenedSignature source =
      instantiate(getEnv().lookup(type, method).type, selector.args);
  for (auto [index, arg] : llvm::enumerate(selector.args)) {
    if (!isa<ParamType>(arg))
      continue;
    const auto *passed = llvm::find(selector.evidence, index);
    bindParam(arg, getSelectorPosition(method, index), source.bounds[index],
              passed == selector.evidence.end()
                  ? Value()
                  : args[passed - selector.evidence.begin()]);
  }
  SmallVector<Value> results =
      invoke(receiver, type, method, selector.args,
             fromSlots(args.drop_front(selector.evidence.size()),
                       source.function.getParams()));
  return toSlots(results, source.function.getResults(),
                 selector.signature.getResults());
}
