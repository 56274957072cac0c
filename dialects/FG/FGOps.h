//===- FGOps.h - Ops of the fg dialect ------------------------------------===//

#ifndef FGG_DIALECTS_FG_FGOPS_H
#define FGG_DIALECTS_FG_FGOPS_H

#include "dialects/FG/FGTypes.h"
#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/PatternMatch.h"
#include "mlir/IR/SymbolTable.h"
#include "mlir/Interfaces/InferTypeOpInterface.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"

#define GET_OP_CLASSES
#include "dialects/FG/FGOps.h.inc"

namespace mlir::fg {

/// Marks the call that a wrapper exists to make; see `fg.call`.
inline constexpr StringLiteral forwardsAttrName = "fg.forwards";

/// The name that a parameter or a variable has in the source, or null. A block
/// argument keeps its name in a NameLoc around its location.
StringAttr getSourceName(Value value);

/// Whether control cannot run off the end of `block`, by Go's rules for
/// terminating statements.
bool terminates(Block &block);

/// Whether a function or a global may go once no op refers to it.
bool isDiscardable(Operation *declaration);

} // namespace mlir::fg

#endif // FGG_DIALECTS_FG_FGOPS_H
