//===- StaticValues.h - The variables that start with their value ---------===//

#ifndef FGG_LIB_FRONTEND_IRGEN_STATICVALUES_H
#define FGG_LIB_FRONTEND_IRGEN_STATICVALUES_H

#include "lib/Frontend/Check/CheckedProgram.h"

namespace mlir::fgg::frontend {

/// Finds the package variables whose values are tables of constants. Nothing
/// can tell when those are built, so they need no place in the order of
/// initialisation, and go when their variable is not used.
class StaticValues {
public:
  explicit StaticValues(const CheckedProgram &checked) : checked(checked) {}

  bool isStatic(const Initializer &initializer);

private:
  bool isData(const Expr *expr, const Package *package);
  bool isDataLiteral(const CompositeExpr *literal, const Package *package);

  const CheckedProgram &checked;
  DenseMap<const Initializer *, bool> known;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_IRGEN_STATICVALUES_H
