//===- DictionaryPolicy.h - Strategies that pass dictionaries -------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYPOLICY_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYPOLICY_H

#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

class SupportLibrary;

struct DictionaryOptions {
  /// Whether assertions see erased type arguments.
  bool typeReps = true;
  /// Whether code may rely on which types reach a parameter.
  bool closedWorld = true;
};

/// A policy whose erased parameters get dictionaries. What is left to decide is
/// `treat`.
class DictionaryPolicy : public Policy {
public:
  explicit DictionaryPolicy(DictionaryOptions options = {});
  ~DictionaryPolicy() override;

  void applyOptions(const StrategyOptions &flags) override {
    Policy::applyOptions(flags);
    options.typeReps &= flags.typeReps;
    options.closedWorld &= flags.closedWorld;
  }

  bool assumesClosedWorld() const override { return options.closedWorld; }
  std::unique_ptr<Witness> createWitness(Lowering &lowering) const override;
  std::unique_ptr<Sharing> createSharing(Lowering &lowering) const override;

protected:
  /// An `analyze` for a policy that keeps this witness. Its reach is
  /// `Reach::Named` only if the program may need boxed layouts.
  static std::unique_ptr<TypeFlow>
  analyzeKeepingLayouts(const Program &program);

  DictionaryOptions options;

private:
  friend class DictionaryWitness;

  std::unique_ptr<SupportLibrary> library;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYPOLICY_H
