//===- Importer.h - Bringing stored declarations into a unit --------------===//

#ifndef FGG_LIB_UNITS_IMPORTER_H
#define FGG_LIB_UNITS_IMPORTER_H

#include "lib/Units/Interface.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "llvm/ADT/SetVector.h"

namespace mlir::fgg {

/// Reads a declaration when it is first asked for, with all that it mentions.
class Importer {
public:
  /// Gives the interface of the package of a path, or null.
  using Finder = std::function<const PackageInterface *(StringRef path)>;

  /// The unit gets the methods on predeclared types that `imports` bring.
  Importer(MLIRContext *context, Finder find, ArrayRef<std::string> imports);
  /// For a unit that has been read already.
  Importer(ModuleOp unit, Finder find);

  const PackageInterface *findPackage(StringRef path) const {
    return find(path);
  }

  /// What a package exports as `name`, or null.
  Operation *lookup(StringRef path, StringRef name);

  /// Gives a function its body, if that is stored.
  void loadBody(Operation *function);

  /// The declarations that the unit has got since the last call.
  SmallVector<Operation *> takeNew() { return std::exchange(news, {}); }

  /// Moves them all into `unit`, where later ones go too.
  void moveInto(ModuleOp unit);

  /// Whether something was not as an interface has said.
  bool hasFailed() const { return failed; }

private:
  Operation *read(StringRef piece);
  void require(ArrayRef<StringAttr> symbols);

  MLIRContext *context;
  Finder find;
  /// Has what is not in the unit: aliases, constants and the pieces read.
  Block aside;
  OwningOpRef<ModuleOp> waiting;
  Block *destination;
  DenseMap<StringAttr, Operation *> declared;
  SmallVector<Operation *> news;
  SetVector<Type> punned;
  bool failed = false;
};

} // namespace mlir::fgg

#endif // FGG_LIB_UNITS_IMPORTER_H
