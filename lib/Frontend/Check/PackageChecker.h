//===- PackageChecker.h - Packages, imports, symbols and initialisation ---===//

#ifndef FGG_LIB_FRONTEND_CHECK_PACKAGECHECKER_H
#define FGG_LIB_FRONTEND_CHECK_PACKAGECHECKER_H

#include "lib/Frontend/Check/CheckerPart.h"
#include "lib/Frontend/Packages/Loader.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::fgg::frontend {

class PackageChecker : CheckerPart {
public:
  PackageChecker(CheckState &state, PackageLoader &loader)
      : CheckerPart(state), loader(loader) {
    // Only the entry point may have this symbol.
    symbols.insert(intern("main"));
  }

  StringAttr makeSymbol(const Twine &wanted, bool isStandard = false);
  StringAttr makeSymbol(const Package &package, StringRef name);
  void addExports();
  void addUnitExports();
  void rememberExternals();
  Entity *findEntity(const Expr *expr, bool wantsType);
  Entity *resolveName(const Expr *expr, bool wantsType);
  /// The field or method that `name` means in the current package.
  StringAttr qualify(StringRef name) const;
  /// Whether `has` holds for what `name` means in some other package.
  bool isHiddenMember(StringRef name, function_ref<bool(StringAttr)> has) const;
  void loadProgram(ArrayRef<SourceFile> givenFiles);
  const Function *requireSupport(StringRef path, StringRef name);
  void checkImports();
  void orderPackages();

private:
  // Packages.cpp
  Package &createPackage(StringRef path);
  void addFiles(Package &package, ArrayRef<SourceFile> files);
  void collect(const ValueSpec &spec);
  void collect(const FuncSpec &spec);
  void addMember(Entity &entity);
  void assignSymbols(Package &package);
  void attachMethod(Function &method);
  void reportMissingExport(const SelectorExpr *expr, const Import &import,
                           bool wantsType);

  // Imports.cpp
  void collect(const ImportSpec &spec);
  StringRef getImportPath(const Package &package) const;
  Package *importSource(const ImportSpec &spec, const PackageInfo &info);
  void reportImportCycle(const ImportSpec &spec, const Package &package);
  llvm::Expected<Package *> readPackage(const PackageInfo &info);
  void addStandardFiles(Package &package, StringRef path);
  Package *load(StringRef path);
  void declareUnsafePointer(Package &package);
  void loadOpenProgram(ArrayRef<SourceFile> givenFiles);

  // StoredPackages.cpp
  void indexStored();
  void loadUnit(ArrayRef<SourceFile> givenFiles);
  Package &loadStored(StringRef path);
  Entity &createStored(StringRef name, Operation *op);
  /// What a package declares as `name`, or null.
  Entity *findMember(Package &package, StringRef name);
  void findAllMembers(Package &package);

  // Directives.cpp
  void applyLinkDirectives(const File &file);

  // InitOrder.cpp
  SmallVector<Package *> getOwnPackagesInOrder();
  void orderInitializers(Package &package);

  PackageLoader &loader;
  llvm::StringMap<Package *> packagesByPath;
  /// In an open program, each package has its own copy of what supports loops.
  DenseMap<const Package *, Package *> supportCopies;
  std::vector<Import *> imports;
  /// The imports that are being followed, each with the package that has it.
  SmallVector<std::pair<const Package *, const ImportSpec *>> importChain;
  DenseSet<StringAttr> symbols;
  llvm::StringMap<unsigned> symbolSuffixes;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_PACKAGECHECKER_H
