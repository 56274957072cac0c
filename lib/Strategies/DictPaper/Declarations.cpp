//===- Declarations.cpp - The rules for programs and declarations ---------===//

#include "lib/Strategies/DictPaper/Translator.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

/// The fields `_type_0`, `_type_1` and so on.
static SmallVector<fg::Field> getRepFields(unsigned count, Type rep) {
  SmallVector<fg::Field> fields;
  for (unsigned index = 0; index < count; ++index)
    fields.push_back(
        {StringAttr::get(rep.getContext(), "_type_" + Twine(index)), rep});
  return fields;
}

static unsigned findParam(ArrayRef<TypeParam> params, ParamType param) {
  return llvm::find_if(
             params,
             [&](const TypeParam &each) { return each.type == param; }) -
         params.begin();
}

/// d-program: the shared declarations, then those that each source declaration
/// gives, and main.
LogicalResult Translator::dProgram() {
  declareShared();
  layOutStructs();
  if (failed(planDisplay()))
    return failure();

  for (Type type : sourceTypes)
    if (!getTypeSymbol(type))
      dType(type);
  for (Operation &op : *module.getBody()) {
    loc = op.getLoc();
    StringAttr symbol = SymbolTable::getSymbolName(&op);
    const FuncDecl *function = program.lookupFunc(symbol);
    if (isPrintingSupport(&op))
      output->push_back(op.clone());
    else if (!function)
      dType(fg::NamedType::get(symbol));
    else if (function->method)
      dMeth(*function);
    else
      dMain(*function);
  }
  loc = module.getLoc();
  declareDisplay();
  if (hasFailed)
    return failure();
  module.getBodyRegion().takeBody(output->getBodyRegion());
  return success();
}

/// The premises of d-program: `_type_mdata`, `Function_n` and `spec_mdata_n`
/// for each arity in use, and a `param_index_i` for each position of a method's
/// own type parameter.
void Translator::declareShared() {
  MLIRContext *context = builder.getContext();
  typeMetadata = names.claimType("_type_mdata");
  tryCast = {builder.getStringAttr(Names::kTryCast), getSignature(any, any)};
  declare(typeMetadata, fg::InterfaceType::get(context, tryCast));

  unsigned maxFormal = 0;
  auto note = [&](Type signature) {
    arities[arity(signature)];
    maxFormal = std::max(maxFormal, countOwnParams(signature));
  };
  for (const TypeDecl &decl : program.getTypes())
    if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying);
        interface && !isPrintingSupport(decl.op))
      for (const fg::Method &method : interface.getMethods())
        note(method.signature);
  for (const FuncDecl &decl : program.getFuncs())
    if (decl.method)
      note(decl.getMethodSignature());

  for (auto &[n, types] : arities) {
    types.function = names.claimType("Function_" + Twine(n));
    types.apply = {builder.getStringAttr(Names::kApply),
                   getSignature(SmallVector<Type>(n + 1, any), any)};
    declare(types.function, fg::InterfaceType::get(context, types.apply));
    types.specMdata = names.claimType("spec_mdata_" + Twine(n));
    declareStruct(types.specMdata, getRepFields(n + 1, typeMetadata));
  }
  // An index is only compared, but it needs the method to be a type-rep.
  for (unsigned index = 0; index < maxFormal; ++index) {
    paramIndices.push_back(names.claimType("param_index_" + Twine(index)));
    declareStruct(paramIndices.back(), {});
    finishMethod(startMethod(paramIndices.back(), tryCast, {"this", "x"})[1]);
  }
}

/// The fields of the structs that d-interface and d-struct declare.
void Translator::layOutStructs() {
  for (Type type : sourceTypes) {
    const TypeDecl *decl = program.getDecl(type);
    ArrayRef<TypeParam> params = decl ? decl->params : ArrayRef<TypeParam>();
    fieldsOf[names.mdataName(type)] = getRepFields(params.size(), typeMetadata);

    Type underlying = decl ? decl->underlying : type;
    SmallVector<fg::Field> fields;
    if (auto interface = dyn_cast<fg::InterfaceType>(underlying)) {
      for (const fg::Method &method : interface.getMethods())
        fields.push_back(dDict(method));
      fields.push_back({names.typeField(), typeMetadata});
      fieldsOf[names.typeDict(type)] = fields;
    } else if (auto record = dyn_cast<fg::StructType>(underlying)) {
      for (const fg::Field &field : record.getFields())
        fields.push_back({field.name, any});
      for (auto [index, param] : llvm::enumerate(params))
        fields.push_back({names.dictField(index), names.typeDict(param.bound)});
      fieldsOf[type] = fields;
    }
  }
}

/// `any` goes by d-interface and a scalar by d-struct, but neither is declared.
void Translator::dType(Type type) {
  const TypeDecl *decl = program.getDecl(type);
  ArrayRef<TypeParam> params = decl ? decl->params : ArrayRef<TypeParam>();
  if (names.typeDict(type))
    dInterface(type, params);
  else
    dStruct(type, params);
}

/// type t_meta struct { _type_i _type_mdata }
/// func (this t_meta) tryCast(x any) any { assertions; return x }
void Translator::declareTypeRep(
    Type type, function_ref<void(Value self, Value x)> assertions) {
  Type rep = names.mdataName(type);
  declareStruct(rep, getFields(rep));
  ValueRange params = startMethod(rep, tryCast, {"this", "x"});
  assertions(params[0], params[1]);
  finishMethod(params[1]);
}

/// d-interface: the erased interface, its dictionary, its type-rep and its
/// methods' abstractors. The type-rep asserts, for each method mM,
///   if x.(t).spec_m() != sig_mdata(M) { panic }
void Translator::dInterface(Type type, ArrayRef<TypeParam> params) {
  const TypeDecl *decl = program.getDecl(type);
  ArrayRef<fg::Method> methods =
      cast<fg::InterfaceType>(decl ? decl->underlying : type).getMethods();
  SmallVector<fg::Method> erased;
  for (const fg::Method &method : methods)
    erased.append({dSpec(method), specMdata(method)});
  if (decl)
    declare(type, fg::InterfaceType::getSorted(builder.getContext(), erased));
  declareStruct(names.typeDict(type), getFields(names.typeDict(type)));

  declareTypeRep(type, [&](Value self, Value x) {
    auto zeta = [&](ParamType param) {
      return select(self, findParam(params, param));
    };
    for (const fg::Method &method : methods) {
      Value actual = callMethod(assertTo(x, type), specMdata(method), {});
      panicIfDifferent(actual, sigMdata(method.signature, zeta));
    }
  });
  for (const fg::Method &method : methods)
    methPtr(type, method);
}

/// d-spec: m[Ψ](x τ) τ  ⇒  m(asParam(Ψ), x any) any
fg::Method Translator::dSpec(fg::Method method) {
  SmallVector<Type> params = asParam(getOwnBounds(method.signature));
  params.resize(arity(method.signature), any);
  return {method.name, getSignature(params, any)};
}

/// d-dict: m[Ψ](x τ) τ  ⇒  m Function_n, where n = |Ψ| + |x|
fg::Field Translator::dDict(fg::Method method) {
  return {method.name, arities[arity(method.signature)].function};
}

/// d-struct: the struct with erased fields and then a dictionary for each type
/// parameter, and its type-rep, which asserts
///   x.(t); if this._type_i != x.(t).dict_i._type { panic }
void Translator::dStruct(Type type, ArrayRef<TypeParam> params) {
  if (!isScalar(type))
    declareStruct(type, getFields(type));
  declareTypeRep(type, [&](Value self, Value x) {
    assertTo(x, type);
    for (unsigned index = 0; index < params.size(); ++index) {
      Value wanted = select(self, index);
      Value dict = select(assertTo(x, type), names.dictField(index));
      panicIfDifferent(wanted, select(dict, names.typeField()));
    }
  });
}

/// d-meth: the erased method, the one that gives its simulated signature, and
/// its abstractor.
///   func (this t[α]) m[Ψ](x τ) τ { return e }
///     ⇒  func (this t) m(asParam(Ψ), x any) any { return e‡ }
///        func (this t) spec_m() spec_mdata_n { return sig_mdata([Ψ](x τ) τ) }
void Translator::dMeth(const FuncDecl &decl) {
  Type type = eraseArgs(decl.getReceiver());
  fg::Method method{decl.method, decl.getMethodSignature()};
  // No expression can call it, and no interface can list it.
  if (method.name == "_")
    return;

  // Δ has the bounds of the type's declaration, as its dictionaries do.
  scope = Scope();
  scope.params = decl.params;
  if (const TypeDecl *owner = program.getDecl(type)) {
    Substitution rename(owner->params, getTypeArgs(decl.getReceiver()));
    for (auto [param, declared] : llvm::zip(scope.params, owner->params))
      param.bound = rename(declared.bound);
  }

  Block &body = decl.op->getRegion(0).front();
  unsigned dictCount = decl.getOwnParams().size();
  SmallVector<std::string> paramNames;
  for (Value param : body.getArguments()) {
    StringAttr name = fg::getSourceName(param);
    paramNames.push_back(name ? name.str() : "x");
  }
  for (unsigned index = 0; index < dictCount; ++index)
    paramNames.insert(paramNames.begin() + 1 + index,
                      "dict_" + std::to_string(index));
  ValueRange params = startMethod(type, dSpec(method), paramNames);
  scope.self = scope.variables[body.getArgument(0)] = params.front();
  scope.ownDicts = params.slice(1, dictCount);
  for (auto [from, to] : llvm::zip_equal(body.getArguments().drop_front(),
                                         params.drop_front(1 + dictCount)))
    scope.variables[from] = to;
  translateBlock(body);

  scope.self = startMethod(type, specMdata(method), {"this"}).front();
  finishMethod(sigMdata(method.signature, [&](ParamType param) {
    return select(eta(param), names.typeField());
  }));
  methPtr(type, method);
}

void Translator::dMain(const FuncDecl &decl) {
  scope = Scope();
  Operation *main = decl.op->cloneWithoutRegions();
  output->push_back(main);
  builder.createBlock(&main->getRegion(0));
  translateBlock(decl.op->getRegion(0).front());
}

/// η: `this.dict_i` for a receiver's parameter, and `dict_i` for a method's.
Value Translator::eta(ParamType param) {
  unsigned index = findParam(scope.params, param);
  unsigned ofReceiver = scope.params.size() - scope.ownDicts.size();
  return index < ofReceiver ? select(scope.self, names.dictField(index))
                            : scope.ownDicts[index - ofReceiver];
}
