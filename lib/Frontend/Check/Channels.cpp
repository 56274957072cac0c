//===- Channels.cpp - Checking goroutines and channels --------------------===//

#include "lib/Frontend/Check/ChannelChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/StmtChecker.h"

namespace mlir::fgg::frontend {

Type ChannelChecker::requireChannel(const Operand &operand, fg::Direction use) {
  auto channel = operand ? getCore<fg::ChanType>(operand.type) : nullptr;
  if (channel && channel.allows(use))
    return channel.getElement();
  bool isMix =
      !channel && operand && operand.type &&
      converter.allUnderlying(operand.type, llvm::IsaPred<fg::ChanType>);
  failOperand(
      operand,
      isMix      ? "may be channels that differ in their elements or directions"
      : !channel ? "is not a channel"
      : use == fg::Direction::Send ? "can only be received from"
                                   : "can only be sent to");
  return {};
}

Operand ChannelChecker::checkReceive(const UnaryExpr *expr) {
  ++state.callCount;
  Type element = requireChannel(exprChecker.checkValue(expr->operand),
                                fg::Direction::Receive);
  return element ? Operand::of(Mode::Value, element) : Operand();
}

Operand ChannelChecker::checkClose(const Operand &channel) {
  // The channels of a type parameter need not agree on their elements.
  if (channel.type && converter.allUnderlying(channel.type, [](Type type) {
        return isa<fg::ChanType>(type) &&
               cast<fg::ChanType>(type).allows(fg::Direction::Send);
      }))
    return Operand::of(Mode::NoValue, {});
  requireChannel(channel, fg::Direction::Send);
  return {};
}

void ChannelChecker::checkSend(const SendStmt *stmt) {
  Type element = requireChannel(exprChecker.checkValue(stmt->channel),
                                fg::Direction::Send);
  converter.checkAssigned(stmt->value, element ? element : invalidType,
                          "a send");
}

void ChannelChecker::checkGo(const GoStmt *stmt) {
  Operand operand = exprChecker.checkAny(stmt->call);
  if (operand && !stmtChecker.mayDiscardResult(stmt->call))
    failOperand(operand, "is not a call that can start a goroutine");
}

void ChannelChecker::checkSelect(const SelectStmt *stmt) {
  bool hasDefault = false;
  for (const SelectClause &clause : stmt->clauses) {
    if (!clause.communication && std::exchange(hasDefault, true))
      errors.report(clause.position, "a select can only have one default");
    SavedContext saved = enterScope();
    stmtChecker.checkStatement(clause.communication);
    stmtChecker.checkStatements(clause.body);
  }
}

} // namespace mlir::fgg::frontend
