//===- Instances.cpp - The copies of functions and globals ----------------===//

#include "lib/Strategies/Engine/Instances.h"

#include "lib/Strategies/Engine/Body.h"
#include "lib/Strategies/Engine/Placement.h"
#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;

SmallVector<Type> Instances::getArgs(const FuncDecl &decl,
                                     ArrayRef<Type> typeArgs) const {
  SmallVector<Type> args(typeArgs);
  unsigned impliedCount = 0;
  for (auto [index, param] : llvm::enumerate(decl.params)) {
    Position position = getParamPosition(decl, index);
    const FlowNode *node = lowering.flow.lookup(position);
    if (Type implied =
            node ? lowering.policy.getImpliedArgument(*node) : Type()) {
      args[index] = implied;
      ++impliedCount;
    } else if (lowering.layout.erasesArgument(position, args[index])) {
      args[index] = param.type;
    }
  }
  // One implied argument may mention another.
  for (; impliedCount; --impliedCount)
    args = Substitution(decl.params, args)(args);
  return args;
}

const Instance &Instances::get(const FuncDecl &decl, ArrayRef<Type> typeArgs) {
  SmallVector<Type> args = getArgs(decl, typeArgs);
  std::unique_ptr<Instance> &slot =
      instances[{&decl, TupleType::get(lowering.getContext(), args)}];
  if (slot)
    return *slot;
  slot = std::make_unique<Instance>(Instance{&decl, args});
  Instance &instance = *slot;
  for (auto [index, arg] : llvm::enumerate(args))
    if (isa<ParamType>(arg) &&
        lowering.passesEvidence(getParamPosition(decl, index)))
      instance.evidence.push_back(index);
  if (!args.empty())
    lowering.countInstance(decl.op);
  all.push_back(&instance);
  declare(instance);
  return instance;
}

fg::FuncType Instances::lowerSignature(const Instance &instance) {
  fg::FuncType signature = instance.decl->signature;
  // What a backend provides knows nothing of erased layouts.
  if (instance.decl->op->getRegion(0).empty() && !lowering.program.isOpen()) {
    for (Type type : getComponents(signature))
      lowering.types.lower(type);
    return signature;
  }
  Substitution substitute(instance.decl->params, instance.args);
  auto lower = [&](Type type) {
    return lowering.types.lower(substitute(type));
  };
  SmallVector<Type> params = llvm::map_to_vector(signature.getParams(), lower);
  if (!instance.evidence.empty())
    params.insert(params.begin() + instance.getEvidenceOffset(),
                  instance.evidence.size(),
                  lowering.witness->getEvidenceType());
  return fg::FuncType::get(lowering.getContext(), params,
                           llvm::map_to_vector(signature.getResults(), lower),
                           signature.getVariadic());
}

/// The name of a method that can stay one, or null. It cannot if its receiver
/// has other copies of it, needs the name for a method that adapts this one to
/// an interface's convention, or is in a package that cannot name its
/// arguments.
StringAttr Instances::getMethodName(const Instance &instance,
                                    fg::FuncType signature) {
  const FuncDecl &decl = *instance.decl;
  if (!decl.method)
    return {};
  size_t receiverCount = decl.getReceiverParams().size();
  ArrayRef<Type> ownArgs = ArrayRef(instance.args).drop_front(receiverCount);
  StringAttr name = lowering.dispatch.getMethodName(decl.method, ownArgs);
  Substitution substitute(decl.params, instance.args);
  Type receiver = stripPointer(substitute(decl.getReceiver()));
  if (!lowering.witness)
    return lowering.boundary.canMention(receiver, ownArgs) ? name : nullptr;
  for (auto [index, arg] : llvm::enumerate(getTypeArgs(receiver)))
    if (lowering.layout.erasesPart(receiver, index) != isa<ParamType>(arg))
      return {};

  // In an interface, such a receiver is wrapped together with its evidence.
  if (!instance.evidence.empty() && instance.evidence.front() < receiverCount)
    return name;
  if (!ownArgs.empty() &&
      !lowering.flow.lookup(getSelectorPosition(decl.method, 0)))
    return name;
  const Selector &selector = lowering.dispatch.getSelector(
      decl.method, substitute(decl.getMethodSignature()), ownArgs);
  return selector.isImplementedBy(signature) ? name : nullptr;
}

void Instances::declare(Instance &instance) {
  const FuncDecl &decl = *instance.decl;
  fg::FuncType signature = lowerSignature(instance);
  StringAttr method = getMethodName(instance, signature);

  std::string name = mangle(decl.symbol, instance.args);
  if (method) {
    Type receiver = stripPointer(signature.getParams().front());
    name = mangle(receiver) + "." + method.str();
    lowering.dispatch.noteMethod(receiver, method, signature);
  } else if (decl.method) {
    name = getFunctionNameForMethod(lowering.program, name);
  }
  if (lowering.program.isOpen() && instance.args.empty())
    name = decl.symbol.str();
  instance.op = lowering.output.addFunc(
      decl.op, lowering.output.getSymbols().claim(name, decl.symbol), signature,
      method);
  instance.op->setLoc(
      nameLocation(decl.op->getLoc(),
                   getInstanceName(lowering.program, decl, instance.args)));

  inheritLinkage(lowering.program, decl, instance.op);
  if (auto plain = dyn_cast<fg::FuncOp>(decl.op)) {
    instance.op.setInit(plain.getInit());
    if (signature == decl.signature)
      instance.op.setPackageAttr(plain.getPackageAttr());
  }
  if (!decl.op->getRegion(0).empty())
    lowering.enqueue([this, &instance] { lowerBody(lowering, instance); });
}

void Instances::addGlobal(StringAttr symbol) {
  if (!globals.insert(symbol).second)
    return;
  auto source = lowering.inputSymbols.lookup<fg::GlobalOp>(symbol);
  if (isExternal(source))
    return;
  fg::GlobalOp global = lowering.output.addGlobal(
      source, symbol, lowering.types.lower(source.getType()));
  global.setConstant(source.getConstant());
  inheritLinkage(source, global);
  if (!source.getInitializer().empty())
    lowering.enqueue(
        [this, source, global] { lowerInitializer(lowering, source, global); });
}
