//===- Variables.h - How a function uses its variables --------------------===//

#ifndef FGG_LIB_TARGET_GO_VARIABLES_H
#define FGG_LIB_TARGET_GO_VARIABLES_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg::go {

/// What `address` lies in: it is followed back through fields and elements of
/// arrays.
Value getRootAddress(Value address);

/// Whether a closure that `value` is defined outside of uses it.
bool isCaptured(Value value);

/// What is done with an `fg.var`, or with a part of it.
struct VariableUse {
  explicit VariableUse(fg::VarOp var) { scan(var); }

  /// It is stored to after its declaration.
  bool isAssigned = false;
  /// A closure sees it.
  bool isCaptured = false;
  /// A call may change it, as its address escapes or a closure assigns it.
  bool isVolatile = false;

  bool isConstant() const { return !isAssigned && !isVolatile; }
  /// Whether it matters that each turn of a loop makes a new one.
  bool hasIdentity() const { return isCaptured || isVolatile; }

private:
  void scan(Value address, bool inClosure = false);
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_VARIABLES_H
