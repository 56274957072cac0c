//===- Dict.cpp - The dict strategy ---------------------------------------===//
//
// Each declaration keeps one body. Every type argument that this body cannot
// know is erased, and a call passes a dictionary for each that the body has to
// ask about:
//
//   func Max[T Ord[T]](x, y T) T        func Max(T *dict, x, y box) box
//     if x.Gt(y) { ... }           =>     if T.Gt(T, x, y) { ... }
//   Max(1, 2)                           Max(&int_dict, box(1), box(2))
//
//===----------------------------------------------------------------------===//

#include "lib/Analysis/KnownArguments.h"
#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
class DictPolicy : public DictionaryPolicy {
public:
  using DictionaryPolicy::DictionaryPolicy;

  LogicalResult prepare(const TypeFlow &flow) override {
    if (options.closedWorld)
      known.emplace(flow);
    return success();
  }

  Treatment treat(const FlowNode &param, Type) const override {
    return known && (!known->varies(param) || known->getImplied(param))
               ? Treatment::Exact
               : Treatment::Erased;
  }

  Type getImpliedArgument(const FlowNode &param) const override {
    return known ? known->getImplied(param) : Type();
  }

private:
  std::optional<KnownArguments> known;
};

struct Dict : fgg::impl::DictPassBase<Dict> {
  using Base::Base;

  void runOnOperation() override {
    DictPolicy policy({typeReps, closedWorld});
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
