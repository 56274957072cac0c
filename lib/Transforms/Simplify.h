//===- Simplify.h - Rewrites that use what is known of a value ------------===//

#ifndef FGG_LIB_TRANSFORMS_SIMPLIFY_H
#define FGG_LIB_TRANSFORMS_SIMPLIFY_H

#include "dialects/Typing/TypeEnv.h"
#include "lib/Analysis/FieldUses.h"
#include "mlir/Rewrite/FrozenRewritePatternSet.h"

namespace mlir::fgg {

/// The rewrites of `fg-simplify`, for passes that add their own to them.
class Simplifier {
public:
  using Rewrite = std::function<LogicalResult(Operation *, PatternRewriter &)>;

  /// `rewriteCall` is tried on each call that cannot be simplified.
  Simplifier(ModuleOp module, const Program &program, Rewrite rewriteCall = {});

  /// Rewrites a function until nothing changes.
  void run(fg::FuncOp func);

private:
  LogicalResult simplify(Operation *op, PatternRewriter &rewriter);
  LogicalResult simplify(fg::VarOp op, PatternRewriter &rewriter);
  LogicalResult simplify(fg::ConvertOp op, PatternRewriter &rewriter);
  LogicalResult simplify(fg::AssertOp op, PatternRewriter &rewriter);
  LogicalResult simplify(fg::TryAssertOp op, PatternRewriter &rewriter);
  LogicalResult simplify(fg::InvokeOp op, PatternRewriter &rewriter);
  LogicalResult simplify(fg::CallIndirectOp op, PatternRewriter &rewriter);

  Value getHeldValue(Value interface) const;
  bool holdsArray(Type type);

  const Program &program;
  const TypeEnv env;
  const FieldUses fields;
  Rewrite rewriteCall;
  FrozenRewritePatternSet patterns;
  DenseMap<Type, bool> arrayHolders;
};

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_SIMPLIFY_H
