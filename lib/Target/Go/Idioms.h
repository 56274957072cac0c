//===- Idioms.h - Groups of ops that one Go statement writes --------------===//

#ifndef FGG_LIB_TARGET_GO_IDIOMS_H
#define FGG_LIB_TARGET_GO_IDIOMS_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/TypeEnv.h"

#include <optional>

namespace mlir::fgg::go {

/// Whether Go's compiler accepts the assertion from one type to the other.
bool isPlausibleAssertion(const TypeEnv &env, Type from, Type to);

/// Whether `op` is written `v, ok := ...`.
bool hasOkResult(Operation *op);

/// Whether `op` gives several values in Go: a call, or a form with `, ok`.
bool isTuple(Operation *op);

/// The op whose results are exactly `values`, which it alone uses; or null.
Operation *getForwardedTuple(ValueRange values);

/// If `store`, a store to an address or a map, has the form `x op= y`, the op
/// that reads `x`; otherwise null.
Operation *matchUpdate(Operation *store);

/// The stores that follow `first` and belong to one assignment with it, as in
/// `a, b = b, a`: their values and the operands of their addresses were all
/// computed before. `isFree` says which ops print as no statement of their own.
SmallVector<fg::StoreOp, 2>
matchAssignment(fg::StoreOp first, function_ref<bool(Operation *)> isFree);

/// The closure of `var results; func() {...}(); return results`, or null.
fg::ClosureOp matchNamedResults(Block &body);

/// The call of a closure that only forwards its arguments to `x.m`, or null.
Operation *matchMethodValue(fg::ClosureOp op);

/// A switch whose clauses all test one value.
struct TaggedSwitch {
  struct Clause {
    /// Comparisons with the tag, or `fg.try_assert` and `fg.is_nil` ops on it.
    SmallVector<Operation *, 1> tests;
    /// The op in a type switch's body that gives the tag at the clause's type:
    /// an assertion, or a variable that holds the tag as it is. May be null.
    Operation *binding = nullptr;
  };
  Value tag;
  bool isTypeSwitch = false;
  SmallVector<Clause, 0> clauses;
  /// How often the tests and the bindings use the tag.
  unsigned tagUses = 0;
};

/// Matches a switch that Go accepts with a tag. `isExpression` says whether a
/// condition prints as one expression.
std::optional<TaggedSwitch>
matchTaggedSwitch(fg::SwitchOp op, const TypeEnv &env,
                  function_ref<bool(Region &)> isExpression);

/// What a region that ends in `fg.yield` gives.
inline Value getYielded(Region &region) {
  return cast<fg::YieldOp>(region.front().back()).getValue();
}

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_IDIOMS_H
