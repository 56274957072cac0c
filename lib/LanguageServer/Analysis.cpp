//===- Analysis.cpp - One run of the checker for an editor ----------------===//

#include "lib/LanguageServer/Analysis.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Frontend/Check/Checker.h"
#include "lib/Frontend/Packages/Loader.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::editor {

using namespace frontend;

std::optional<SourceFiles>
Analysis::Imports::getSyntax(const PackageInfo &package) {
  SourceFiles files;
  for (const std::string &path : lookup(package.path)->files) {
    if (Text text = sources.get(path)) {
      texts[text->number] = text;
      files.push_back(
          text->parse(package.isExternal ? Bodies::Skip : Bodies::Read).syntax);
    }
  }
  return files;
}

/// Such a method is there whether or not its package is ever named.
static bool hasMethodOnPredeclared(const SourceText &file) {
  return llvm::any_of(file.getDeclarations().specs, [](const Spec *spec) {
    const auto *function = dyn_cast<FuncSpec>(spec);
    const NameExpr *base = function ? function->receiver.base : nullptr;
    return base && (fg::symbolizeBasicKind(base->text) ||
                    base->text == "byte" || base->text == "rune");
  });
}

Analysis::Analysis(Unit givenUnit, Project &project, Sources &sources,
                   EditorNotes wanted)
    : unit(std::move(givenUnit)), notes(std::move(wanted)), imports(sources) {
  context.loadDialect<fg::FGDialect, FGGDialect>();
  for (ListedPackage &package : project.getPackages(unit)) {
    if (!project.isFixed(package) &&
        llvm::any_of(package.files, [&](StringRef path) {
          Text text = sources.get(path);
          return text && hasMethodOnPredeclared(*text);
        }))
      package.isExternal = false;
    imports.append(std::move(package));
  }
  SourceFiles files;
  for (const Text &text : unit.files) {
    imports.texts[text->number] = text;
    files.push_back(text->parse().syntax);
  }

  ErrorList list(kMostErrors);
  checked.openGraph = &imports;
  checked.editor = &notes;
  PackageLoader loader(loaderFiles, checked.syntaxArena, list, &imports,
                       /*isOpen=*/true);
  checkProgram(files, loader, /*printsResult=*/false, checked, list);
  reportCycles(list);
  errors = list.takeSorted();
}

/// The checker does not follow the imports of external packages.
void Analysis::reportCycles(ErrorList &list) const {
  llvm::StringSet<> importers = {unit.package.path};
  for (bool isGrowing = true; std::exchange(isGrowing, false);)
    for (const ListedPackage &package : imports.getPackages())
      if (llvm::any_of(package.imports, [&](StringRef path) {
            return importers.contains(path);
          }))
        isGrowing |= importers.insert(package.path).second;
  for (const Text &text : unit.files)
    for (const Spec *spec : text->parse().syntax.specs)
      if (const auto *import = dyn_cast<ImportSpec>(spec))
        if (std::string path = decodeString(import->path->text);
            path != unit.package.path && importers.contains(path))
          list.report(import->path->position,
                      "import cycle: " + abbreviate(import->path->text) +
                          " imports this package");
}

const SourceText *Analysis::getText(unsigned number) const {
  return imports.texts.lookup(number).get();
}

std::vector<SourceError> Analysis::getErrors(const SourceText &file) const {
  if (unit.isForeign || llvm::any_of(unit.files, [](const Text &text) {
        return !text->parse().errors.empty();
      }))
    return file.parse().errors;
  std::vector<SourceError> own;
  llvm::copy_if(errors, std::back_inserter(own), [&](const SourceError &error) {
    return error.position.file == file.number;
  });
  return own;
}

} // namespace mlir::fgg::editor
