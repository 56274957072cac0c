//===- PackageNames.h - Names as one package's file has them --------------===//

#ifndef FGG_LIB_TARGET_GO_PACKAGES_PACKAGENAMES_H
#define FGG_LIB_TARGET_GO_PACKAGES_PACKAGENAMES_H

#include "lib/Target/Go/Packages/Gateways.h"

#include <set>

namespace mlir::fgg::go {

class PackageNames : public Names {
public:
  PackageNames(Plan &plan, Gateways &gateways, Plan::Package &package);

  StringRef getGlobal(StringAttr symbol) override;
  StringRef getField(StringAttr name) const override {
    return plan.getField(name);
  }
  StringRef getMethod(StringAttr name) const override {
    return plan.getMethod(name);
  }
  StringRef getMethod(const FuncDecl &method) const override {
    return plan.getMethod(method);
  }
  PackageNames *getPackage() override { return this; }

  /// The name that the file imports a package by.
  StringRef import(StringRef path);

  /// What stands for a struct type whose fields this package cannot declare, or
  /// nothing.
  StringRef getForeignStruct(fg::StructType record);

  bool canImport(StringRef path);
  bool canSpell(Type type);

  /// An external interface that has the unexported `method`, and no method that
  /// `whole` lacks. Embedding it is the only way to list that method.
  Type findCarrier(StringAttr method, fg::InterfaceType whole);

  /// Lists what the file has used, and if `isWhole` all that the source
  /// imports, for the sake of its initialisation.
  std::string printImports(bool isWhole);

  Plan &plan;
  Plan::Package &package;
  /// The first thing that was asked for and has no name here.
  std::string unnameable;

private:
  /// Prepares for an import without adding it.
  StringRef getImportName(StringRef path);

  /// The external declaration or alias that this package can name a type by.
  Operation *findSpelling(Operation *type);
  StringRef qualify(StringRef path, StringRef name, Gateways::Kind kind);
  StringRef refuse(const Twine &what);

  Gateways &gateways;
  StringRef path;
  llvm::StringSet<> sourceImports;
  std::set<StringRef> imports;
  llvm::BumpPtrAllocator allocator;
  llvm::UniqueStringSaver strings{allocator};
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PACKAGES_PACKAGENAMES_H
