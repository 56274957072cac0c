//===- Instantiate.cpp - The pass that copies instances by name -----------===//

#include "lib/Strategies/Auto/CycleCuts.h"
#include "lib/Strategies/Instantiate/Copies.h"
#include "lib/Strategies/Passes.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_INSTANTIATEPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

static std::string removeSpaces(std::string name) {
  llvm::erase(name, ' ');
  return name;
}

namespace {
struct Instantiate : fgg::impl::InstantiatePassBase<Instantiate> {
  using Base::Base;

  void runOnOperation() override {
    if (failed(copyChosen()))
      signalPassFailure();
  }

  LogicalResult copyChosen();
};
} // namespace

LogicalResult Instantiate::copyChosen() {
  ModuleOp module = getOperation();
  Program program(module);
  TypeFlow flow(program, Reach::Named);
  CycleCuts cuts(flow);
  auto mayGrow = [&](const InstanceUse &use) {
    for (auto [index, arg] : llvm::enumerate(use.typeArgs)) {
      // The graph has only what can run, and says nothing of the rest.
      const FlowNode *param = flow.lookup(getParamPosition(use.callee, index));
      if (!param || cuts.erases(*param, getHead(arg)))
        return true;
    }
    return false;
  };

  llvm::StringSet<> wanted(llvm::from_range,
                           llvm::map_range(only, removeSpaces));
  llvm::StringSet<> found;
  SetVector<StringAttr> others;
  auto choose = [&](const InstanceUse &use) {
    if (only.empty())
      return !mayGrow(use);
    std::string name = removeSpaces(use.describe());
    bool isNamed = wanted.contains(name);
    found.insert(name);
    found.insert(use.callee.symbol);
    others.insert(StringAttr::get(&getContext(), name));
    return isNamed || (wanted.contains(use.callee.symbol) && !mayGrow(use));
  };
  if (failed(copyInstances(module, choose, instanceLimit)))
    return failure();

  for (const std::string &name : only) {
    if (found.contains(removeSpaces(name)))
      continue;
    constexpr size_t shown = 8;
    InFlightDiagnostic error = emitError(UnknownLoc::get(&getContext()))
                               << "no call has the instance " << name;
    StringRef stem = StringRef(name).split('[').first;
    size_t count = 0;
    for (StringRef other : others)
      if (other.starts_with(stem) && ++count <= shown)
        error << (count == 1 ? "; there is " : ", ") << other;
    return error;
  }
  return success();
}
