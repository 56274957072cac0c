//===- ChannelChecker.h - Channels and goroutines -------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CHANNELCHECKER_H
#define FGG_LIB_FRONTEND_CHECK_CHANNELCHECKER_H

#include "lib/Frontend/Check/CheckerPart.h"

namespace mlir::fgg::frontend {

class ChannelChecker : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  Operand checkReceive(const UnaryExpr *expr);
  Operand checkClose(const Operand &channel);
  void checkSend(const SendStmt *stmt);
  void checkGo(const GoStmt *stmt);
  void checkSelect(const SelectStmt *stmt);

private:
  /// The element type, or null after an error.
  Type requireChannel(const Operand &operand, fg::Direction use);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CHANNELCHECKER_H
