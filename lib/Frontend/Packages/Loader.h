//===- Loader.h - Finding, reading and parsing imported packages ----------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_LOADER_H
#define FGG_LIB_FRONTEND_PACKAGES_LOADER_H

#include "lib/Frontend/Packages/PackageFinder.h"
#include "lib/Frontend/Syntax/AST.h"
#include "lib/Frontend/Syntax/Errors.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg::frontend {

class Abridger;

/// The checker asks it for a package only when it needs that.
class PackageLoader {
public:
  /// Without a `finder`, only the built-in packages can be imported. An open
  /// program or a unit has Go's in their place.
  PackageLoader(llvm::SourceMgr &sources, llvm::BumpPtrAllocator &arena,
                ErrorList &errors, PackageFinder *finder, bool isOpen,
                Abridger *abridger = nullptr)
      : sources(sources), arena(arena), errors(errors), finder(finder),
        isOpen(isOpen), abridger(abridger) {}

  /// The package whose files the front end was given, or null.
  const PackageInfo *getGiven() const {
    return finder ? finder->getGiven() : nullptr;
  }

  const PackageGraph *getGraph() const {
    return finder ? finder->getGraph() : nullptr;
  }

  struct Importer {
    llvm::StringRef path;
    bool isExternal;
  };
  /// What `spec`, which imports `path`, means. Null after an error.
  const PackageInfo *find(const ImportSpec &spec, llvm::StringRef path,
                          const Importer &importer);
  /// A package of an open program.
  llvm::Expected<const PackageInfo *> find(llvm::StringRef path) {
    return finder->find(path, "");
  }

  /// These leave out the files that have syntax errors.
  llvm::Expected<SourceFiles> load(const PackageInfo &package);
  SourceFiles loadStandard(llvm::StringRef path);

  bool hasLeftOutFiles() const { return hasLeftOut; }

  /// Null if external packages are always read whole.
  Abridger *getAbridger() const { return abridger; }

private:
  SourceFiles parse(Files buffers, bool isExternal);

  llvm::SourceMgr &sources;
  llvm::BumpPtrAllocator &arena;
  ErrorList &errors;
  PackageFinder *finder;
  bool isOpen;
  Abridger *abridger;
  bool hasLeftOut = false;
};

/// Adds a note to the error about a part of Go's library that is not built in.
void suggestGoLibrary(SourceError &error);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_LOADER_H
