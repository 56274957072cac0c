//===- ErasedBodies.cpp - One body for many layouts -----------------------===//

#include "lib/Strategies/Dictionaries/ErasedBodies.h"

#include "lib/Strategies/Engine/Placement.h"
#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind hasErasedBody;

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

fg::FuncType fgg::eraseSignature(fg::FuncType signature) {
  MLIRContext *context = signature.getContext();
  auto erase = [&](Type type) {
    return isOpen(type) ? dict::ValueType::get(context) : type;
  };
  return fg::FuncType::get(context,
                           llvm::map_to_vector(signature.getParams(), erase),
                           llvm::map_to_vector(signature.getResults(), erase),
                           /*variadic=*/false);
}

/// One instance may know a type that the next has only evidence for. So with a
/// witness, it is always the witness's box that is packed.
Value fgg::toErasedSlot(Emitter &emitter, Value value, Type type,
                        Type loweredSlot) {
  if (!isa<dict::ValueType>(loweredSlot) || value.getType() == loweredSlot)
    return emitter.toSlot(value, type, loweredSlot);
  if (Witness *witness = emitter.lowering.witness.get())
    value = emitter.toSlot(value, type, witness->getErasedType());
  return emitter.builder.createOrFold<dict::PackOp>(emitter.loc, value);
}

Value fgg::fromErasedSlot(Emitter &emitter, Value value, Type type) {
  if (isa<dict::ValueType>(value.getType()) && !isa<dict::ValueType>(type)) {
    Witness *witness = emitter.lowering.witness.get();
    value = emitter.create<dict::UnpackOp>(
        witness ? witness->getErasedType() : emitter.lower(type), value);
  }
  return emitter.fromSlot(value, type);
}

Value fgg::getEvidenceFor(Emitter &emitter, Type arg, Type kept) {
  Witness &witness = *emitter.lowering.witness;
  return isa<ParamType>(kept) ? witness.getEvidence(emitter, arg)
                              : emitter.zero(witness.getEvidenceType());
}

//===----------------------------------------------------------------------===//
// Which body serves an instance
//===----------------------------------------------------------------------===//

/// For an open `arg`, whether any argument that arrives is.
bool ErasedBodies::isErased(const FlowNode *param, Type arg) const {
  if (!param)
    return false;
  auto erases = [&](Type type) {
    return lowering.policy.treat(*param, getHead(type)) == Treatment::Erased;
  };
  return isOpen(arg) ? llvm::any_of(param->origins, erases) : erases(arg);
}

bool ErasedBodies::isImplied(const FlowNode *param) const {
  return param && lowering.policy.getImpliedArgument(*param);
}

ErasedBody *ErasedBodies::choose(const FuncDecl &decl,
                                 ArrayRef<Type> typeArgs) {
  SmallVector<Type> args = lowering.instances.getArgs(decl, typeArgs);
  auto [choice, isNew] =
      choices.try_emplace({&decl, TupleType::get(lowering.getContext(), args)});
  if (!isNew || (lowering.policy.picksCopies(decl) &&
                 lowering.policy.isCopied(decl, args)))
    return choice->second;

  bool hasRuntimeArg = false, erasesStaticArg = false;
  for (auto [index, arg] : llvm::enumerate(args)) {
    const FlowNode *param = lowering.flow.lookup(getParamPosition(decl, index));
    if (isOpen(arg))
      hasRuntimeArg = true;
    else if (isErased(param, arg))
      erasesStaticArg = true;
    else if (!isImplied(param))
      continue;
    arg = decl.params[index].type;
  }
  // Where the witness knows all that is erased, entries would only be in the
  // way, but one body is better than two.
  if (!erasesStaticArg &&
      !(hasRuntimeArg && lowering.facts.holds(hasErasedBody, &decl)))
    return nullptr;
  if (erasesStaticArg &&
      spareCopies[&decl]++ < lowering.policy.getSpareCopies(decl))
    return nullptr;
  return choice->second = &getBody(decl, args);
}

ErasedBody *ErasedBodies::getCallee(const FuncDecl &callee,
                                    ArrayRef<Type> typeArgs) {
  if (isExternal(callee.op) || lowering.policy.picksCopies(callee))
    return nullptr;
  SmallVector<Type> args(typeArgs);
  for (auto [index, arg] : llvm::enumerate(args)) {
    Position position = getParamPosition(callee, index);
    const FlowNode *param = lowering.flow.lookup(position);
    // Too many instances are boxed, and want no dictionary each.
    if (param && lowering.layout.boxesAnyArgument(*param))
      return nullptr;
    if (!param || isErased(param, arg) || isImplied(param) ||
        (!isOpen(arg) && lowering.layout.erasesArgument(position, arg)))
      arg = callee.params[index].type;
    else if (isOpen(arg))
      return nullptr;
  }
  return &getBody(callee, args);
}

void ErasedBodies::keep(const FuncDecl &function) {
  SmallVector<Type> args;
  for (auto [index, param] : llvm::enumerate(function.params)) {
    FlowNode node{.kind = FlowNode::Kind::FuncParam,
                  .position = getParamPosition(function, index),
                  .func = &function};
    if (!isErased(&node, fg::InterfaceType::getAny(lowering.getContext())))
      return;
    args.push_back(param.type);
  }
  getBody(function, args);
}

ErasedBody &ErasedBodies::getBody(const FuncDecl &decl, ArrayRef<Type> args) {
  MLIRContext *context = lowering.getContext();
  std::unique_ptr<ErasedBody> &slot =
      bodies[{&decl, TupleType::get(context, args)}];
  if (slot)
    return *slot;
  lowering.facts.require(hasErasedBody, &decl);
  ++bodyCounts[&decl];
  std::string name = mangle(decl.symbol, args);
  if (decl.method)
    name = getFunctionNameForMethod(lowering.program, name);
  slot = std::make_unique<ErasedBody>(ErasedBody{
      &decl, llvm::to_vector(args), {}, {lowering, decl, name + "_entries"}});
  ErasedBody &body = *slot;

  SmallVector<Type> params = {body.dictionaries.getType()};
  for (auto [index, arg] : llvm::enumerate(args)) {
    if (lowering.witness && isa<ParamType>(arg) &&
        lowering.passesEvidence(getParamPosition(decl, index))) {
      body.evidence.push_back(index);
      params.push_back(lowering.witness->getEvidenceType());
    }
  }
  fg::FuncType erased = eraseSignature(
      cast<fg::FuncType>(Substitution(decl.params, args)(decl.signature)));
  auto lower = [&](Type type) { return lowering.types.lower(type); };
  llvm::append_range(params, llvm::map_range(erased.getParams(), lower));
  body.function = lowering.output.addFunc(
      decl.op, lowering.output.getSymbols().claim(name, decl.symbol),
      fg::FuncType::get(context, params,
                        llvm::map_to_vector(erased.getResults(), lower),
                        /*variadic=*/false));
  inheritLinkage(lowering.program, decl, body.function);
  body.function->setLoc(nameLocation(
      decl.op->getLoc(), getInstanceName(lowering.program, decl, args)));
  lowering.enqueue([this, &body] { writeErasedBody(*this, lowering, body); });
  return body;
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

SmallVector<Value> ErasedBodies::callBody(Emitter &emitter,
                                          const ErasedBody &body,
                                          ValueRange prefix, ValueRange args,
                                          fg::FuncType types, bool deferred) {
  fg::FuncOp function = body.function;
  fg::FuncType signature = function.getSignature();
  SmallVector<Value> operands(prefix);
  for (auto [arg, type, slot] :
       llvm::zip_equal(args, types.getParams(),
                       signature.getParams().drop_front(prefix.size())))
    operands.push_back(toErasedSlot(emitter, arg, type, slot));
  SmallVector<Value> results = emitter.callSymbol(
      function.getSymNameAttr(), signature, operands, deferred);
  emitter.markCall();
  for (auto [result, type] : llvm::zip(results, types.getResults()))
    result = fromErasedSlot(emitter, result, type);
  return results;
}

SmallVector<Value> ErasedBodies::call(Emitter &emitter, const FuncDecl &callee,
                                      ArrayRef<Type> typeArgs, ValueRange args,
                                      bool deferred) {
  ErasedBody &body = *choose(callee, typeArgs);
  SmallVector<Type> kept = lowering.instances.getArgs(callee, typeArgs);
  SmallVector<Value> prefix = {body.dictionaries.getConstant(emitter, kept)};
  for (unsigned param : body.evidence)
    prefix.push_back(getEvidenceFor(emitter, typeArgs[param], kept[param]));
  return callBody(emitter, body, prefix, args,
                  cast<fg::FuncType>(
                      Substitution(callee.params, typeArgs)(callee.signature)),
                  deferred);
}
