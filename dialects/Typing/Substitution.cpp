//===- Substitution.cpp - Structure of types, and replacing parameters ----===//

#include "dialects/Typing/Substitution.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

SmallVector<Type> fgg::getComponents(Type type) {
  SmallVector<Type> components;
  if (!isa<fg::BasicType, fg::NamedType, ParamType>(type))
    type.walkImmediateSubElements(
        [](Attribute) {}, [&](Type inner) { components.push_back(inner); });
  return components;
}

Type fgg::withComponents(Type type, ArrayRef<Type> components) {
  if (components.empty())
    return type;
  if (auto instance = dyn_cast<InstanceType>(type))
    return InstanceType::get(type.getContext(), instance.getSymbol(),
                             components);
  return type.replaceImmediateSubElements({}, components);
}

bool fgg::haveSameConstructor(Type lhs, Type rhs) {
  if (lhs == rhs || lhs.getTypeID() != rhs.getTypeID())
    return lhs == rhs;
  // These two require some components to be of a certain kind.
  if (auto left = dyn_cast<fg::FuncType>(lhs)) {
    auto right = cast<fg::FuncType>(rhs);
    return left.getParams().size() == right.getParams().size() &&
           left.getResults().size() == right.getResults().size() &&
           left.getVariadic() == right.getVariadic();
  }
  if (auto left = dyn_cast<GenericType>(lhs))
    return left.getBounds().size() == countOwnParams(rhs);
  SmallVector<Type> components = getComponents(rhs);
  return getComponents(lhs).size() == components.size() &&
         withComponents(lhs, components) == rhs;
}

bool fgg::isOpen(Type type) {
  SmallVector<Type> pending = {type};
  llvm::SmallDenseSet<Type, 8> seen;
  while (!pending.empty()) {
    Type next = pending.pop_back_val();
    if (isa<ParamType>(next))
      return true;
    for (Type component : getComponents(next))
      if (seen.insert(component).second)
        pending.push_back(component);
  }
  return false;
}

/// Rebuilds `type` from what `map` makes of its components.
static Type mapComponents(Type type, function_ref<Type(Type)> map) {
  SmallVector<Type> components = getComponents(type);
  bool changed = false;
  for (Type &component : components) {
    Type mapped = map(component);
    changed |= mapped != component;
    component = mapped;
  }
  return changed ? withComponents(type, components) : type;
}

Substitution::Substitution(ArrayRef<TypeParam> params, ArrayRef<Type> args) {
  for (auto [param, arg] : llvm::zip(params, args))
    bind(param.type, arg);
}

Type Substitution::operator()(Type type) {
  if (results.empty())
    return type;
  if (Type known = results.lookup(type))
    return known;
  Type result = mapComponents(type, [&](Type inner) { return (*this)(inner); });
  results[type] = result;
  return result;
}

SmallVector<Type> Substitution::operator()(TypeRange types) {
  return llvm::map_to_vector(types, [&](Type type) { return (*this)(type); });
}

/// Maps the parameters in `type`, telling how many GenericTypes are around
/// each.
static Type mapLeaves(Type type, function_ref<Type(Type, unsigned)> map) {
  DenseMap<std::pair<Type, unsigned>, Type> results;
  auto visit = [&](auto &self, Type part, unsigned depth) -> Type {
    if (isa<ParamType, OwnParamType>(part))
      return map(part, depth);
    if (Type known = results.lookup({part, depth}))
      return known;
    unsigned inside = depth + (isa<GenericType>(part) ? 1 : 0);
    Type result = mapComponents(
        part, [&](Type inner) { return self(self, inner, inside); });
    results[{part, depth}] = result;
    return result;
  };
  return visit(visit, type, 0);
}

Type fgg::generalize(ArrayRef<TypeParam> own, fg::FuncType function) {
  if (own.empty())
    return function;
  MLIRContext *context = function.getContext();
  auto close = [&](Type type) {
    return mapLeaves(type, [&](Type leaf, unsigned depth) -> Type {
      for (auto [index, param] : llvm::enumerate(own))
        if (leaf == param.type)
          return OwnParamType::get(context, index, depth);
      return leaf;
    });
  };
  auto bounds = llvm::map_to_vector(
      own, [&](const TypeParam &param) { return close(param.bound); });
  return GenericType::get(context, bounds, cast<fg::FuncType>(close(function)));
}

OpenedSignature fgg::instantiate(Type signature, ArrayRef<Type> args) {
  assert(countOwnParams(signature) == args.size());
  auto generic = dyn_cast<GenericType>(signature);
  if (!generic)
    return {{}, cast<fg::FuncType>(signature)};
  auto open = [&](Type type) {
    return mapLeaves(type, [&](Type leaf, unsigned depth) {
      auto own = dyn_cast<OwnParamType>(leaf);
      return own && own.getDepth() == depth ? args[own.getIndex()] : leaf;
    });
  };
  return {llvm::map_to_vector(generic.getBounds(), open),
          cast<fg::FuncType>(open(generic.getFunction()))};
}

unsigned fgg::countOwnParams(Type signature) {
  auto generic = dyn_cast<GenericType>(signature);
  return generic ? generic.getBounds().size() : 0;
}
