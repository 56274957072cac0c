//===- Variables.cpp - How a function uses its variables ------------------===//

#include "lib/Target/Go/Variables.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

Value go::getRootAddress(Value address) {
  while (Operation *op = address.getDefiningOp()) {
    if (!isa<fg::FieldAddrOp, fg::IndexAddrOp>(op) ||
        !isa<fg::PointerType>(op->getOperand(0).getType()))
      break;
    address = op->getOperand(0);
  }
  return address;
}

static bool crossesClosure(OpOperand &use) {
  Block *home = use.get().getParentBlock();
  for (Operation *op = use.getOwner(); op->getBlock() != home;) {
    op = op->getParentOp();
    if (isa<fg::ClosureOp>(op))
      return true;
  }
  return false;
}

bool go::isCaptured(Value value) {
  return llvm::any_of(value.getUses(), crossesClosure);
}

void VariableUse::scan(Value address, bool inClosure) {
  for (OpOperand &use : address.getUses()) {
    Operation *user = use.getOwner();
    bool isRemote = inClosure || crossesClosure(use);
    isCaptured |= isRemote;
    if (auto store = dyn_cast<fg::StoreOp>(user);
        store && &use == &store.getAddressMutable()) {
      isAssigned = true;
      isVolatile |= isRemote;
    } else if (isa<fg::FieldAddrOp, fg::IndexAddrOp>(user)) {
      scan(user->getResult(0), isRemote);
    } else if (!isa<fg::LoadOp>(user)) {
      isVolatile = true;
    }
  }
}
