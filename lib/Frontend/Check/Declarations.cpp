//===- Declarations.cpp - Constants, variables, types and functions -------===//

#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/EditorNotes.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/StmtChecker.h"
#include "lib/Frontend/Check/TypeResolver.h"
#include "lib/Frontend/Syntax/Comments.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"

namespace mlir::fgg::frontend {

void DeclChecker::resolve(Entity &entity) {
  llvm::SaveAndRestore deeper(state.depth, state.depth + 1);
  if (entity.state != Entity::State::Unresolved || isTooDeep(entity.position))
    return;
  entity.state = Entity::State::Resolving;
  SavedContext saved = enterFile(entity.file);
  TypeSwitch<Entity *>(&entity)
      .Case([&](NamedConstant *constant) { resolveConstant(*constant); })
      .Case([&](Variable *variable) { resolveVariable(*variable); })
      .Case([&](TypeName *name) { resolveTypeName(*name); })
      .Case([&](Function *function) { resolveFunction(*function); });
  entity.state = Entity::State::Resolved;
}

/// Whether `entity` has a type or a value that `use` can rely on.
bool DeclChecker::resolveForUse(Entity &entity, const Expr *use) {
  resolve(entity);
  if (entity.state == Entity::State::Resolved ||
      (isa<Variable>(entity) && entity.type))
    return true;
  if (!isHalted())
    errors
        .report(entity.position, "the declaration of " +
                                     abbreviate(entity.name) +
                                     " depends on itself")
        .addNote(use->position, "through this use");
  return false;
}

//===----------------------------------------------------------------------===//
// Constants and variables
//===----------------------------------------------------------------------===//

void DeclChecker::checkConstantCount(const ValueSpec &spec) {
  if (spec.names.size() != spec.values.size())
    errors.report(
        spec.position,
        "assignment mismatch: " + countOf(spec.names.size(), "constant") +
            " but " + countOf(spec.values.size(), "value"));
}

void DeclChecker::resolveConstant(NamedConstant &constant) {
  const ValueSpec &spec = *constant.spec;
  if (constant.index >= spec.values.size())
    return;
  llvm::SaveAndRestore iota(context.iota, std::optional(spec.iota));
  Type type = spec.type ? typeResolver.resolveType(spec.type) : nullptr;
  Operand value = exprChecker.checkValue(spec.values[constant.index]);
  if (type && isValid(type) && !program.getAs<fg::BasicType>(type))
    value = fail(spec.type, "a constant cannot have type " + describe(type));
  if (!value.isConstant())
    value = failOperand(value, "is not constant");
  if (!value ||
      (type && !converter.assign(value, type, "a constant declaration")))
    return;
  constant.type = value.type;
  constant.untyped = value.type ? Untyped::No : value.untyped;
  constant.value = std::move(value.value);
}

void DeclChecker::resolveVariable(Variable &variable) {
  Initializer *initializer = variable.initializer;
  ArrayRef<Variable *> targets = initializer->targets;
  Type type = variable.spec->type
                  ? typeResolver.resolveType(variable.spec->type)
                  : nullptr;
  for (Variable *target : targets) {
    target->state = Entity::State::Resolving;
    target->type = type;
  }
  if (!initializer->values.empty() && !(type && isInExternal())) {
    context.references = &initializer->references;
    stmtChecker.initialize(targets, initializer->values,
                           variable.spec->position);
  }
  if (result.unit)
    resolveEmbedded(variable);
  for (Variable *target : targets) {
    target->state = Entity::State::Resolved;
    if (target->name != "_")
      result.declarations.push_back(target);
  }
}

void DeclChecker::checkLocalDeclaration(const Spec *spec) {
  if (const auto *typeSpec = dyn_cast<TypeSpec>(spec)) {
    TypeName &name = createTypeName(*typeSpec);
    StringRef stem = name.name == "_" ? "blank" : name.name;
    if (!typeSpec->isAlias)
      defineType(name,
                 result.openGraph || result.unit
                     ? packageChecker.makeSymbol(*context.file->package, stem)
                     : packageChecker.makeSymbol(stem));
    declare(*context.scope, name);
    name.state = Entity::State::Resolving;
    resolveTypeName(name);
    name.state = Entity::State::Resolved;
    return;
  }

  const auto &values = *cast<ValueSpec>(spec);
  SmallVector<Entity *> entities;
  if (values.isConst) {
    checkConstantCount(values);
    for (auto [index, name] : llvm::enumerate(values.names)) {
      auto &constant = create<NamedConstant>(name);
      constant.spec = &values;
      constant.index = index;
      resolveConstant(constant);
      entities.push_back(&constant);
    }
  } else {
    Type type = values.type ? typeResolver.resolveType(values.type) : nullptr;
    SmallVector<Variable *> variables;
    for (const NameExpr *name : values.names)
      variables.emplace_back(&stmtChecker.createLocal(name))->type = type;
    if (!values.values.empty())
      stmtChecker.initialize(variables, values.values, values.position);
    llvm::append_range(entities, variables);
  }
  for (Entity *entity : entities)
    declare(*context.scope, *entity);
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

TypeName &DeclChecker::createTypeName(const TypeSpec &spec) {
  auto &name = create<TypeName>(spec.name);
  name.spec = &spec;
  name.scope = context.scope;
  name.outerParams = *context.typeScope;
  return name;
}

void DeclChecker::defineType(TypeName &name, StringAttr symbol) {
  name.symbol = symbol;
  name.decl = &program.add(
      TypeDecl{symbol, intern(name.file->package->name + "." + name.name)});
  // Until it is resolved, only the number of its parameters is known.
  name.decl->params.assign(name.outerParams.size() +
                               name.spec->typeParams.size(),
                           {ParamType::get(intern("_")), anyType});
  state.typeNames[symbol] = &name;
}

static bool isInside(const Scope *inner, const Scope *outer) {
  while (inner && inner != outer)
    inner = inner->parent;
  return inner != nullptr;
}

void DeclChecker::resolveTypeName(TypeName &name) {
  const TypeSpec &spec = *name.spec;
  SavedContext saved = enterTypeScope();
  ++typesInProgress;
  typeResolver.declareTypeParams(spec.typeParams);
  size_t firstCheck = state.pending.size();
  Type type = typeResolver.resolveTypeOrConstraint(spec.type);
  if (auto param = dyn_cast<ParamType>(type);
      param && (name.decl ||
                !llvm::is_contained(
                    llvm::map_range(name.outerParams,
                                    [](TypeParam outer) { return outer.type; }),
                    param)))
    type = failType(spec.type, "a type cannot be declared as a type parameter");
  if (name.decl) {
    Type underlying = program.getUnderlying(type);
    if (getTypeSymbol(underlying))
      underlying = failType(spec.name,
                            "invalid recursive type: " + abbreviate(name.name) +
                                " is defined in terms of itself");
    // Bounds come last, as they may embed the type that is being declared.
    name.decl->params = *context.typeScope;
    name.decl->underlying = underlying;
    name.decl->methodParams = typeResolver.collectMethodParams(spec.type);
    if (const TypeName *other = state.typeNames.lookup(getTypeSymbol(type));
        other && other->file) {
      if (other->file->package->isExternal())
        name.definition = type;
      else if (other->definition)
        name.definition =
            Substitution(other->params, getTypeArgs(type))(other->definition);
    }
  } else {
    name.type = type;
  }
  typeResolver.resolveBounds(spec.typeParams);
  // Generic methods have copied the parameters before they had their bounds.
  for (auto &[where, check] : llvm::drop_begin(state.pending, firstCheck))
    if (where.typeScope != context.typeScope &&
        isInside(where.scope, context.scope))
      llvm::copy(*context.typeScope, where.typeScope->begin());
  name.params = *context.typeScope;
  if (name.decl) {
    name.decl->params = name.params;
    result.declarations.push_back(&name);
    unmeasuredTypes.push_back(&name);
    if (!isInExternal())
      later([this, &name] { resolveMethods(name); });
  }
  if (typesInProgress == 1)
    checkSizeCycles();
  --typesInProgress;
}

void DeclChecker::checkSizeCycles() {
  DenseSet<const TypeDecl *> reported;
  // The search resolves more types, which join the list.
  for (size_t index = 0; index < unmeasuredTypes.size(); ++index) {
    const TypeName &name = *unmeasuredTypes[index];
    if (reported.contains(name.decl))
      continue;
    SmallVector<const TypeDecl *> cycle = program.findSizeCycle(*name.decl);
    if (cycle.empty())
      continue;
    reported.insert_range(cycle);
    SourceError &error = errors.report(
        name.position, "invalid recursive type: " + abbreviate(name.name) +
                           " contains itself, so its size is infinite");
    constexpr size_t maxNotes = 5;
    for (const TypeDecl *step :
         ArrayRef(cycle).drop_front().take_front(maxNotes)) {
      if (const TypeName *inner = state.typeNames.lookup(step->symbol))
        error.addNote(inner->position, "through " + abbreviate(inner->name));
    }
  }
  unmeasuredTypes.clear();
  state.halted |= !reported.empty();
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

void DeclChecker::resolveMethods(TypeName &name) {
  if (name.unresolvedMethods.empty())
    return;
  resolve(name);
  for (Function *method : std::exchange(name.unresolvedMethods, {}))
    resolve(*method);
}

/// Declares the receiver's type parameters and gives its type, or null.
Type DeclChecker::resolveReceiver(Function &method) {
  const Receiver &receiver = method.spec->receiver;
  Type type = method.receiverBase;
  if (!type)
    return {};
  program.getUnderlying(type);
  const TypeDecl *decl = program.getDecl(type);
  ArrayRef<TypeParam> declared =
      decl ? ArrayRef(decl->params) : ArrayRef<TypeParam>();
  if (receiver.typeParams.size() != declared.size()) {
    fail(receiver.base, abbreviate(receiver.base->text) + " has " +
                            countOf(declared.size(), "type parameter") +
                            ", but the receiver lists " +
                            Twine(receiver.typeParams.size()));
    return {};
  }
  if (!declared.empty()) {
    typeResolver.declareTypeParams(receiver.typeParams);
    TypeScope &params = *context.typeScope;
    auto args = llvm::map_to_vector(
        params, [](const TypeParam &param) -> Type { return param.type; });
    Substitution rename(declared, args);
    for (auto [syntax, param, original] :
         llvm::zip(receiver.typeParams, params, declared)) {
      param.bound = rename(original.bound);
      // A bound of the receiver's own may only be tighter.
      if (syntax.type)
        typeResolver.checkBound(syntax.type, param.type, param.bound);
    }
    typeResolver.resolveBounds(receiver.typeParams);
    type = InstanceType::get(decl->symbol, args);
  }
  later([this, &method] { checkReceiver(method); });
  return method.hasPointerReceiver ? fg::PointerType::get(type) : type;
}

void DeclChecker::checkReceiver(const Function &method) {
  const TypeDecl *decl = program.getDecl(method.receiverBase);
  if (!decl)
    return;
  const NameExpr *base = method.spec->receiver.base;
  if (isa<fg::PointerType, fg::InterfaceType, ConstraintType>(decl->underlying))
    fail(base, "cannot declare a method on " + abbreviate(base->text) +
                   ", which is a pointer or an interface");
  if (auto record = dyn_cast<fg::StructType>(decl->underlying);
      record && findField(program, record, packageChecker.qualify(method.name)))
    fail(method.spec->name, abbreviate(base->text) +
                                " has both a field and a method named " +
                                abbreviate(method.name));
}

void DeclChecker::checkFunctionForm(Function &function,
                                    fg::FuncType signature) {
  const Package &package = *function.file->package;
  bool isMain =
      !function.isMethod() && function.name == "main" && package.name == "main";
  if ((isMain || function.isInit()) &&
      (!getComponents(signature).empty() || !context.typeScope->empty()))
    fail(function.spec->name,
         function.name + " cannot have parameters, type parameters or results");
  bool isPlain = !function.isMethod() && context.typeScope->empty();
  // Go's linker looks for the body of one that is not generic.
  bool mayBeLinked = result.unit
                         ? package.isStandard || package.info->hasAssembly ||
                               !function.linkNames.empty()
                         : result.openGraph != nullptr;
  bool mayLackBody =
      package.isStandard && !result.unit
          ? isPlain
          : mayBeLinked && !isMain && !function.isInit() &&
                (context.typeScope->empty() || package.path == "unsafe");
  if (!function.spec->body && !mayLackBody && !package.isExternal())
    fail(function.spec->name, abbreviate(function.name) + " needs a body");

  auto isPortable = [](Type type) {
    auto slice = dyn_cast<fg::SliceType>(type);
    return isa<fg::BasicType>(slice ? slice.getElement() : stripPointer(type));
  };
  bool isMarked = package.isStandard &&
                  llvm::is_contained(findDirectives(function.spec->comments),
                                     "//fgg:standard");
  function.isReplaceable =
      (isMarked || (function.file->syntax.isOfGo && isExported(function.name) &&
                    mayImport("", package.path))) &&
      isPlain && llvm::all_of(getComponents(signature), isPortable);
  if (isMarked && !function.isReplaceable)
    fail(function.spec->name, "//fgg:standard needs a plain function of basic "
                              "types, and slices of them or pointers to them");
}

void DeclChecker::resolveFunction(Function &function) {
  const FuncSpec &spec = *function.spec;
  SavedContext saved = enterTypeScope();
  context.references = &function.references;
  Type receiver = function.isMethod() ? resolveReceiver(function) : nullptr;
  if (function.isMethod() && !receiver)
    return;
  typeResolver.declareTypeParams(spec.signature->typeParams);
  typeResolver.resolveBounds(spec.signature->typeParams);
  fg::FuncType signature =
      typeResolver.resolveSignature(spec.signature, receiver);
  checkFunctionForm(function, signature);
  if (!receiver)
    function.type = generalize(*context.typeScope, signature);
  if (function.name != "_") {
    function.decl = &program.add(
        FuncDecl{function.symbol,
                 receiver ? packageChecker.qualify(function.name) : nullptr,
                 *context.typeScope, signature});
    state.functions[function.decl] = &function;
    result.declarations.push_back(&function);
  }
  bool isPassedOver = result.editor && result.editor->onlyFile &&
                      result.editor->onlyFile != spec.position.file;
  function.body.block = isInExternal() || isPassedOver ? nullptr : spec.body;
  if (function.body.block)
    later([this, &function, &spec, signature] {
      // In the papers a variable may have the name of a type parameter.
      if (followsPapers())
        context.scope = &state.scopes.emplace_back(context.scope);
      stmtChecker.checkBody(function.body, spec.receiver.name, spec.signature,
                            signature);
    });
}

} // namespace mlir::fgg::frontend
