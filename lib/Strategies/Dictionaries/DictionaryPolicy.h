//===- DictionaryPolicy.h - Strategies that pass dictionaries -------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYPOLICY_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYPOLICY_H

#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

class SupportLibrary;

/// A policy whose erased parameters get dictionaries. What is left to decide is
/// `treat`.
class DictionaryPolicy : public Policy {
public:
  /// Without `typeReps`, assertions ignore erased type arguments.
  explicit DictionaryPolicy(bool typeReps = true);
  ~DictionaryPolicy() override;

  std::unique_ptr<Witness> createWitness(Lowering &lowering) const override;

private:
  bool typeReps;
  std::unique_ptr<SupportLibrary> library;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYPOLICY_H
