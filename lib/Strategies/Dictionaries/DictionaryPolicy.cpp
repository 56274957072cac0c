//===- DictionaryPolicy.cpp - Strategies that pass dictionaries -----------===//

#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"

#include "lib/Analysis/OpenFlow.h"
#include "lib/Strategies/Dictionaries/DictionaryWitness.h"
#include "lib/Strategies/Dictionaries/ErasedBodies.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct RuntimeTypeWitness final : DictionaryWitness {
  using DictionaryWitness::DictionaryWitness;

  bool keepsLayouts() const override { return true; }
};
} // namespace

DictionaryPolicy::DictionaryPolicy(DictionaryOptions options)
    : options(options), library(std::make_unique<SupportLibrary>()) {}

DictionaryPolicy::~DictionaryPolicy() = default;

std::unique_ptr<Witness>
DictionaryPolicy::createWitness(Lowering &lowering) const {
  return std::make_unique<RuntimeTypeWitness>(lowering, *this);
}

std::unique_ptr<Sharing>
DictionaryPolicy::createSharing(Lowering &lowering) const {
  return std::make_unique<ErasedBodies>(lowering);
}

std::unique_ptr<TypeFlow>
DictionaryPolicy::analyzeKeepingLayouts(const Program &program) {
  std::unique_ptr<TypeFlow> flow = analyzeExactFlow(program);
  if (!Growth(*flow).hasCycle() && findUnlistedDeclarations(*flow).empty())
    return flow;
  return std::make_unique<TypeFlow>(program, Reach::Named, flow->getOnDemand());
}
