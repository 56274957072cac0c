//===- References.h - What a declaration mentions -------------------------===//

#ifndef FGG_LIB_SUPPORT_REFERENCES_H
#define FGG_LIB_SUPPORT_REFERENCES_H

#include "mlir/IR/Operation.h"
#include "llvm/ADT/SetVector.h"

namespace mlir::fgg {

/// The function, variable or dictionary that `op` names, or null.
StringAttr getReferencedSymbol(Operation *op);

/// The symbols that the ops of other dialects in `module` name.
llvm::SetVector<StringAttr> getForeignReferences(Operation *module);

/// What a declaration mentions directly.
struct References {
  /// Looks at the body too, unless `isShallow`.
  explicit References(Operation *declaration, bool isShallow = false);

  /// Of types, functions and variables.
  llvm::SetVector<StringAttr> symbols;
  /// With all their components.
  llvm::SetVector<Type> types;

private:
  void add(Type type);
  void add(Attribute attribute);
};

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_REFERENCES_H
