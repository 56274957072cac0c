//===- Loader.cpp - Finding, reading and parsing imported packages --------===//

#include "lib/Frontend/Packages/Loader.h"

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Packages/Abridger.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/Overlay.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

/// Go has no source for it that declares its functions.
static constexpr char kUnsafeSource[] = {
#include "lib/Frontend/Unsafe.inc"
    0};

void suggestGoLibrary(SourceError &error) {
  error.addNote(error.position,
                "run, build and test have all of Go's library, on both "
                "backends and with the default strategy");
}

const PackageInfo *PackageLoader::find(const ImportSpec &spec, StringRef path,
                                       const Importer &importer) {
  std::string quoted = abbreviate(spec.path->text);
  auto refuse = [&](const Twine &message) {
    errors.report(spec.path->position, message);
    return nullptr;
  };
  if (!isImportPath(path))
    return refuse(quoted + " is no import path; name a package by its module's "
                           "path and its folder");
  if (path == "C")
    return importer.isExternal
               ? nullptr
               : refuse("a package that uses cgo cannot be translated; move "
                        "the calls of C to a package of their own");

  llvm::Expected<const PackageInfo *> info =
      finder ? finder->find(path, importer.path)
             : llvm::createStringError(
                   "cannot find package " + quoted +
                   ": there is no go.mod in this folder or above it");
  // Only the paths of Go's own packages have no dot in their first part.
  bool isOfGo = info ? (*info)->isStandard
                     : !(finder && finder->knowsStandard()) &&
                           !path.split('/').first.contains('.') &&
                           !path.contains("/internal");
  if (!isOpen && (isOfGo || isStandardPackage(path))) {
    llvm::consumeError(info.takeError());
    SourceError &error = errors.reportUnsupported(spec.path->position,
                                                  "package " + quoted + " is");
    if (mayImport("", path))
      suggestGoLibrary(error);
    return nullptr;
  }
  return info ? *info : refuse(llvm::toString(info.takeError()));
}

SourceFiles PackageLoader::parse(Files buffers, bool isExternal) {
  SourceFiles files;
  for (std::unique_ptr<llvm::MemoryBuffer> &buffer : buffers) {
    llvm::MemoryBufferRef file = *buffer;
    unsigned number = sources.AddNewSourceBuffer(std::move(buffer), SMLoc());
    size_t earlierErrors = errors.size();
    files.push_back(
        parseFile(file.getBuffer(), number,
                  isExternal || file.getBufferIdentifier().ends_with(".go"),
                  arena, errors, isExternal ? Bodies::Skip : Bodies::Read));
    if (errors.size() > earlierErrors || errors.isFull()) {
      hasLeftOut = true;
      files.pop_back();
    }
  }
  return files;
}

llvm::Expected<SourceFiles> PackageLoader::load(const PackageInfo &package) {
  if (package.path == "unsafe") {
    Files files;
    files.push_back(llvm::MemoryBuffer::getMemBuffer(
        kUnsafeSource, kStandardFolder.str() + "unsafe/unsafe.go"));
    return parse(std::move(files), package.isExternal);
  }
  if (std::optional<SourceFiles> kept = finder->getSyntax(package))
    return std::move(*kept);
  llvm::Expected<Files> files = finder->read(package);
  if (!files)
    return files.takeError();
  if (abridger && package.isExternal)
    *files = abridger->abridge(package.path, std::move(*files),
                               sources.getNumBuffers() + 1);
  return parse(std::move(*files), package.isExternal);
}

SourceFiles PackageLoader::loadStandard(StringRef path) {
  llvm::Expected<BuiltInPackage> package = readStandardPackage(path);
  if (!package) {
    errors.report({}, llvm::toString(package.takeError()));
    hasLeftOut = true;
    return {};
  }
  SourceFiles files = parse(std::move(package->gos), /*isExternal=*/false);
  for (SourceFile &file : files)
    file.isOfGo = true;
  llvm::append_range(files,
                     parse(std::move(package->ours), /*isExternal=*/false));
  applyOverlay(files, package->leftOut, arena);
  return files;
}

} // namespace mlir::fgg::frontend
