//===- Random.cpp - A policy that erases at random ------------------------===//
//
// Any policy has to give a correct program, and the real ones try few of the
// ways in which exact and erased code can meet. This one tries the others.
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Auto/CycleCuts.h"
#include "lib/Strategies/Dictionaries/DictionaryWitness.h"
#include "lib/Strategies/Instantiate/Copies.h"
#include "lib/Strategies/Passes.h"
#include "lib/Support/Ops.h"

#include <random>

namespace mlir::fgg {
#define GEN_PASS_DEF_RANDOMPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
class RandomPolicy : public DictionaryPolicy {
public:
  RandomPolicy(uint64_t seed, bool boxesAll)
      : boxesAll(boxesAll), random(seed) {}

  LogicalResult prepare(const TypeFlow &flow) override {
    cuts = CycleCuts(flow);
    uint64_t odds = uint64_t(1) << random() % 4;
    for (const FlowNode &node : flow.getNodes())
      for (Type origin : node.origins)
        if (random() % odds == 0)
          erased.insert({&node, getHead(origin)});
    return success();
  }

  Treatment treat(const FlowNode &param, Type head) const override {
    return cuts.erases(param, head) || erased.contains({&param, head})
               ? Treatment::Erased
               : Treatment::Exact;
  }

  std::unique_ptr<Witness> createWitness(Lowering &lowering) const override {
    if (boxesAll)
      return std::make_unique<DictionaryWitness>(lowering, *this);
    return DictionaryPolicy::createWitness(lowering);
  }

private:
  bool boxesAll;
  std::mt19937_64 random;
  CycleCuts cuts;
  DenseSet<std::pair<const FlowNode *, Type>> erased;
};

struct Random : fgg::impl::RandomPassBase<Random> {
  using Base::Base;

  void runOnOperation() override {
    // One seed should not make the same choices in every program.
    uint64_t ownSeed = seed << 32 | countOps(getOperation());
    // A bound on the copies ends those of a polymorphic recursion.
    std::mt19937_64 random(~ownSeed);
    uint64_t copiesLeft = random() % 2 ? random() % 100 : 0;
    auto choose = [&](const InstanceUse &) {
      bool isChosen = copiesLeft && random() % 2;
      copiesLeft -= isChosen;
      return isChosen;
    };
    RandomPolicy policy(ownSeed, boxed);
    if (failed(copyInstances(getOperation(), choose)) ||
        failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
