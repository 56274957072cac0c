//===- DictPolicy.cpp - One body for each function ------------------------===//

#include "lib/Strategies/Dict/DictPolicy.h"

#include "lib/Analysis/KnownArguments.h"
#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
class DictPolicy : public DictionaryPolicy {
public:
  using DictionaryPolicy::DictionaryPolicy;

  std::unique_ptr<TypeFlow> analyze(const Program &program) override {
    return analyzeKeepingLayouts(program);
  }

  LogicalResult prepare(const TypeFlow &flow) override {
    const Program &program = flow.getProgram();
    // Without `main`, any argument may yet arrive.
    if (options.closedWorld &&
        (program.isOpen() ||
         program.lookupFunc(StringAttr::get(program.getContext(), "main"))))
      known.emplace(flow);
    hasBoxedLayouts = flow.getReach() == Reach::Named;
    return success();
  }

  Treatment treat(const FlowNode &param, Type) const override {
    return known && (!known->varies(param) || getImpliedArgument(param))
               ? Treatment::Exact
               : Treatment::Erased;
  }

  /// Only boxed layouts gain by it.
  Type getImpliedArgument(const FlowNode &param) const override {
    return known && hasBoxedLayouts ? known->getImplied(param) : Type();
  }

private:
  std::optional<KnownArguments> known;
  bool hasBoxedLayouts = false;
};
} // namespace

std::unique_ptr<Policy> fgg::createDictPolicy(const StrategyOptions &options) {
  return std::make_unique<DictPolicy>(
      DictionaryOptions{options.typeReps, options.closedWorld});
}
