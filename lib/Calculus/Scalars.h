//===- Scalars.h - Operators and constants --------------------------------===//

#ifndef FGG_LIB_CALCULUS_SCALARS_H
#define FGG_LIB_CALCULUS_SCALARS_H

#include "lib/Calculus/Reduction.h"

namespace mlir::fgg::calculus {

/// Computes a Unary, a Binary or a Compare of values, as Go does.
Reduction rOperator(TermStore &terms, const Term *redex);

/// How Go writes an operator term's operator, as `+` or `min`.
StringRef getOperatorName(const Head &head);

/// Writes a Constant as `%#v` does.
void printConstant(const Head &constant, raw_ostream &os);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_SCALARS_H
