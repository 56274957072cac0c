//===- StoredPackages.cpp - Entities from the interfaces of packages ------===//
//
// A unit's imports have been checked before. An entity is made from its stored
// declaration when the unit first names it, and has no syntax.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/IRGen/Exports.h"
#include "lib/Units/Importer.h"

namespace mlir::fgg::frontend {

void PackageChecker::indexStored() {
  for (Operation *declaration : result.unit->importer.takeNew())
    program.add(declaration);
}

void PackageChecker::loadUnit(ArrayRef<SourceFile> givenFiles) {
  const PackageInfo &info = result.unit->package;
  Package &package = createPackage(result.unit->isProgram ? "" : info.path);
  package.info = &info;
  package.isStandard = info.isStandard;
  indexStored();
  addFiles(package, givenFiles);
  if (package.path == "unsafe")
    declareUnsafePointer(package);
}

Package &PackageChecker::loadStored(StringRef path) {
  Package &package = createPackage(path);
  package.storedFile =
      &result.fileStorage.emplace_back(File{{}, &package, Scope()});
  const PackageInterface *stored = result.unit->importer.findPackage(path);
  if (stored && (stored->name != "main" || result.unit->package.isTest)) {
    package.name = stored->name;
  } else {
    errors.report({}, "cannot import \"" + path + "\"");
    state.halted = true;
  }
  return package;
}

Entity &PackageChecker::createStored(StringRef name, Operation *op) {
  StringAttr symbol = SymbolTable::getSymbolName(op);
  if (const FuncDecl *decl = program.lookupFunc(symbol)) {
    auto &function = create<Function>(name, {});
    function.symbol = symbol;
    function.decl = decl;
    function.type = generalize(decl->params, decl->signature);
    return function;
  }
  if (auto global = dyn_cast<fg::GlobalOp>(op)) {
    auto &variable = create<Variable>(name, {});
    variable.symbol = symbol;
    variable.type = global.getType();
    variable.isMutable = true;
    return variable;
  }
  if (auto stored = dyn_cast<fg::ConstantOp>(op)) {
    auto &constant = create<NamedConstant>(name, {});
    readStoredConstant(stored, constant);
    return constant;
  }
  auto &type = create<TypeName>(name, {});
  if (auto alias = dyn_cast<fg::AliasOp>(op)) {
    readStoredAlias(alias, type);
    return type;
  }
  type.symbol = symbol;
  // It is complete, so nothing writes to it.
  type.decl = const_cast<TypeDecl *>(program.lookupType(symbol));
  type.params = type.decl->params;
  return type;
}

Entity *PackageChecker::findMember(Package &package, StringRef name) {
  Entity *entity = package.scope.entities.lookup(name);
  Operation *op = !entity && package.storedFile
                      ? result.unit->importer.lookup(package.path, name)
                      : nullptr;
  if (!op)
    return entity;
  indexStored();
  SavedContext saved = enterFile(package.storedFile);
  entity = package.members.emplace_back(&createStored(intern(name), op));
  declare(package.scope, *entity);
  return entity;
}

void PackageChecker::findAllMembers(Package &package) {
  if (const PackageInterface *stored =
          package.storedFile ? result.unit->importer.findPackage(package.path)
                             : nullptr)
    for (StringRef name : stored->symbols.keys())
      findMember(package, name);
}

void PackageChecker::addUnitExports() {
  Package &package = result.packageStorage.front();
  if (result.unit->isProgram)
    return;
  for (Entity *member : package.members) {
    if (member->symbol || !isExported(member->name) ||
        !isa<TypeName, NamedConstant>(member))
      continue;
    member->symbol = makeSymbol(package, member->name);
    result.declarations.push_back(member);
  }
}

} // namespace mlir::fgg::frontend
