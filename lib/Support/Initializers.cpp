//===- Initializers.cpp - The order of globals' initializers --------------===//

#include "lib/Support/Initializers.h"

using namespace mlir;

StringAttr fgg::getLoadedGlobal(Operation *op) {
  auto load = dyn_cast<fg::LoadOp>(op);
  auto address =
      load ? load.getAddress().getDefiningOp<fg::GlobalAddrOp>() : nullptr;
  return address ? address.getGlobalAttr().getAttr() : nullptr;
}

SmallVector<fg::GlobalOp> fgg::sortByReads(ArrayRef<fg::GlobalOp> globals) {
  DenseMap<StringAttr, fg::GlobalOp> waiting;
  for (fg::GlobalOp global : globals)
    waiting[global.getSymNameAttr()] = global;
  SmallVector<fg::GlobalOp> sorted;
  auto add = [&](auto &self, StringAttr name) -> void {
    fg::GlobalOp global = waiting.lookup(name);
    if (!waiting.erase(name))
      return;
    for (Operation &op : global.getInitializer().getOps())
      if (StringAttr loaded = getLoadedGlobal(&op))
        self(self, loaded);
    sorted.push_back(global);
  };
  for (fg::GlobalOp global : globals)
    add(add, global.getSymNameAttr());
  return sorted;
}
