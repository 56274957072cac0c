//===- Fold.cpp - Entries that are known ----------------------------------===//
//
//   dict.Gt(x, y)   =>   Max_Age_dict_Gt(x, y)
//
//===----------------------------------------------------------------------===//

#include "lib/Transforms/Dict/InstanceIndex.h"
#include "lib/Transforms/Dict/Passes.h"
#include "mlir/IR/PatternMatch.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTFOLDPASS
#include "lib/Transforms/Dict/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

static void replaceRead(Operation *read, StringAttr target,
                        PatternRewriter &rewriter) {
  rewriter.setInsertionPoint(read);
  Type type = read->getResult(0).getType();
  if (isa<dict::DeriveOp>(read)) {
    rewriter.replaceOpWithNewOp<dict::ConstantOp>(read, type, target);
    return;
  }
  auto function =
      rewriter.replaceOpWithNewOp<fg::FuncRefOp>(read, type, target);
  for (Operation *user : llvm::SetVector<Operation *>(function->user_begin(),
                                                      function->user_end()))
    if (auto call = dyn_cast<fg::CallIndirectOp>(user)) {
      rewriter.setInsertionPoint(call);
      (void)fg::CallIndirectOp::canonicalize(call, rewriter);
    }
  if (function->use_empty())
    rewriter.eraseOp(function);
}

namespace {
struct DictFold : fgg::impl::DictFoldPassBase<DictFold> {
  using Base::Base;

  void runOnOperation() override {
    InstanceIndex index(getOperation());
    SmallVector<Operation *> reads;
    getOperation().walk([&](Operation *op) {
      if (getReadEntry(op))
        reads.push_back(op);
    });

    PatternRewriter rewriter(&getContext());
    for (Operation *read : reads) {
      Value dictionary = read->getOperand(0);
      auto constant = dictionary.getDefiningOp<dict::ConstantOp>();
      if (!constant && !(closedWorld && index.isWholeProgram()))
        continue;
      InstanceIndex::Targets targets =
          index.getTargets(dictionary, getReadEntry(read));
      if (targets.size() != 1)
        continue;
      replaceRead(read, targets.front().first, rewriter);
      if (constant && constant->use_empty())
        constant.erase();
    }
  }
};
} // namespace
