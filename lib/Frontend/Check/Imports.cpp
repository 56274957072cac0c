//===- Imports.cpp - Finding and reading imported packages ----------------===//

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Check/Checker.h"
#include "lib/Frontend/Check/StandardPackages.h"
#include "lib/Frontend/Syntax/Lexer.h"
#include "lib/Frontend/Syntax/Parser.h"
#include "llvm/ADT/ScopeExit.h"

namespace mlir::fgg::frontend {

static SmallVector<Entity *> getExports(const Package &package) {
  return llvm::filter_to_vector(package.members, [&](const Entity *member) {
    return isExported(member->name) &&
           package.scope.entities.lookup(member->name) == member;
  });
}

void Checker::collect(const ImportSpec &spec) {
  std::string path = decodeString(spec.path->text);
  Package &importer = *context.file->package;
  StringRef name = intern(StringRef(path).substr(path.rfind('/') + 1));
  if (!isStandardPackage(path) ||
      (StringRef(path).starts_with("internal/") && !importer.isStandard)) {
    if (Package *package = importFromModule(spec, path)) {
      name = package->name;
      importer.imports.insert(package);
    } else {
      path.clear();
    }
  }
  if (spec.name)
    name = spec.name->text;
  if (name == "init")
    errors.report(spec.position, "an import cannot be named init");
  auto &import = create<Import>(name, spec.position);
  import.path = path;
  imports.push_back(&import);
  Scope &scope = context.file->scope;
  if (name != ".") {
    declare(scope, import);
  } else if (!path.empty()) {
    for (Entity *member : getExports(*load(path)))
      if (!scope.entities.try_emplace(member->name, member).second)
        errors.report(spec.position, "this imports " +
                                         abbreviate(member->name) +
                                         " a second time");
  }
}

StringRef Checker::getImportPath(const Package &package) const {
  return package.path.empty() ? module->getOwnImportPath() : package.path;
}

/// What is under a folder `internal` is for the code under that one's parent.
static bool mayImport(StringRef importer, StringRef path) {
  size_t end = (path.str() + "/").rfind("/internal/");
  return end == std::string::npos ||
         StringRef(importer.str() + "/").starts_with(path.take_front(end + 1));
}

/// Null after an error.
Package *Checker::importFromModule(const ImportSpec &spec, StringRef path) {
  std::string quoted = abbreviate(spec.path->text);
  auto refuse = [&](const Twine &message) {
    errors.report(spec.path->position, message);
    return nullptr;
  };
  if (!Module::isImportPath(path))
    return refuse(quoted + " is no import path; name a package by its module's "
                           "path and its folder");
  std::optional<Module::Folder> folder = module && !isStandardPackage(path)
                                             ? module->findPackage(path)
                                             : std::nullopt;
  // Only the paths of Go's own packages have no dot in their first part.
  if (!folder && !path.split('/').first.contains('.')) {
    errors.reportUnsupported(spec.path->position, "package " + quoted + " is");
    return nullptr;
  }
  if (!folder)
    return refuse("cannot find package " + quoted +
                  (module ? ": it is not in this module or in vendor/, where "
                            "`go mod vendor` would put it"
                          : ": there is no go.mod in this folder or above it"));

  const Package &importer = *context.file->package;
  if (!mayImport(getImportPath(importer), path))
    return refuse("package " + quoted +
                  " is internal to another part of the tree");
  importChain.emplace_back(&importer, &spec);
  llvm::scope_exit leave([&] { importChain.pop_back(); });
  Package *package = packagesByPath.lookup(path);
  if (llvm::is_contained(llvm::make_first_range(importChain), package)) {
    reportImportCycle(spec, *package);
    return nullptr;
  }
  if (!package) {
    llvm::Expected<Module::Files> files = Module::readPackage(folder->path);
    if (!files)
      return refuse("cannot import " + quoted + ": " +
                    llvm::toString(files.takeError()));
    package = &createPackage(path);
    package->sharesLoopVariables = folder->sharesLoopVariables;
    parseInto(*package, std::move(*files));
  }
  if (package->name == "main")
    return refuse("cannot import " + quoted + ", which is a program");
  return package->name.empty() ? nullptr : package;
}

void Checker::reportImportCycle(const ImportSpec &spec,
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

void Checker::parseInto(Package &package, Module::Files buffers) {
  SmallVector<SourceFile> files;
  for (std::unique_ptr<llvm::MemoryBuffer> &buffer : buffers) {
    llvm::MemoryBufferRef file = *buffer;
    unsigned number = sources.AddNewSourceBuffer(std::move(buffer), SMLoc());
    size_t earlierErrors = errors.size();
    files.push_back(parseFile(file.getBuffer(), number,
                              file.getBufferIdentifier().ends_with(".go"),
                              result.syntaxArena, errors));
    if (errors.size() > earlierErrors || errors.isFull()) {
      halted = true;
      files.pop_back();
    }
  }
  addFiles(package, files);
}

/// Gives a package that may be imported. A standard one is parsed only now.
Package *Checker::load(StringRef path) {
  Package *package = packagesByPath.lookup(path);
  if (!package) {
    Module::Files files;
    for (const StandardFile &file : getStandardFiles())
      if (file.getImportPath() == path)
        files.push_back(llvm::MemoryBuffer::getMemBuffer(
            file.text, kStandardFolder.str() + file.name.str()));
    package = &createPackage(path);
    package->isStandard = true;
    parseInto(*package, std::move(files));
  }
  if (context.file)
    context.file->package->imports.insert(package);
  return package;
}

/// A function that generated code calls.
const Function *Checker::requireSupport(StringRef path, StringRef name) {
  Entity *function = load(path)->scope.entities.at(name);
  resolve(*function);
  return cast<Function>(function);
}

void Checker::checkImports() {
  bool isSound = errors.empty();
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
    if (requireFree(import->name) && isSound && !isUsed &&
        import->name != "_" && file.syntax.isStrict &&
        !file.package->isStandard)
      errors.report(import->position,
                    "\"" + import->path + "\" is imported and not used");
  }
}

} // namespace mlir::fgg::frontend
