//===- Auxiliary.cpp - The auxiliary functions of the translation ---------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/DictPaper/Translator.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

fg::FuncType Translator::getFunction(Type signature) {
  auto generic = dyn_cast<GenericType>(signature);
  return generic ? generic.getFunction() : cast<fg::FuncType>(signature);
}

/// arity([Ψ](x τ) τ) = |Ψ| + |x|
unsigned Translator::arity(Type signature) {
  return countOwnParams(signature) + getFunction(signature).getParams().size();
}

/// asParam(α t[φ]) = dict typeDict(t)
SmallVector<Type> Translator::asParam(ArrayRef<Type> bounds) const {
  return llvm::map_to_vector(bounds,
                             [&](Type bound) { return names.typeDict(bound); });
}

/// type_meta(α) = ζ(α), and type_meta(t[τ]) = mdata_name(t){type_meta(τ)}
Value Translator::typeMeta(Type type, RepMap zeta) {
  if (auto param = dyn_cast<ParamType>(type))
    return zeta(param);
  if (auto own = dyn_cast<OwnParamType>(type))
    return literal(paramIndices[own.getIndex()], {});
  if (!names.mdataName(type)) {
    refuse({loc, "a type-rep of " + describeType(program, type)});
    return create<fg::ZeroOp>(typeMetadata);
  }
  return literal(names.mdataName(type),
                 llvm::map_to_vector(getTypeArgs(type), [&](Type arg) {
                   return typeMeta(arg, zeta);
                 }));
}

/// The same with ζ = (-._type) ∘ η.
Value Translator::typeMeta(Type type) {
  return typeMeta(type, [&](ParamType param) {
    return select(eta(param), names.typeField());
  });
}

/// spec_mdata(mM) = spec_m() spec_mdata_n
fg::Method Translator::specMdata(fg::Method method) {
  return {names.specName(method.name),
          getSignature({}, arities[arity(method.signature)].specMdata)};
}

/// sig_mdata([β σ](x τ) τ') = spec_mdata_n{type_meta(σ, τ, τ')}, in which β_i
/// is param_index_i{}.
Value Translator::sigMdata(Type signature, RepMap zeta) {
  SmallVector<Type> parts(getOwnBounds(signature));
  llvm::append_range(parts, getComponents(getFunction(signature)));
  if (parts.size() != arity(signature) + 1) {
    refuse({loc, "a type-rep of a method without exactly one result"});
    parts.resize(arity(signature) + 1, any);
  }
  return literal(arities[arity(signature)].specMdata,
                 llvm::map_to_vector(
                     parts, [&](Type part) { return typeMeta(part, zeta); }));
}

/// meth_ptr: the abstractor of a method, and its applicator.
///   type t_m struct{}
///   func (this t_m) Apply(rec, dict, x any) any {
///     return rec.(t).m(dict.(u), x)
///   }
void Translator::methPtr(Type type, fg::Method method) {
  Type abstractor = names.mName(type, method.name);
  declareStruct(abstractor, {});

  SmallVector<Type> dicts = asParam(getOwnBounds(method.signature));
  unsigned n = arity(method.signature);
  SmallVector<std::string> paramNames = {"this", "rec"};
  for (unsigned index = 0; index < n; ++index)
    paramNames.push_back(index < dicts.size()
                             ? "dict_" + std::to_string(index)
                             : "x_" + std::to_string(index - dicts.size()));
  ValueRange params = startMethod(abstractor, arities[n].apply, paramNames);

  Value receiver = assertTo(params[1], type);
  SmallVector<Value> args(params.drop_front(2));
  for (auto [arg, dict] : llvm::zip(args, dicts))
    arg = assertTo(arg, dict);
  finishMethod(callMethod(receiver, dSpec(method), args));
}

SmallVector<Value> Translator::makeDict(ArrayRef<Type> args,
                                        ArrayRef<Type> bounds) {
  SmallVector<Value> dicts;
  for (auto [arg, bound] : llvm::zip_equal(args, bounds))
    dicts.push_back(makeDict(arg, bound));
  return dicts;
}

/// makeDict has three cases. A dictionary's type depends only on the name of
/// its bound, so the bound's arguments play no part.
Value Translator::makeDict(Type type, Type bound) {
  Type dict = names.typeDict(bound);
  auto param = dyn_cast<ParamType>(type);

  // makeDict(α, τ) = η(α), if τ is the bound of α.
  if (param &&
      names.typeDict(TypeEnv(program, scope.params).getBound(param)) == dict)
    return eta(param);

  // makeDict(α, u[ψ])    = typeDict(u){η(α).m, η(α)._type}
  // makeDict(t[φ], u[ψ]) = typeDict(u){mName(t, m){}, type_meta(t[φ])}
  SmallVector<Value> entries;
  for (auto [method, field] :
       llvm::zip(names.getMethods(bound), llvm::to_vector(getFields(dict))))
    entries.push_back(param ? select(eta(param), method)
                            : makeEntry(type, method, field.type));
  entries.append(makeDictExtras(type));
  return literal(dict, entries);
}

Value Translator::makeEntry(Type type, StringAttr method, Type) {
  return literal(names.mName(type, method), {});
}

SmallVector<Value> Translator::makeDictExtras(Type type) {
  return {typeMeta(type)};
}
