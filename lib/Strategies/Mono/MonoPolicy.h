//===- MonoPolicy.h - The policy that erases nothing ----------------------===//

#ifndef FGG_LIB_STRATEGIES_MONO_MONOPOLICY_H
#define FGG_LIB_STRATEGIES_MONO_MONOPOLICY_H

#include "lib/Analysis/OpenFlow.h"
#include "lib/Strategies/Engine/Policy.h"

namespace mlir::fgg {

/// Every type argument is exact, so there must be finitely many.
class MonoPolicy : public Policy {
public:
  explicit MonoPolicy(unsigned limit) { instanceLimit = limit; }

  std::unique_ptr<TypeFlow> analyze(const Program &program) override {
    return analyzeExactFlow(program);
  }
  LogicalResult prepare(const TypeFlow &flow) override;
  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Exact;
  }

protected:
  /// Adds the note that names a strategy which refuses nothing.
  static LogicalResult suggestAnother(InFlightDiagnostic error);
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_MONO_MONOPOLICY_H
