//===- RandomTypes.cpp - Random choices of well-formed types --------------===//

#include "lib/RandomPrograms/Core/RandomTypes.h"

namespace mlir::fgg::calculus {

void matchType(Type pattern, Type type, ArrayRef<TypeParam> params,
               Bindings &bindings) {
  if (llvm::is_contained(llvm::map_range(params,
                                         [](const TypeParam &param) -> Type {
                                           return param.type;
                                         }),
                         pattern))
    bindings.try_emplace(pattern, type);
  else if (haveSameConstructor(pattern, type))
    for (auto [inner, other] :
         llvm::zip(getComponents(pattern), getComponents(type)))
      matchType(inner, other, params, bindings);
}

Type RandomTypes::instantiate(const TypeDecl &decl, const TypeEnv &env,
                              unsigned depth, const Bindings &known) {
  if (decl.params.empty())
    return decl.getType();
  FailureOr<SmallVector<Type>> args = pickArgs(decl.params, env, depth, known);
  return failed(args) ? Type() : InstanceType::get(decl.symbol, *args);
}

Type RandomTypes::pickInstance(ArrayRef<const TypeDecl *> decls,
                               const TypeEnv &env, unsigned depth) {
  for (unsigned attempt = 0; attempt < 4 && !decls.empty(); ++attempt) {
    const TypeDecl &decl = *random.pick(decls);
    if (depth == 0 && !decl.params.empty())
      continue;
    if (Type type = instantiate(decl, env, depth - 1))
      return type;
  }
  return {};
}

Type RandomTypes::pickType(const TypeEnv &env, unsigned depth) {
  if (!env.getParams().empty() && random.chance(45))
    return random.pick(env.getParams()).type;
  if (random.chance(20))
    return random.chance(50) ? any : integer;
  Type type =
      pickInstance(random.chance(35) ? interfaces : structs, env, depth);
  return type ? type : structs.front()->getType();
}

Type RandomTypes::pickArg(ArrayRef<TypeParam> params, ArrayRef<Type> earlier,
                          const TypeEnv &env, unsigned depth, Type known) {
  const TypeParam &param = params[earlier.size()];
  if (param.bound == any)
    return known ? known : pickType(env, depth);
  auto getBoundFor = [&](Type arg) {
    Substitution actual(params, earlier);
    actual.bind(param.type, arg);
    return actual(param.bound);
  };
  auto fits = [&](Type arg) {
    return arg && env.implements(arg, getBoundFor(arg));
  };
  if (known)
    return fits(known) ? known : Type();

  SmallVector<Type> candidates;
  for (const TypeParam &inScope : env.getParams())
    if (fits(inScope.type))
      candidates.push_back(inScope.type);
  if (!candidates.empty() && random.chance(80))
    return random.pick(candidates);

  // Unless the bound mentions its parameter, it is a type that satisfies
  // itself.
  if (Type bound = getBoundFor(any); bound == getBoundFor(integer)) {
    Type implementer = depth && random.chance(70)
                           ? pickImplementer(bound, env, /*simplest=*/true)
                           : Type();
    return implementer ? implementer : bound;
  }
  for (const TypeDecl *decl : structs)
    if (decl->params.empty() && fits(decl->getType()))
      candidates.push_back(decl->getType());
  return candidates.empty() ? Type() : random.pick(candidates);
}

FailureOr<SmallVector<Type>> RandomTypes::pickArgs(ArrayRef<TypeParam> params,
                                                   const TypeEnv &env,
                                                   unsigned depth,
                                                   const Bindings &known) {
  SmallVector<Type> args;
  for (const TypeParam &param : params) {
    Type arg = pickArg(params, args, env, depth, known.lookup(param.type));
    if (!arg)
      return failure();
    args.push_back(arg);
  }
  return args;
}

Type RandomTypes::pickSupertyping(const TypeEnv &env) {
  SmallVector<Type> candidates;
  for (const TypeParam &inScope : env.getParams()) {
    if (inScope.bound == any)
      continue;
    for (const TypeDecl *decl : structs)
      for (const TypeParam &param : decl->params) {
        if (param.bound == any ||
            getTypeSymbol(param.bound) == getTypeSymbol(inScope.bound))
          continue;
        if (Type type =
                instantiate(*decl, env, 0, {{param.type, inScope.type}}))
          candidates.push_back(type);
      }
  }
  return candidates.empty() ? Type() : random.pick(candidates);
}

Type RandomTypes::pickImplementer(Type interface, const TypeEnv &env,
                                  bool simplest) {
  ArrayRef<fg::Method> wanted =
      program.getAs<fg::InterfaceType>(interface).getMethods();
  SmallVector<const TypeDecl *> candidates = structs;
  if (!simplest)
    random.shuffle(candidates);
  for (const TypeDecl *decl : candidates) {
    const Program::MethodTable &methods =
        program.getDeclaredMethods(decl->getType());
    if (!llvm::all_of(wanted, [&](const fg::Method &method) {
          return methods.contains(method.name);
        }))
      continue;
    // A method's receiver has the parameter names of its type.
    Bindings known;
    for (const fg::Method &method : wanted)
      matchType(methods.lookup(method.name)->getMethodSignature(),
                method.signature, decl->params, known);
    if (llvm::any_of(known, [](auto binding) {
          return binding.second
              .walk([](OwnParamType) { return WalkResult::interrupt(); })
              .wasInterrupted();
        }))
      continue;
    if (Type type = instantiate(*decl, env, 0, known);
        type && env.implements(type, interface))
      return type;
  }
  return {};
}

} // namespace mlir::fgg::calculus
