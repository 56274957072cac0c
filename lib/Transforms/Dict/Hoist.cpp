//===- Hoist.cpp - Reading an entry once ----------------------------------===//
//
//   for ... { dict.Gt(x, y) }   =>   gt := dict.Gt; for ... { gt(x, y) }
//
//===----------------------------------------------------------------------===//

#include "lib/Support/Ops.h"
#include "lib/Transforms/Dict/InstanceIndex.h"
#include "lib/Transforms/Dict/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTHOISTPASS
#include "lib/Transforms/Dict/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

static bool isInLoop(Operation *op, Operation *function) {
  while ((op = op->getParentOp()) != function)
    if (isa<fg::ForOp, fg::RangeOp>(op))
      return true;
  return false;
}

/// Whether `value` is there as soon as `function` starts.
static bool isGiven(Value value, Operation *function) {
  Region &body = function->getRegion(0);
  return value.getParentRegion() == &body
             ? isa<BlockArgument>(value)
             : !body.isAncestor(value.getParentRegion());
}

namespace {
struct DictHoist : fgg::impl::DictHoistPassBase<DictHoist> {
  void runOnOperation() override {
    // A read stays in its closure, which would otherwise capture more.
    llvm::MapVector<std::tuple<Operation *, Value, StringAttr>,
                    SmallVector<Operation *, 2>>
        groups;
    getOperation().walk([&](Operation *op) {
      StringAttr entry = getReadEntry(op);
      if (!entry || !op->getParentOfType<fg::FuncOp>())
        return;
      Operation *function = getEnclosingFunction(op);
      if (isGiven(op->getOperand(0), function))
        groups[{function, op->getOperand(0), entry}].push_back(op);
    });

    for (auto &[key, reads] : llvm::reverse(groups)) {
      Operation *function = std::get<Operation *>(key), *first = reads.front();
      if (reads.size() == 1 && !isInLoop(first, function))
        continue;
      Block &body = function->getRegion(0).front();
      first->moveBefore(&body, body.begin());
      for (Operation *other : llvm::drop_begin(reads)) {
        other->replaceAllUsesWith(first);
        other->erase();
      }
    }
  }
};
} // namespace
