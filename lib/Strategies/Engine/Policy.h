//===- Policy.h - What a strategy tells the engine ------------------------===//
//
// The engine rewrites a program from its roots, on demand. Each generic
// declaration gets one copy for each way that its type arguments are treated:
//
//   func Id[T any](x T) T     exact:  func Id_int(x int) int
//                             erased: func Id(x box) box
//
// A policy says which arguments are erased, and supplies the witness that does
// what erased code cannot do by itself.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_POLICY_H
#define FGG_LIB_STRATEGIES_ENGINE_POLICY_H

#include "lib/Analysis/TypeFlow.h"
#include "lib/Strategies/Options.h"

#include <limits>
#include <memory>

namespace mlir::fgg {

class Lowering;
class Sharing;
class Witness;

enum class Treatment : uint8_t { Exact, Erased };

class Policy {
public:
  virtual ~Policy() = default;

  /// Gives a plugin's policy the user's flags, before anything else. They can
  /// only tighten what its constructor has chosen.
  virtual void applyOptions(const StrategyOptions &flags) {
    instanceLimit = std::min(instanceLimit, flags.instanceLimit);
  }

  /// Builds the graph, whose reach says which methods of a type may get a copy.
  /// `Reach::Called` is only for a policy that erases nothing in this program.
  virtual std::unique_ptr<TypeFlow> analyze(const Program &program) {
    return std::make_unique<TypeFlow>(program, Reach::Named);
  }

  /// Looks at the program before anything is rewritten, and may refuse it.
  virtual LogicalResult prepare(const TypeFlow &flow) { return success(); }

  /// How `param` treats the arguments that have this head. Whatever an erased
  /// parameter flows into is erased too, whatever the answer for it is, and so
  /// is a function's parameter whose bound mentions it.
  virtual Treatment treat(const FlowNode &param, Type head) const = 0;

  /// What a function's parameter always is in terms of its others, or null. It
  /// is then replaced by that, and must not be treated as erased.
  virtual Type getImpliedArgument(const FlowNode &param) const { return {}; }

  /// Called only if something is erased.
  virtual std::unique_ptr<Witness> createWitness(Lowering &lowering) const;

  /// For a policy that erases nothing, lets exact instances share bodies.
  virtual std::unique_ptr<Sharing> createSharing(Lowering &lowering) const;

  /// Looks at the finished rewriting, before it replaces the input.
  virtual void review(Lowering &lowering) const {}

  /// For a policy whose instances nothing else bounds.
  unsigned instanceLimit = std::numeric_limits<unsigned>::max();
};

/// Why nothing is erased in an open module.
inline constexpr StringLiteral kErasureNeedsClosedModule =
    "erased code cannot share values with packages that Go compiles, so it can "
    "only use the standard packages that are built into fgg";

/// Replaces the contents of `module` by a program without generics.
LogicalResult removeGenerics(ModuleOp module, Policy &policy);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_POLICY_H
