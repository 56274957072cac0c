//===- Calls.h - Who calls whom, and with what ----------------------------===//

#ifndef FGG_LIB_ANALYSIS_CALLS_H
#define FGG_LIB_ANALYSIS_CALLS_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"
#include "lib/Support/Ops.h"

namespace mlir::fgg {

fg::FuncOp getCallee(const Program &program, FlatSymbolRefAttr symbol);

/// Visits the ops of a function's body, and not those of closures in it.
void walkOwnOps(Region &body, function_ref<void(Operation *)> visit);

/// Visits each function and global that the program can reach from `@main`,
/// or a unit from what it exports, without passing through generic code.
/// `visit` may change it: what it refers to afterwards is visited next.
void forEachReachable(ModuleOp module, const Program &program,
                      function_ref<void(Operation *)> visit);

/// The `fg.call` ops of a program, as they are when this is made.
class CallSites {
public:
  explicit CallSites(const Program &program);

  bool isCalledOnce(fg::FuncOp func) const { return calledOnce.contains(func); }
  bool isRecursive(fg::FuncOp func) const { return recursive.contains(func); }

  /// Whether a function, or one that it passes the parameter on to, calls the
  /// parameter or something that it holds.
  bool isCalled(BlockArgument param) const { return called.contains(param); }

private:
  DenseSet<Operation *> calledOnce, recursive;
  DenseSet<Value> called;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_CALLS_H
