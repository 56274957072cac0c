//===- Ops.cpp - Questions about ops that several passes ask --------------===//

#include "lib/Support/Ops.h"

#include "dialects/FG/FGOps.h"

using namespace mlir;

unsigned fgg::countOps(Operation *op, unsigned limit) {
  unsigned count = 0;
  op->walk([&](Operation *) {
    return ++count > limit ? WalkResult::interrupt() : WalkResult::advance();
  });
  return count;
}

bool fgg::isOnlyRead(Value address) {
  return llvm::all_of(address.getUsers(), [](Operation *user) {
    return isa<fg::LoadOp>(user) ||
           (isa<fg::FieldAddrOp>(user) && isOnlyRead(user->getResult(0)));
  });
}
