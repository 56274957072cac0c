//===- Imports.cpp - Declaring imports and their packages -----------------===//

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Packages/Abridger.h"
#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Syntax/Lexer.h"
#include "llvm/ADT/ScopeExit.h"

namespace mlir::fgg::frontend {

static SmallVector<Entity *> getExports(const Package &package) {
  return llvm::filter_to_vector(package.members, [&](const Entity *member) {
    return isExported(member->name) &&
           package.scope.entities.lookup(member->name) == member;
  });
}

void PackageChecker::collect(const ImportSpec &spec) {
  std::string path = decodeString(spec.path->text);
  Package &importer = *context.file->package;
  StringRef name = intern(StringRef(path).substr(path.rfind('/') + 1));
  // A built-in package may import others for declarations that are replaced.
  bool isBuiltIn =
      !result.openGraph && !result.unit &&
      (importer.isStandard || (isStandardPackage(path) && mayImport("", path)));
  if (!isBuiltIn) {
    const PackageInfo *info = loader.find(
        spec, path, {getImportPath(importer), importer.isExternal()});
    Package *package =
        info && !info->isExternal ? importSource(spec, *info) : nullptr;
    path = info && (package || info->isExternal) ? info->path : "";
    if (package) {
      name = package->name;
      importer.imports.insert(package);
    } else if (info && !info->name.empty()) {
      name = info->name;
    }
  }
  if (spec.name)
    name = spec.name->text;
  if (name == "init")
    errors.report(spec.position, "an import cannot be named init");
  auto &import = create<Import>(name, spec.position);
  import.spec = &spec;
  import.path = path;
  if (!importer.isExternal())
    imports.push_back(&import);
  Scope &scope = context.file->scope;
  if (name != ".") {
    declare(scope, import);
  } else if (!path.empty()) {
    findAllMembers(*load(path));
    if (Abridger *abridger = loader.getAbridger())
      abridger->requireWhole(path);
    for (Entity *member : getExports(*load(path)))
      if (!scope.entities.try_emplace(member->name, member).second)
        errors.report(spec.position, "this imports " +
                                         abbreviate(member->name) +
                                         " a second time");
  }
}

StringRef PackageChecker::getImportPath(const Package &package) const {
  return package.info ? StringRef(package.info->path) : package.path;
}

void PackageChecker::declareUnsafePointer(Package &package) {
  SavedContext saved = enterFile(&result.fileStorage.back());
  auto &pointer = create<TypeName>("Pointer", {});
  pointer.type = fg::UnsafePointerType::get(mlirContext);
  declare(package.scope, pointer);
  package.members.push_back(&pointer);
}

llvm::Expected<Package *> PackageChecker::readPackage(const PackageInfo &info) {
  llvm::Expected<SourceFiles> files = loader.load(info);
  if (!files)
    return files.takeError();
  Package &package = createPackage(info.path);
  package.info = &info;
  addFiles(package, *files);
  if (info.path == "unsafe")
    declareUnsafePointer(package);
  return &package;
}

/// Reads a package that is compiled with its importer. Null after an error.
Package *PackageChecker::importSource(const ImportSpec &spec,
                                      const PackageInfo &info) {
  if (result.unit)
    return load(info.path);
  std::string quoted = abbreviate(spec.path->text);
  auto refuse = [&](const Twine &message) {
    errors.report(spec.path->position, message);
    return nullptr;
  };
  const Package &importer = *context.file->package;
  importChain.emplace_back(&importer, &spec);
  llvm::scope_exit leave([&] { importChain.pop_back(); });
  Package *package = packagesByPath.lookup(info.path);
  if (llvm::is_contained(llvm::make_first_range(importChain), package)) {
    reportImportCycle(spec, *package);
    return nullptr;
  }
  if (!package) {
    llvm::Expected<Package *> read = readPackage(info);
    if (!read)
      return refuse("cannot import " + quoted + ": " +
                    llvm::toString(read.takeError()));
    package = *read;
  }
  if (package->name == "main" && !info.isTest &&
      !(importer.info && importer.info->isTest))
    return refuse("cannot import " + quoted + ", which is a program");
  return package->name.empty() ? nullptr : package;
}

void PackageChecker::reportImportCycle(const ImportSpec &spec,
                                       const Package &package) {
  SourceError &error = errors.report(
      spec.path->position,
      "import cycle: " + abbreviate(spec.path->text) + " imports itself");
  auto cycle = ArrayRef(importChain).drop_until([&](const auto &step) {
    return step.first == &package;
  });
  for (auto [importer, import] : cycle.drop_back())
    error.addNote(import->path->position, getImportPath(*importer) +
                                              " imports " +
                                              abbreviate(import->path->text));
}

void PackageChecker::addStandardFiles(Package &package, StringRef path) {
  package.isStandard = true;
  addFiles(package, loader.loadStandard(path));
}

/// Gives a package that may be imported. One that is built in or external is
/// parsed only now.
Package *PackageChecker::load(StringRef path) {
  Package *package = packagesByPath.lookup(path);
  if (!package && result.unit) {
    package = &loadStored(path);
  } else if (!package && !result.openGraph) {
    addStandardFiles(*(package = &createPackage(path)), path);
  } else if (!package) {
    llvm::Expected<const PackageInfo *> info = loader.find(path);
    llvm::Expected<Package *> read =
        info ? readPackage(**info) : info.takeError();
    if (!read) {
      errors.report({}, llvm::toString(read.takeError()));
      state.halted = true;
    }
    package = packagesByPath.contains(path) ? packagesByPath.lookup(path)
                                            : &createPackage(path);
  }
  if (context.file)
    context.file->package->imports.insert(package);
  return package;
}

void PackageChecker::loadProgram(ArrayRef<SourceFile> givenFiles) {
  if (result.unit)
    return loadUnit(givenFiles);
  if (result.openGraph)
    return loadOpenProgram(givenFiles);
  Package &package = createPackage("");
  if ((package.info = loader.getGiven()))
    packagesByPath[package.info->path] = &package;
  addFiles(package, givenFiles);
}

void PackageChecker::loadOpenProgram(ArrayRef<SourceFile> givenFiles) {
  for (const ListedPackage &info : result.openGraph->getPackages()) {
    if (info.isGiven) {
      Package &package = createPackage(info.path);
      package.info = &info;
      addFiles(package, givenFiles);
    } else if (!info.isExternal) {
      load(info.path);
    }
  }
}

/// Tells the cache which declarations of external packages have been needed.
void PackageChecker::rememberExternals() {
  Abridger *abridger = loader.getAbridger();
  auto describe = [&](const Entity *member) {
    const auto *function = dyn_cast<Function>(member);
    bool isMethod = function && function->isMethod();
    StringAttr type = isa<TypeName>(member) ? member->symbol : nullptr;
    if (isMethod && function->receiverBase)
      type = getTypeSymbol(function->receiverBase);
    return Abridger::Member{
        member->position,
        member->isUsed || member->state != Entity::State::Unresolved ||
            (!isMethod && state.universe.entities.contains(member->name)),
        isMethod, type.getAsOpaquePointer()};
  };
  for (const Package &package : result.packageStorage)
    if (abridger && package.isExternal())
      abridger->remember(package.path,
                         llvm::map_to_vector(package.members, describe));
}

/// A function that generated code calls.
const Function *PackageChecker::requireSupport(StringRef path, StringRef name) {
  Package *package = nullptr;
  if (!result.openGraph) {
    package = load(path);
  } else if (package = supportCopies.lookup(context.file->package); !package) {
    package = supportCopies[context.file->package] =
        &result.packageStorage.emplace_back();
    package->path = context.file->package->path;
    package->scope.parent = &state.universe;
    addStandardFiles(*package, path);
  }
  Entity *function = findMember(*package, name);
  declChecker.resolve(*function);
  return cast<Function>(function);
}

void PackageChecker::checkImports() {
  DenseSet<unsigned> faultyFiles;
  for (const SourceError &error : errors.getAll())
    faultyFiles.insert(error.position.file);
  for (const Import *import : imports) {
    const File &file = *import->file;
    auto requireFree = [&](StringRef name) {
      if (const Entity *other = file.package->scope.entities.lookup(name))
        errors
            .report(other->position,
                    abbreviate(name) + " is already the name of an import")
            .addNote(import->position, "the import is here");
      return !file.package->scope.entities.contains(name);
    };
    bool isUsed = import->isUsed;
    if (import->name == "." && !import->path.empty()) {
      const Package *package = packagesByPath.lookup(import->path);
      isUsed = file.usedWithoutName.contains(package);
      for (const Entity *member : getExports(*package))
        requireFree(member->name);
    }
    // An error may have hidden a use.
    if (requireFree(import->name) && !isUsed &&
        !faultyFiles.contains(import->position.file) && import->name != "_" &&
        file.syntax.isStrict && !file.package->isStandard)
      errors.report(import->position,
                    "\"" + import->path + "\" is imported and not used");
  }
}

} // namespace mlir::fgg::frontend
