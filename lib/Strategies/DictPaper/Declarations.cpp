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
LogicalResult Translator::dDeclarations() {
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
    if (isPrintingSupport(&op) || (function && op.getRegion(0).empty()))
      output->push_back(op.clone());
    else if (!function)
      dType(fg::NamedType::get(symbol));
    else if (function->method)
      dMeth(*function);
    else
      dFunc(*function, function->params);
  }
  loc = module.getLoc();
  declareDisplay();
  return failure(hasFailed);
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
      fields.append(getDictExtras());
      fieldsOf[names.typeDict(type)] = fields;
    } else if (auto record = dyn_cast<fg::StructType>(underlying)) {
      for (const fg::Field &field : record.getFields())
        fields.push_back({field.name, getFieldType(field.type)});
      for (auto [index, param] : llvm::enumerate(params))
        fields.push_back({names.dictField(index), names.typeDict(param.bound)});
      fieldsOf[type] = fields;
    }
  }
}

SmallVector<fg::Field> Translator::getDictExtras() {
  return {{names.typeField(), typeMetadata}};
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
  for (const fg::Method &method : methods) {
    erased.push_back(dSpec(method));
    if (hasSpecs)
      erased.push_back(specMdata(method));
  }
  if (decl)
    declare(type, fg::InterfaceType::getSorted(builder.getContext(), erased));
  declareStruct(names.typeDict(type), getFields(names.typeDict(type)));

  declareTypeRep(type, [&](Value self, Value x) {
    auto zeta = [&](ParamType param) {
      return select(self, findParam(params, param));
    };
    for (const fg::Method &method :
         hasSpecs ? methods : ArrayRef<fg::Method>()) {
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
  size_t resultCount = getFunction(method.signature).getResults().size();
  return {method.name,
          fg::FuncType::get(builder.getContext(), params,
                            SmallVector<Type>(resultCount, any), false)};
}

/// d-dict: m[Ψ](x τ) τ  ⇒  m Function_n, where n = |Ψ| + |x|
fg::Field Translator::dDict(fg::Method method) {
  return {method.name, arities[arity(method.signature)].function};
}

/// d-struct: the struct with erased fields and then a dictionary for each type
/// parameter, and its type-rep, which asserts
///   x.(t); if this._type_i != x.(t).dict_i._type { panic }
void Translator::dStruct(Type type, ArrayRef<TypeParam> params) {
  if (fieldsOf.contains(type))
    declareStruct(type, getFields(type));
  else if (!isScalar(type))
    declare(type, program.getUnderlying(type));
  declareTypeRep(type, [&](Value self, Value x) {
    assertTo(x, type);
    for (unsigned index = 0; hasReps && index < params.size(); ++index) {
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
  Type type = eraseArgs(stripPointer(decl.getReceiver()));
  fg::Method method{decl.method, decl.getMethodSignature()};
  // No expression can call it, and no interface can list it.
  if (method.name == "_")
    return;
  // A nil pointer holds no dictionaries.
  if (decl.hasPointerReceiver() && !decl.getReceiverParams().empty())
    return dFunc(decl, decl.params);
  dFunc(decl, decl.getOwnParams());

  if (hasSpecs) {
    scope.self = startMethod(getReceiverType(decl.getReceiver()),
                             specMdata(method), {"this"})
                     .front();
    finishMethod(sigMdata(method.signature, [&](ParamType param) {
      return select(eta(param), names.typeField());
    }));
  }
  methPtr(type, method);
}

/// Δ has the bounds of the type's declaration, as its dictionaries do.
void Translator::enterScope(const FuncDecl &decl) {
  scope = Scope();
  scope.params = decl.params;
  if (decl.getReceiverParams().empty())
    return;
  Type receiver = stripPointer(decl.getReceiver());
  const TypeDecl *owner = program.getDecl(receiver);
  Substitution rename(owner->params, getTypeArgs(receiver));
  for (auto [param, declared] : llvm::zip(scope.params, owner->params))
    param.bound = rename(declared.bound);
}

/// The body of d-meth, which also serves for `main` and the plain functions of
/// the listings. It takes dictionaries for the last parameters, `passed`.
void Translator::dFunc(const FuncDecl &decl, ArrayRef<TypeParam> passed) {
  enterScope(decl);
  Block &body = decl.op->getRegion(0).front();
  size_t first = decl.method ? 1 : 0;
  SmallVector<Type> types(body.getNumArguments(), any);
  auto paramNames = llvm::map_to_vector(body.getArguments(), [](Value param) {
    StringAttr name = fg::getSourceName(param);
    return name ? name.str() : "x";
  });
  if (decl.method)
    types.front() = getReceiverType(decl.getReceiver());
  for (auto [index, param] :
       llvm::enumerate(ArrayRef(scope.params).take_back(passed.size()))) {
    types.insert(types.begin() + first + index, names.typeDict(param.bound));
    paramNames.insert(paramNames.begin() + first + index,
                      "dict_" + std::to_string(index));
  }

  bool isMethod = passed.size() == decl.getOwnParams().size();
  ValueRange params =
      startFunction(decl.symbol, types,
                    SmallVector<Type>(decl.signature.getResults().size(), any),
                    paramNames, isMethod ? decl.method : nullptr);
  cast<fg::FuncOp>(builder.getBlock()->getParentOp())
      .setInit(decl.op->hasAttr("init"));
  scope.self = decl.method ? params.front() : Value();
  scope.ownDicts = params.slice(first, passed.size());
  for (auto [index, from] : llvm::enumerate(body.getArguments()))
    scope.variables[from] = params[index < first ? 0 : index + passed.size()];
  translateBlock(body);
}

/// η: `this.dict_i` for a receiver's parameter, and `dict_i` for a method's.
Value Translator::eta(ParamType param) {
  unsigned index = findParam(scope.params, param);
  unsigned ofReceiver = scope.params.size() - scope.ownDicts.size();
  return index < ofReceiver ? select(scope.self, names.dictField(index))
                            : scope.ownDicts[index - ofReceiver];
}
