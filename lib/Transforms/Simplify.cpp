//===- Simplify.cpp - Rewrites that use what is known of a value ----------===//
//
//   s := &Square{side: n}
//   var shape Shape = s      =>   s := &Square{side: n}
//   shape.Area() + s.side         (*Square).Area(s) + n
//
// Closures then capture values and not variables, and the later passes see
// where each value comes from.
//
//===----------------------------------------------------------------------===//

#include "lib/Transforms/Simplify.h"

#include "lib/Analysis/Calls.h"
#include "lib/Analysis/Targets.h"
#include "lib/Support/Generics.h"
#include "lib/Support/Ops.h"
#include "lib/Transforms/Passes.h"
#include "mlir/Transforms/GreedyPatternRewriteDriver.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_SIMPLIFYPASS
#include "lib/Transforms/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

namespace {
struct AnyOpPattern : RewritePattern {
  AnyOpPattern(MLIRContext *context, Simplifier::Rewrite rewrite)
      : RewritePattern(MatchAnyOpTypeTag(), 1, context),
        rewrite(std::move(rewrite)) {}

  LogicalResult matchAndRewrite(Operation *op,
                                PatternRewriter &rewriter) const override {
    return rewrite(op, rewriter);
  }

  Simplifier::Rewrite rewrite;
};
} // namespace

Simplifier::Simplifier(ModuleOp module, const Program &program,
                       Rewrite rewriteCall)
    : program(program), env(program), fields(module, program),
      rewriteCall(std::move(rewriteCall)) {
  RewritePatternSet set(module.getContext());
  set.add<AnyOpPattern>(module.getContext(),
                        [this](Operation *op, PatternRewriter &rewriter) {
                          return simplify(op, rewriter);
                        });
  patterns = std::move(set);
}

static bool nestsDeeperThan(Operation *op, unsigned depth) {
  for (Region &region : op->getRegions())
    for (Operation &inner : region.getOps())
      if (depth == 0 || nestsDeeperThan(&inner, depth - 1))
        return true;
  return false;
}

void Simplifier::run(FuncOp func) {
  // The driver visits all that is around an op whenever it changes.
  constexpr unsigned maxDepth = 128;
  if (func.getBodyRegion().empty() || nestsDeeperThan(func, maxDepth))
    return;
  GreedyRewriteConfig config;
  config.setUseTopDownTraversal()
      .setRegionSimplificationLevel(GreedySimplifyRegionLevel::Disabled)
      .enableFolding(false)
      .enableConstantCSE(false);
  // Stopping short of a fixed point only leaves something unoptimised.
  (void)applyPatternsGreedily(func.getBodyRegion(), patterns, config);
}

/// For the ops whose own folder finds the value that they take out.
static LogicalResult fold(Operation *op, PatternRewriter &rewriter) {
  SmallVector<OpFoldResult, 1> results;
  if (failed(op->fold(results)))
    return failure();
  rewriter.replaceOp(op, cast<Value>(results.front()));
  return success();
}

LogicalResult Simplifier::simplify(Operation *op, PatternRewriter &rewriter) {
  LogicalResult result =
      TypeSwitch<Operation *, LogicalResult>(op)
          .Case<FieldOp, UnboxOp>([&](auto) { return fold(op, rewriter); })
          .Case<IfOp, LogicalOp>(
              [&](auto typed) { return typed.canonicalize(typed, rewriter); })
          .Case<VarOp, ConvertOp, AssertOp, TryAssertOp, InvokeOp,
                CallIndirectOp>(
              [&](auto typed) { return simplify(typed, rewriter); })
          .Default(failure());
  if (failed(result) && rewriteCall && isa<CallOp, CallIndirectOp>(op))
    return rewriteCall(op, rewriter);
  return result;
}

//===----------------------------------------------------------------------===//
// Variables and fields
//===----------------------------------------------------------------------===//

/// Such a value may be too large to copy into each closure that uses it.
bool Simplifier::holdsArray(Type type) {
  type = program.getUnderlying(type);
  auto record = dyn_cast<StructType>(type);
  if (!record)
    return isa<ArrayType>(type);
  if (auto known = arrayHolders.find(type); known != arrayHolders.end())
    return known->second;
  bool holds = llvm::any_of(record.getFields(), [&](const Field &field) {
    return holdsArray(field.type);
  });
  return arrayHolders[type] = holds;
}

static void forwardField(FieldAddrOp address, Value record,
                         PatternRewriter &rewriter);

/// Replaces the reads of `address`, and its op, by `value`.
static void forwardValue(Value address, Value value,
                         PatternRewriter &rewriter) {
  for (Operation *user : llvm::make_early_inc_range(address.getUsers())) {
    if (auto field = dyn_cast<FieldAddrOp>(user))
      forwardField(field, value, rewriter);
    else
      rewriter.replaceOp(user, value);
  }
  rewriter.eraseOp(address.getDefiningOp());
}

static void forwardField(FieldAddrOp address, Value record,
                         PatternRewriter &rewriter) {
  rewriter.setInsertionPoint(address);
  forwardValue(address,
               FieldOp::create(rewriter, address.getLoc(),
                               address.getType().getElement(), record,
                               address.getIndex()),
               rewriter);
}

LogicalResult Simplifier::simplify(VarOp op, PatternRewriter &rewriter) {
  if (op->use_empty()) {
    rewriter.eraseOp(op);
    return success();
  }
  if (!op.getInit() || holdsArray(op.getInit().getType()))
    return failure();
  if (isOnlyRead(op)) {
    forwardValue(op, op.getInit(), rewriter);
    return success();
  }

  SmallVector<FieldAddrOp> immutable;
  for (Operation *user : op->getUsers()) {
    if (auto store = dyn_cast<StoreOp>(user); store && store.getAddress() == op)
      return failure();
    if (auto field = dyn_cast<FieldAddrOp>(user);
        field && fields.isImmutable(fields.getOwner(field), field.getIndex()))
      immutable.push_back(field);
  }
  for (FieldAddrOp field : immutable)
    forwardField(field, op.getInit(), rewriter);
  return success(!immutable.empty());
}

/// An unused conversion would keep a closure from having just one use.
LogicalResult Simplifier::simplify(ConvertOp op, PatternRewriter &rewriter) {
  if (!op->use_empty() || !program.getAs<FuncType>(op.getType()))
    return failure();
  rewriter.eraseOp(op);
  return success();
}

//===----------------------------------------------------------------------===//
// Interfaces and function values
//===----------------------------------------------------------------------===//

/// What was put in an interface in plain sight, or null.
Value Simplifier::getHeldValue(Value interface) const {
  auto op = stripConversions(program, interface).getDefiningOp<ToInterfaceOp>();
  return op ? op.getInput() : Value();
}

LogicalResult Simplifier::simplify(AssertOp op, PatternRewriter &rewriter) {
  Value held = getHeldValue(op.getInput());
  if (!held)
    return failure();
  if (held.getType() == op.getType())
    rewriter.replaceOp(op, held);
  else if (program.isInterface(op.getType()) &&
           !program.isInterface(held.getType()) &&
           env.implements(held.getType(), op.getType()))
    rewriter.replaceOpWithNewOp<ToInterfaceOp>(op, op.getType(), held);
  else
    return failure();
  return success();
}

LogicalResult Simplifier::simplify(TryAssertOp op, PatternRewriter &rewriter) {
  Value held = getHeldValue(op.getInput());
  Type wanted = op.getValue().getType();
  if (!held || program.isInterface(wanted))
    return failure();
  bool matches = held.getType() == wanted;
  rewriter.replaceOp(
      op, {matches ? held : ZeroOp::create(rewriter, op.getLoc(), wanted),
           ConstOp::create(rewriter, op.getLoc(), op.getOk().getType(),
                           rewriter.getBoolAttr(matches))});
  return success();
}

static void replaceWithCall(Operation *op, StringAttr callee, ValueRange args,
                            PatternRewriter &rewriter) {
  auto call = CallOp::create(rewriter, op->getLoc(), op->getResultTypes(),
                             callee.getValue(), args, isDeferred(op));
  if (Attribute forwards = op->getDiscardableAttr(forwardsAttrName))
    call->setDiscardableAttr(forwardsAttrName, forwards);
  rewriter.replaceOp(op, call);
}

LogicalResult Simplifier::simplify(InvokeOp op, PatternRewriter &rewriter) {
  Value receiver = getHeldValue(op.getReceiver());
  if (!receiver)
    return failure();
  Member method = env.lookup(receiver.getType(), op.getMethodAttr());
  if (!method.decl || method.decl->getReceiver() != receiver.getType())
    return failure();
  SmallVector<Value> args(op->getOperands());
  args.front() = receiver;
  replaceWithCall(op, method.decl->symbol, args, rewriter);
  return success();
}

LogicalResult Simplifier::simplify(CallIndirectOp op,
                                   PatternRewriter &rewriter) {
  Value callee = stripConversions(program, op.getCallee());
  if (auto reference = callee.getDefiningOp<FuncRefOp>()) {
    replaceWithCall(op, reference.getCalleeAttr().getAttr(), op.getArgs(),
                    rewriter);
    return success();
  }
  if (callee == op.getCallee())
    return failure();
  rewriter.modifyOpInPlace(op, [&] { op.getCalleeMutable().assign(callee); });
  return success();
}

namespace {
struct Simplify : fgg::impl::SimplifyPassBase<Simplify> {
  void runOnOperation() override {
    if (failed(requirePlainProgram(getOperation(), "simplification")))
      return signalPassFailure();
    Program program(getOperation());
    Simplifier simplifier(getOperation(), program);
    for (FuncOp func : getOperation().getOps<FuncOp>())
      simplifier.run(func);
  }
};
} // namespace
