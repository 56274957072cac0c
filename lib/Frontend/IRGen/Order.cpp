//===- Order.cpp - The order of evaluation --------------------------------===//
//
// Go's specification orders calls, but not the reads of variables between them.
// Its compiler makes the calls first, and programs rely on that:
//
//   total += visit()      // reads `total` after `visit` has changed it
//
// So where an operand reads what a later operand's call might change, the calls
// are emitted ahead. Everywhere else ops are in source order.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

#include "lib/Support/Receivers.h"

namespace mlir::fgg::frontend {

/// Visits the operands of `expr` that are evaluated at run time.
void FunctionGenerator::forEachOperand(
    const Expr *expr, function_ref<void(const Expr *)> visit) const {
  if (checked.names.contains(expr))
    return;
  auto visitValue = [&](const Expr *operand) {
    auto info = checked.exprs.find(operand);
    if (info != checked.exprs.end() && info->second.mode > Mode::Constant)
      visit(operand);
  };
  TypeSwitch<const Expr *>(expr)
      .Case<SelectorExpr, AssertExpr>(
          [&](const auto *node) { visitValue(node->base); })
      .Case([&](const UnaryExpr *node) { visitValue(node->operand); })
      .Case([&](const BinaryExpr *node) {
        visitValue(node->lhs);
        visitValue(node->rhs);
      })
      .Case([&](const IndexExpr *node) {
        visitValue(node->base);
        visitValue(node->args.front());
      })
      .Case([&](const SliceExpr *node) {
        for (const Expr *operand :
             {node->base, node->low, node->high, node->max})
          visitValue(operand);
      })
      .Case([&](const CallExpr *node) {
        visitValue(node->callee);
        llvm::for_each(node->args, visitValue);
      })
      .Case([&](const CompositeExpr *node) {
        for (const auto &[key, value] : node->elements) {
          visitValue(key);
          visitValue(value);
        }
      });
}

/// Whether `expr` is evaluated as a whole, in its turn among the calls.
bool FunctionGenerator::isSequenced(const Expr *expr) const {
  if (const auto *call = dyn_cast<CallExpr>(expr))
    return checked.getInfo(call->callee).mode != Mode::Type;
  if (const auto *binary = dyn_cast<BinaryExpr>(expr))
    return isLogical(binary->op);
  return isa<AssertExpr>(expr) || isReceive(expr);
}

bool FunctionGenerator::readsSharedMemory(const Expr *expr) const {
  if (const auto *variable = checked.getEntity<Variable>(expr))
    return variable->isMutable &&
           (!variable->owner || variable->isAddressed || variable->isCaptured);
  if (auto found = checked.members.find(expr); found != checked.members.end()) {
    const Member &member = found->second;
    bool passesPointer = wantsPointer(member) && member.path.empty();
    return member.indirect && !passesPointer;
  }
  if (const auto *unary = dyn_cast<UnaryExpr>(expr))
    return unary->op == Tok::Star;
  return isa<IndexExpr>(checked.stripTypeArgs(expr));
}

FunctionGenerator::Effects FunctionGenerator::getEffects(const Expr *expr) {
  if (auto known = effects.find(expr); known != effects.end())
    return known->second;
  auto info = checked.exprs.find(expr);
  if (info == checked.exprs.end() || info->second.mode == Mode::Constant)
    return {};
  Effects own{.reads = readsSharedMemory(expr), .calls = isReceive(expr)};
  bool sequenced = isSequenced(expr);
  if (const auto *call = dyn_cast<CallExpr>(expr); call && sequenced) {
    const auto *builtin = checked.getEntity<Builtin>(call->callee);
    own.calls = !builtin || builtin->which == BuiltinKind::Append ||
                builtin->which == BuiltinKind::Copy;
  }
  if (!own.calls)
    forEachOperand(expr, [&](const Expr *operand) {
      Effects inner = getEffects(operand);
      own.reads |= inner.reads && !sequenced;
      own.calls |= inner.calls;
    });
  return effects[expr] = own;
}

void FunctionGenerator::emitCallsOf(const Expr *expr) {
  auto info = checked.exprs.find(expr);
  if (info == checked.exprs.end() || info->second.mode <= Mode::Constant)
    return;
  if (isSequenced(expr)) {
    Values results = emitResults(expr);
    earlyResults[expr] = std::move(results);
  } else {
    forEachOperand(expr, [&](const Expr *operand) { emitCallsOf(operand); });
  }
  effects[expr].calls = false;
}

void FunctionGenerator::orderOperands(ExprList operands) {
  if (operands.size() < 2)
    return;
  bool hasRead = false;
  bool conflicts = llvm::any_of(operands, [&](const Expr *operand) {
    Effects own = getEffects(operand);
    return std::exchange(hasRead, hasRead || own.reads) && own.calls;
  });
  if (conflicts)
    for (const Expr *operand : operands)
      emitCallsOf(operand);
}

void FunctionGenerator::orderOperandsOf(const Expr *expr) {
  SmallVector<const Expr *> operands;
  forEachOperand(expr,
                 [&](const Expr *operand) { operands.push_back(operand); });
  orderOperands(operands);
}

} // namespace mlir::fgg::frontend
