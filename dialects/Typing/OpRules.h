//===- OpRules.h - The typing rules of ops --------------------------------===//

#ifndef FGG_DIALECTS_TYPING_OPRULES_H
#define FGG_DIALECTS_TYPING_OPRULES_H

#include "dialects/Typing/TypeEnv.h"

namespace mlir::fgg {

/// Whether `op` is of fg or fgg. Those of other dialects have no rules here.
bool isGoOp(Operation *op);

/// The type arguments of a call or a function reference; none for other ops.
SmallVector<Type> getWrittenTypeArgs(Operation *op);

/// The type parameters whose type sets `op` ranges over, as `T` in `x + y`.
/// Such an op means what it would with each of them replaced by its underlying
/// type.
SmallVector<ParamType, 2> getTypeSetParams(Operation *op);

/// Checks one op of a body, whose types are known to be well formed.
LogicalResult checkOp(Operation *op, const TypeEnv &env);

/// Checks that `args` satisfy `bounds`, into which they are substituted.
LogicalResult checkTypeArgs(Operation *op, const TypeEnv &env,
                            ArrayRef<Type> args, ArrayRef<Type> bounds);

/// The same for the parameters of a declaration.
LogicalResult checkTypeArgs(Operation *op, const TypeEnv &env,
                            ArrayRef<Type> args, ArrayRef<TypeParam> params);

/// Checks that a body takes the parameters of `signature` and returns.
LogicalResult checkBody(Operation *op, Region &body, fg::FuncType signature);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_OPRULES_H
