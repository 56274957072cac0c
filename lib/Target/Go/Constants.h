//===- Constants.h - Literals, operators, and what Go folds ---------------===//

#ifndef FGG_LIB_TARGET_GO_CONSTANTS_H
#define FGG_LIB_TARGET_GO_CONSTANTS_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"
#include "lib/Target/Operators.h"

#include <optional>
#include <string>

namespace mlir::fgg::go {

std::string quoteString(StringRef bytes);

/// The literal of an `fg.const`, or of an `fg.zero` of a basic type. Nothing
/// for other values, and for the floats that Go's constants cannot be: NaN, the
/// infinities and negative zero.
std::optional<std::string> getLiteral(const Program &program, Value value);

using target::getOperator;

/// The value of an integer constant, saturated.
std::optional<int64_t> getInteger(const Program &program, Value value);

/// The array type that `type` is or points to, or null.
fg::ArrayType getIndexedArray(const Program &program, Type type);

/// Go evaluates constant expressions exactly, and rejects those that overflow
/// or would panic. This lists the constant operands of `op` that must be held
/// in variables for it to be evaluated at run time.
SmallVector<Value, 2> findConstantsToHide(const Program &program,
                                          Operation *op);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_CONSTANTS_H
