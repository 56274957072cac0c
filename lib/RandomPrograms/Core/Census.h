//===- Census.h - What a set of programs does when it runs ----------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_CORE_CENSUS_H
#define FGG_LIB_RANDOMPROGRAMS_CORE_CENSUS_H

#include "mlir/IR/BuiltinOps.h"

#include <array>
#include <vector>

namespace mlir::fgg::calculus {

/// Shows that random programs are not trivial. A feature counts only where a
/// run enters the method that has it.
class Census {
public:
  /// Runs a program of the core.
  void add(ModuleOp module, uint64_t maxSteps);

  void print(raw_ostream &os);

  enum Feature : uint8_t {
    FBoundCall,
    DictionaryCall,
    GenericInterfaceCall,
    DictionarySupertyping,
    PolymorphicRecursion,
    StructAssertion,
    InterfaceAssertion,
    FailedAssertion,
    FailedOnTypeArgs,
    Value,
    Unfinished,
    FeatureCount,
  };

private:
  uint64_t programs = 0;
  std::array<uint64_t, FeatureCount> counts = {};
  /// Of the runs that end.
  std::vector<uint64_t> lengths;
};

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_RANDOMPROGRAMS_CORE_CENSUS_H
