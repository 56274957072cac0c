//===- ProgramSurvey.cpp - A program's packages, without the go command ---===//

#include "lib/Frontend/Packages/ProgramSurvey.h"

#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Toolchain/GoCommand.h"
#include "llvm/ADT/StringSet.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

static void addFile(ListedPackage &package, MemoryBufferRef file) {
  FileHeader header = readHeader(file);
  if (package.name.empty())
    package.name = header.packageName;
  package.files.emplace_back(file.getBufferIdentifier());
  for (std::string &path : header.imports)
    if (!is_contained(package.imports, path))
      package.imports.push_back(std::move(path));
}

/// Adds what `list` gives for each import that `packages` do not have yet.
static void addImports(
    std::vector<ListedPackage> &packages,
    function_ref<std::optional<ListedPackage>(StringRef, StringRef)> list) {
  StringSet<> seen;
  for (const ListedPackage &package : packages)
    seen.insert(package.path);
  for (size_t next = 0; next < packages.size(); ++next)
    for (const std::string &path : std::vector(packages[next].imports))
      if (seen.insert(path).second)
        if (std::optional<ListedPackage> found =
                list(path, packages[next].path))
          packages.push_back(std::move(*found));
}

std::vector<ListedPackage>
frontend::surveyProgram(ArrayRef<MemoryBufferRef> given,
                        PackageFinder *finder) {
  std::vector<ListedPackage> packages = {
      {finder ? *finder->getGiven() : PackageInfo{kGivenPackage.str()}}};
  packages.front().isGiven = true;
  for (MemoryBufferRef file : given)
    addFile(packages.front(), file);
  addImports(packages, [&](StringRef path, StringRef importer) {
    std::optional<ListedPackage> package;
    if (!finder || isStandardPackage(path))
      return package;
    std::optional<const PackageInfo *> info =
        expectedToOptional(finder->find(path, importer));
    std::optional<Files> files =
        info ? expectedToOptional(finder->read(**info)) : std::nullopt;
    if (!files)
      return package;
    package = {**info};
    for (const std::unique_ptr<MemoryBuffer> &file : *files)
      addFile(*package, *file);
    return package;
  });
  return packages;
}

void frontend::addBuiltInPackages(std::vector<ListedPackage> &packages) {
  addImports(packages, [](StringRef path, StringRef) {
    std::optional<ListedPackage> package;
    if (const GoLibrary *library = GoLibrary::get();
        library && library->has(path))
      package = library->list(path);
    return package;
  });
}
