//===- Dict.cpp - The dict strategy ---------------------------------------===//
//
// Every type argument is erased, so each declaration keeps one body, and a call
// passes a dictionary for each parameter that the body has to ask about:
//
//   func Max[T Ord[T]](x, y T) T        func Max(T *dict, x, y box) box
//     if x.Gt(y) { ... }           =>     if T.Gt(T, x, y) { ... }
//   Max(1, 2)                           Max(&int_dict, box(1), box(2))
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct DictPolicy : DictionaryPolicy {
  using DictionaryPolicy::DictionaryPolicy;

  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Erased;
  }
};

struct Dict : fgg::impl::DictPassBase<Dict> {
  using Base::Base;

  void runOnOperation() override {
    DictPolicy policy(typeReps);
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
