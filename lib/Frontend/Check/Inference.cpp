//===- Inference.cpp - Solving for type arguments -------------------------===//

#include "lib/Frontend/Check/Inference.h"

#include "llvm/Support/SaveAndRestore.h"

namespace mlir::fgg::frontend {

Type Inference::addVariable(MLIRContext *context) {
  // No parameter in the source can have such a name.
  Type variable =
      ParamType::get(StringAttr::get(context, "?" + Twine(bindings.size())));
  bindings[variable] = nullptr;
  return variable;
}

fg::FuncType Inference::open(GenericType signature,
                             SmallVectorImpl<Type> &args) {
  while (args.size() < countOwnParams(signature))
    args.push_back(addVariable(signature.getContext()));
  OpenedSignature opened = instantiate(signature, args);
  for (auto [arg, bound] : llvm::zip(args, opened.bounds))
    boundedArgs.emplace_back(arg, bound);
  return opened.function;
}

Type Inference::getRepresentative(Type variable) const {
  while (isVariable(variable)) {
    Type next = bindings.at(variable);
    if (!next || !isVariable(next))
      break;
    variable = next;
  }
  return variable;
}

bool Inference::isUnboundVariable(Type type) const {
  return isVariable(type) && !bindings.at(getRepresentative(type));
}

bool Inference::mentionsVariable(Type type) const {
  return type
      .walk([&](ParamType param) {
        return isVariable(param) ? WalkResult::interrupt()
                                 : WalkResult::advance();
      })
      .wasInterrupted();
}

bool Inference::unifyAssignment(Type param, Type arg) {
  return unify(param, arg, Match::Loose);
}

bool Inference::unifyVariable(Type variable, Type other, Match match) {
  Type known = bindings.at(variable);
  if (!known) {
    bindings[variable] = other;
    ++bindingCount;
    return true;
  }
  // Only a circular binding leads through more variables than there are.
  llvm::SaveAndRestore deeper(variableDepth, variableDepth + 1);
  if (variableDepth > 2 * bindings.size() || !unify(known, other, match))
    return false;
  if (match == Match::Exact || isVariable(other))
    return true;
  const Program &program = env.getProgram();
  auto knownInterface = program.getAs<fg::InterfaceType>(known);
  auto otherInterface = program.getAs<fg::InterfaceType>(other);
  // The order of the arguments must not decide between two different types.
  if (knownInterface || otherInterface) {
    if (!knownInterface || !otherInterface ||
        knownInterface.getMethods().size() !=
            otherInterface.getMethods().size())
      return false;
  }
  if (!getTypeSymbol(known) &&
      (getTypeSymbol(other) || narrowsChannel(known, other)))
    bindings[variable] = other;
  return true;
}

bool Inference::unifyMethods(fg::InterfaceType wanted, Type type) {
  return llvm::all_of(wanted.getMethods(), [&](const fg::Method &method) {
    Member found = env.lookup(type, method.name);
    return found.isMethod() &&
           unify(method.signature, found.type, Match::Exact);
  });
}

bool Inference::unify(Type lhs, Type rhs, Match match) {
  lhs = getRepresentative(lhs);
  rhs = getRepresentative(rhs);
  if (lhs == rhs)
    return true;
  if (isUnboundVariable(rhs) || (isVariable(rhs) && !isVariable(lhs)))
    std::swap(lhs, rhs);
  if (isVariable(lhs))
    return unifyVariable(lhs, rhs, match);

  bool isSameType =
      getTypeSymbol(lhs) && getTypeSymbol(lhs) == getTypeSymbol(rhs);
  if (match == Match::Loose && !isSameType) {
    auto left = env.getProgram().getAs<fg::InterfaceType>(lhs);
    auto right = env.getProgram().getAs<fg::InterfaceType>(rhs);
    if (left &&
        (!right || left.getMethods().size() <= right.getMethods().size()))
      return unifyMethods(left, rhs);
    if (right)
      return unifyMethods(right, lhs);
    // Against a type literal, only the structure of a named type counts.
    auto isNamed = [](Type type) {
      return getTypeSymbol(type) || isa<ParamType, fg::BasicType>(type);
    };
    if (isNamed(lhs) != isNamed(rhs)) {
      lhs = env.getCoreType(lhs);
      rhs = env.getCoreType(rhs);
    }
    // Nor does a channel's direction.
    if (isa_and_present<fg::ChanType>(lhs) &&
        isa_and_present<fg::ChanType>(rhs))
      return unify(getComponents(lhs)[0], getComponents(rhs)[0], Match::Exact);
  }
  if (!lhs || !rhs || !haveSameConstructor(lhs, rhs))
    return false;
  return llvm::all_of(
      llvm::zip(getComponents(lhs), getComponents(rhs)), [&](auto pair) {
        return unify(std::get<0>(pair), std::get<1>(pair), Match::Exact);
      });
}

void Inference::applyBound(Type arg, Type bound) {
  ConstraintType constraint = env.getConstraint(bound);
  if (!constraint)
    return;
  ArrayRef<Term> terms = constraint.getTerms();
  if (isUnboundVariable(arg)) {
    if (terms.size() == 1 && !terms.front().tilde)
      unify(arg, terms.front().type, Match::Exact);
    return;
  }
  Type type = isVariable(arg) ? bindings.at(getRepresentative(arg)) : arg;
  if (Type core = getCoreOfTerms(env.getProgram(), terms)) {
    bool isOneType = terms.size() == 1 && !terms.front().tilde;
    unify(type, isOneType ? terms.front().type : core, Match::Loose);
  }
  // Methods say nothing new while the type itself is partly unknown.
  if (!mentionsVariable(type))
    unifyMethods(constraint.getMethods(), type);
}

void Inference::applyBounds() {
  unsigned before = 0;
  do {
    before = bindingCount;
    for (auto [arg, bound] : boundedArgs)
      applyBound(arg, bound);
  } while (bindingCount != before);
}

Type Inference::solve(Type type) {
  // A type that is being solved has a null entry, which ends a cycle.
  if (auto [it, isNew] = solutions.try_emplace(type); !isNew)
    return it->second;
  Type solution;
  if (isVariable(type)) {
    if (Type known = bindings.at(type))
      solution = solve(known);
  } else {
    SmallVector<Type> components = getComponents(type);
    for (Type &component : components)
      component = solve(component);
    if (!llvm::is_contained(components, Type()))
      solution = withComponents(type, components);
  }
  return solutions[type] = solution;
}

} // namespace mlir::fgg::frontend
