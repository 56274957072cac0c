//===- Policy.h - What a strategy tells the engine ------------------------===//
//
// The engine rewrites a program from its roots, on demand. Each generic
// declaration gets one copy for each way that its type arguments are treated:
//
//   func Id[T any](x T) T     exact:  func Id_int(x int) int
//                             erased: func Id(x box) box
//
// A policy says which arguments are erased, and supplies what erased code
// cannot do by itself. Layout.h has what that means for data.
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

  /// How `param` treats the arguments that have this head. Where layouts are
  /// boxed, whatever an erased parameter flows into is erased too, and so is a
  /// function's parameter whose bound mentions it.
  virtual Treatment treat(const FlowNode &param, Type head) const = 0;

  /// What a function's parameter always is in terms of its others, or null. It
  /// is then replaced by that, and must not be treated as erased.
  virtual Type getImpliedArgument(const FlowNode &param) const { return {}; }

  /// How many instances of `function` get a copy, though `treat` erases them.
  virtual unsigned getSpareCopies(const FuncDecl &function) const { return 0; }

  /// Whether it chooses among the instances of `function` that `treat` erases,
  /// and whether one of those gets a copy all the same.
  virtual bool picksCopies(const FuncDecl &function) const { return false; }
  virtual bool isCopied(const FuncDecl &function, ArrayRef<Type> args) const {
    return false;
  }

  /// Whether the later stages may rely on which dictionaries exist.
  virtual bool assumesClosedWorld() const { return false; }

  /// Called only if something is erased.
  virtual std::unique_ptr<Witness> createWitness(Lowering &lowering) const;

  /// Lets instances whose types keep their layouts share bodies.
  virtual std::unique_ptr<Sharing> createSharing(Lowering &lowering) const;

  /// Looks at the finished rewriting, before it replaces the input.
  virtual void review(Lowering &lowering) const {}

  /// For a policy whose instances nothing else bounds.
  unsigned instanceLimit = std::numeric_limits<unsigned>::max();
};

/// Replaces the contents of `module` by a program in the dict and fg dialects.
LogicalResult convertToDict(ModuleOp module, Policy &policy);

/// The same, and then the stages that leave only fg.
LogicalResult removeGenerics(ModuleOp module, Policy &policy);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_POLICY_H
