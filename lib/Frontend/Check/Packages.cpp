//===- Packages.cpp - Packages, imports and symbols -----------------------===//

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/Suggester.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Units/Interface.h"

namespace mlir::fgg::frontend {

Package &PackageChecker::createPackage(StringRef path) {
  Package &package = result.packageStorage.emplace_back();
  packagesByPath[path] = &package;
  package.path = intern(path);
  package.scope.parent = &state.universe;
  return package;
}

void PackageChecker::addFiles(Package &package, ArrayRef<SourceFile> files) {
  state.halted |= loader.hasLeftOutFiles();
  for (const SourceFile &syntax : files) {
    StringRef name = syntax.package ? syntax.package->text : "main";
    Position position =
        syntax.package ? syntax.package->position : syntax.start;
    if (package.name.empty())
      package.name = name;
    if (name == "_")
      errors.report(position, "a package cannot be named _");
    else if (name != package.name)
      errors.report(position, "this file is of package " + abbreviate(name) +
                                  ", but the first is of package " +
                                  abbreviate(package.name));
    SavedContext saved = enterFile(&result.fileStorage.emplace_back(File{
        syntax, &package, Scope(&package.scope), {}, package.localTypeCount}));
    package.localTypeCount += syntax.localTypeCount;
    for (const Spec *spec : syntax.specs)
      TypeSwitch<const Spec *>(spec)
          .Case<ImportSpec, ValueSpec, FuncSpec>(
              [&](const auto *typed) { collect(*typed); })
          .Case([&](const TypeSpec *type) {
            addMember(declChecker.createTypeName(*type));
          });
  }
  assignSymbols(package);
  if (result.unit)
    for (const File &file : result.fileStorage)
      applyLinkDirectives(file);

  auto functions = llvm::to_vector(llvm::make_filter_range(
      package.members, [](Entity *member) { return isa<Function>(member); }));
  for (Entity *member : functions)
    if (cast<Function>(member)->isMethod())
      attachMethod(*cast<Function>(member));
  if (package.isExternal())
    return;
  // Nothing mentions these, so nothing would ask for them.
  for (Entity *member : functions) {
    const auto *function = cast<Function>(member);
    if (function->isInit() ||
        isa_and_present<fg::BasicType>(function->receiverBase))
      declChecker.resolve(*member);
  }
}

void PackageChecker::collect(const ValueSpec &spec) {
  if (spec.isConst)
    declChecker.checkConstantCount(spec);
  Initializer *initializer = nullptr;
  bool sharesValues =
      !spec.values.empty() && spec.values.size() != spec.names.size();
  for (auto [index, name] : llvm::enumerate(spec.names)) {
    if (spec.isConst) {
      auto &constant = create<NamedConstant>(name);
      constant.spec = &spec;
      constant.index = index;
      addMember(constant);
      continue;
    }
    auto &variable = create<Variable>(name);
    variable.spec = &spec;
    // An importer may assign to it.
    variable.isMutable =
        result.unit && !result.unit->isProgram && isExported(variable.name);
    addMember(variable);
    if (!sharesValues || !initializer) {
      initializer = &result.initializerStorage.emplace_back();
      initializer->values = sharesValues || spec.values.empty()
                                ? spec.values
                                : spec.values.slice(index, 1);
    }
    initializer->targets.push_back(&variable);
    variable.initializer = initializer;
  }
}

void PackageChecker::collect(const FuncSpec &spec) {
  auto &function = create<Function>(spec.name);
  function.spec = &spec;
  addMember(function);
}

void PackageChecker::addMember(Entity &entity) {
  Package &package = *context.file->package;
  entity.state = Entity::State::Unresolved;
  package.members.push_back(&entity);
  const auto *function = dyn_cast<Function>(&entity);
  if (function && (function->isMethod() || function->isInit()))
    return;
  if (!function && (entity.name == "init" ||
                    (entity.name == "main" && package.name == "main")))
    errors.report(entity.position, entity.name + " must be a function");
  declare(package.scope, entity);
}

//===----------------------------------------------------------------------===//
// Symbols
//===----------------------------------------------------------------------===//

/// Symbols that start with an import path and a dot are kept for that package,
/// even before it is loaded.
StringAttr PackageChecker::makeSymbol(const Twine &wanted, bool isStandard) {
  std::string base = wanted.str();
  size_t dot = base.find('.');
  if (!isStandard && !result.openGraph && !result.unit &&
      dot != std::string::npos && isStandardPackage(base.substr(0, dot)))
    base.insert(dot, "_");
  StringAttr symbol = intern(base);
  while (!symbols.insert(symbol).second)
    symbol = intern(base + "_" + Twine(++symbolSuffixes[base]));
  return symbol;
}

StringAttr PackageChecker::makeSymbol(const Package &package, StringRef name) {
  if (result.unit)
    return makeSymbol(getSymbolPrefix(package.path) + "." + name);
  if (package.path.empty())
    return makeSymbol(name);
  return makeSymbol(
      (package.isStandard && !result.openGraph ? package.path : package.name) +
          "." + name,
      package.isStandard);
}

void PackageChecker::assignSymbols(Package &package) {
  auto needsSymbol = [](const Entity *member) {
    if (const auto *type = dyn_cast<TypeName>(member))
      return !type->spec->isAlias;
    if (const auto *function = dyn_cast<Function>(member))
      return !function->isMethod();
    return isa<Variable>(member);
  };
  auto keepsName = [&](const Entity *member) {
    return member->name != "_" && member->name != "init" &&

           !symbols.contains(intern(member->name));
  };
  // Names that can be kept are, before any other is made up.
  SmallVector<Entity *> renamed;
  for (Entity *member : llvm::make_filter_range(package.members, needsSymbol)) {
    if (package.path.empty() && member->name == "main" &&
        package.name == "main")
      member->symbol = intern("main");
    else if (!package.path.empty() || result.unit)
      member->symbol = makeSymbol(package, member->name);
    else if (keepsName(member))
      member->symbol = makeSymbol(member->name);
    else
      renamed.push_back(member);
  }
  for (Entity *member : renamed)
    member->symbol = makeSymbol(member->name == "_" ? "blank" : member->name);
  for (Entity *member : package.members)
    if (auto *type = dyn_cast<TypeName>(member); type && type->symbol)
      declChecker.defineType(*type, type->symbol);
}

/// Declares the aliases and constants that libraries export. Of an external
/// package, one may be the only way to a type.
void PackageChecker::addExports() {
  for (Package &package : result.packageStorage) {
    if (package.isStandard || package.name == "main" || package.info->isTest)
      continue;
    for (Entity *member : package.members) {
      if (member->symbol || member->state != Entity::State::Resolved ||
          !isExported(member->name) || !isa<TypeName, NamedConstant>(member))
        continue;
      const auto *alias = dyn_cast<TypeName>(member);
      const TypeName *named =
          member->type ? state.typeNames.lookup(getTypeSymbol(member->type))
                       : nullptr;
      if (package.isExternal() &&
          !(named && (alias ? alias->params.empty()
                            : !isExported(named->name) ||
                                  !mayImport("", named->file->package->path))))
        continue;
      member->symbol = makeSymbol(package, member->name);
      result.declarations.push_back(member);
    }
  }
}

void PackageChecker::attachMethod(Function &method) {
  SavedContext saved = enterFile(method.file);
  const Receiver &receiver = method.spec->receiver;
  Entity *entity = resolveName(receiver.base, /*wantsType=*/true);
  auto *name = dyn_cast_if_present<TypeName>(entity);
  if (!name) {
    if (entity)
      fail(receiver.base, abbreviate(entity->name) + " is not a type");
    return;
  }
  if (!name->decl && !declChecker.resolveForUse(*name, receiver.base))
    return;
  Type base = name->decl ? fg::NamedType::get(name->symbol) : name->type;
  method.hasPointerReceiver = receiver.isPointer || isa<fg::PointerType>(base);
  if (!receiver.isPointer)
    base = stripPointer(base);
  TypeName *owner = isa<fg::NamedType>(base)
                        ? state.typeNames.lookup(getTypeSymbol(base))
                        : nullptr;
  bool isLocal =
      owner ? owner->file && owner->file->package == method.file->package
            : isa<fg::BasicType>(base);
  bool isGenericAlias = !name->decl && !name->params.empty();
  if (!isLocal || isGenericAlias) {
    std::string reason = "this package does not define";
    if (isGenericAlias)
      reason = "is a generic alias";
    else if (!isa<fg::NamedType>(base))
      reason = "is an alias of " + describe(base) +
               (isa<InstanceType>(base) ? ", an instance"
                                        : ", a type without a name");
    if (isValid(base))
      fail(receiver.base, "cannot declare a method on " +
                              abbreviate(receiver.base->text) + ", which " +
                              reason);
    return;
  }

  std::string prefix = owner ? owner->symbol.str() : describe(base);
  if (!owner && result.unit)
    prefix.insert(0, getSymbolPrefix(method.file->package->path) + ".");
  auto [it, isNew] =
      state.methods.try_emplace({base, qualify(method.name)}, &method);
  if (!isNew && method.name != "_")
    errors
        .report(method.position, "method " + abbreviate(receiver.base->text) +
                                     "." + abbreviate(method.name) +
                                     " is declared twice")
        .addNote(it->second->position, "the other declaration is here");
  method.receiverBase = base;
  method.symbol =
      makeSymbol(prefix + "." + method.name, method.file->package->isStandard);
  if (owner)
    owner->unresolvedMethods.push_back(&method);
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

/// What a name or a qualified name denotes. Null, without an error, for an
/// undeclared name and for other expressions.
Entity *PackageChecker::findEntity(const Expr *expr, bool wantsType) {
  if (isa<NameExpr>(expr))
    return lookup(expr->text, wantsType);
  const auto *selector = dyn_cast<SelectorExpr>(expr);
  if (!selector || !isa<NameExpr>(selector->base))
    return nullptr;
  auto *import =
      dyn_cast_if_present<Import>(lookup(selector->base->text, wantsType));
  if (!import)
    return nullptr;
  import->isUsed = true;
  if (import->path.empty() || !isExported(selector->member->text))
    return nullptr;
  return findMember(*load(import->path), selector->member->text);
}

/// The same, but it reports a failure and records a success.
Entity *PackageChecker::resolveName(const Expr *expr, bool wantsType) {
  if (Entity *entity = findEntity(expr, wantsType))
    return result.names[expr] = entity;
  const auto *selector = dyn_cast<SelectorExpr>(expr);
  const Expr *first = selector ? selector->base : expr;
  Entity *entity = findEntity(first, wantsType);
  if (isBlank(first)) {
    fail(first, "cannot use _ as a value or a type");
  } else if (const auto *import = dyn_cast_if_present<Import>(entity)) {
    reportMissingExport(selector, *import, wantsType);
  } else if (selector && (entity || !isa<NameExpr>(first))) {
    fail(expr, abbreviate(expr->text) + " is not a type");
  } else {
    std::string guess = suggester.suggestVisible(first, wantsType);
    std::string import = selector && isExported(selector->member->text)
                             ? Suggester::suggestImport(first)
                             : "";
    fail(first, "undefined: " + abbreviate(first->text),
         import.empty() ? guess : import);
  }
  return nullptr;
}

void PackageChecker::reportMissingExport(const SelectorExpr *expr,
                                         const Import &import, bool wantsType) {
  std::string text = abbreviate(expr->text);
  if (import.path.empty()) {
    if (isInExternal())
      fail(expr, "undefined: " + text);
    return;
  }
  Package &package = *load(import.path);
  findAllMembers(package);
  StringRef name = expr->member->text;
  std::string guess = suggester.suggestExport(expr->member, package, wantsType);
  // A stored package does not tell what else it has.
  if (!isExported(name) &&
      (package.storedFile || package.scope.entities.contains(name)))
    fail(expr, text + " is not exported by package " + import.path, guess);
  else if (guess.empty() && isExported(name) && !result.openGraph &&
           !result.unit && isStandardPackage(import.path))
    suggestGoLibrary(
        errors.reportUnsupported(expr->position, text + " is undefined or"));
  else
    fail(expr, "undefined: " + text, guess);
}

StringAttr PackageChecker::qualify(StringRef name) const {
  return intern(qualifyMember(name, context.file->package->path));
}

bool PackageChecker::isHiddenMember(StringRef name,
                                    function_ref<bool(StringAttr)> has) const {
  return llvm::any_of(result.packageStorage, [&](const Package &package) {
    return has(intern(qualifyMember(name, package.path)));
  });
}

} // namespace mlir::fgg::frontend
