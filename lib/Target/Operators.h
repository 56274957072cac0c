//===- Operators.h - Operators as Go spells them --------------------------===//

#ifndef FGG_LIB_TARGET_OPERATORS_H
#define FGG_LIB_TARGET_OPERATORS_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg::target {

/// `min` and `max` have none.
StringRef getOperator(fg::BinaryKind kind);
StringRef getOperator(fg::UnaryKind kind);
StringRef getOperator(fg::Predicate predicate);
StringRef getOperator(fg::LogicalKind kind);

} // namespace mlir::fgg::target

#endif // FGG_LIB_TARGET_OPERATORS_H
