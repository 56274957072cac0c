//===- Channels.cpp - Checking goroutines and channels --------------------===//

#include "lib/Frontend/Check/Checker.h"

namespace mlir::fgg::frontend {

Type Checker::requireChannel(const Operand &operand, fg::Direction use) {
  auto channel = operand ? getCore<fg::ChanType>(operand.type) : nullptr;
  if (channel && channel.allows(use))
    return channel.getElement();
  bool isMix = !channel && operand && operand.type &&
               allUnderlying(operand.type, llvm::IsaPred<fg::ChanType>);
  failOperand(
      operand,
      isMix      ? "may be channels that differ in their elements or directions"
      : !channel ? "is not a channel"
      : use == fg::Direction::Send ? "can only be received from"
                                   : "can only be sent to");
  return {};
}

Operand Checker::checkReceive(const UnaryExpr *expr) {
  ++callCount;
  Type element =
      requireChannel(checkValue(expr->operand), fg::Direction::Receive);
  return element ? Operand::of(Mode::Value, element) : Operand();
}

Operand Checker::checkClose(const Operand &channel) {
  // The channels of a type parameter need not agree on their elements.
  if (channel.type && allUnderlying(channel.type, [](Type type) {
        return isa<fg::ChanType>(type) &&
               cast<fg::ChanType>(type).allows(fg::Direction::Send);
      }))
    return Operand::of(Mode::NoValue, {});
  requireChannel(channel, fg::Direction::Send);
  return {};
}

void Checker::checkSend(const SendStmt *stmt) {
  Type element = requireChannel(checkValue(stmt->channel), fg::Direction::Send);
  checkAssigned(stmt->value, element ? element : invalidType, "a send");
}

void Checker::checkGo(const GoStmt *stmt) {
  Operand operand = checkAny(stmt->call);
  if (operand && !mayDiscardResult(stmt->call))
    failOperand(operand, "is not a call that can start a goroutine");
}

void Checker::checkSelect(const SelectStmt *stmt) {
  bool hasDefault = false;
  for (const SelectClause &clause : stmt->clauses) {
    if (!clause.communication && std::exchange(hasDefault, true))
      errors.report(clause.position, "a select can only have one default");
    SavedContext saved = enterScope();
    checkStatement(clause.communication);
    checkStatements(clause.body);
  }
}

} // namespace mlir::fgg::frontend
