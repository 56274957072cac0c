//===- Linkage.h - Which package a declaration belongs to -----------------===//
//
// The attributes are described at `fg.package`.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_DIALECTS_TYPING_LINKAGE_H
#define FGG_DIALECTS_TYPING_LINKAGE_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg {

namespace linkage {
inline constexpr StringLiteral package = "fg.package";
inline constexpr StringLiteral name = "fg.name";
inline constexpr StringLiteral external = "fg.external";
inline constexpr StringLiteral origin = "fg.origin";
inline constexpr StringLiteral traceName = "fg.trace_name";
inline constexpr StringLiteral kept = "fg.kept";
inline constexpr StringLiteral definition = "fg.definition";
inline constexpr StringLiteral doc = "fg.doc";
inline constexpr StringLiteral memberDocs = "fg.member_docs";
inline constexpr StringLiteral directives = "fg.directives";
inline constexpr StringLiteral paramNames = "fg.param_names";
inline constexpr StringLiteral output = "fg.output";
inline constexpr StringLiteral exactLayouts = "fg.exact_layouts";
// These are described at `fg.type`.
inline constexpr StringLiteral sourcePath = "fg.source_path";
inline constexpr StringLiteral localNumber = "fg.local_number";
inline constexpr StringLiteral outerParams = "fg.outer_params";
} // namespace linkage

/// Whether code outside `module` may use what it declares.
bool isOpenModule(ModuleOp module);

/// Reports that `what` takes the module for the whole program, if it is open.
LogicalResult requireClosedModule(ModuleOp module, const Twine &what);

/// Whether the module has a function for a program to start at.
bool hasMain(ModuleOp module);

/// These take a declaration, or null for what has none.
StringAttr getPackagePath(Operation *declaration);
StringAttr getDeclaredName(Operation *declaration);
/// The import path of a type's package, also in a closed module. Null if it is
/// the package's name.
StringAttr getSourcePath(Operation *declaration);
bool isExternal(Operation *declaration);
bool isPublic(Operation *declaration);
SmallVector<StringRef> getDirectives(Operation *declaration);

/// The packages of a module, in the order in which they are initialised.
class PackageOrder {
public:
  explicit PackageOrder(ModuleOp module);

  ArrayRef<fg::PackageOp> getAll() const { return packages; }
  bool empty() const { return packages.empty(); }

  /// Null if there is no such package.
  fg::PackageOp lookup(StringRef path) const;
  bool isExternal(StringRef path) const;

  /// Of two packages, the one that may import the other. Any package may import
  /// an external one, so those count as null, which comes before all.
  StringAttr getLater(StringAttr lhs, StringAttr rhs) const;

  /// The last package that is not external and has an unexported field or
  /// method of this struct or interface, or null.
  StringAttr getLastOfMembers(Type type) const;

private:
  SmallVector<fg::PackageOp> packages;
  DenseMap<StringRef, unsigned> positions;
};

/// Checks the packages of a module, and that each declaration is in one.
LogicalResult verifyLinkage(ModuleOp module);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_LINKAGE_H
