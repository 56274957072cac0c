//===- Facts.h - What the rewriting learns about the whole program --------===//
//
// Whether a function needs a dictionary, say, depends on everything that it
// calls. Rather than predict that in a second analysis that must mirror the
// rewriting, the engine assumes that nothing is needed, notes what turns out to
// be, and starts again if it has acted on a wrong assumption. Facts only ever
// become true, so this ends, usually within a few rounds.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_FACTS_H
#define FGG_LIB_STRATEGIES_ENGINE_FACTS_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/DenseSet.h"

#include <tuple>

namespace mlir::fgg {

/// Identifies a kind of fact by its address.
struct FactKind {
  /// Whether taking every such fact as true costs only speed.
  bool mayBeAssumed = false;
};

class Facts {
public:
  /// The answer stays the same for the rest of the round.
  bool holds(const FactKind &kind, const void *subject = nullptr,
             unsigned index = 0) {
    Fact fact(&kind, subject, index);
    if (known.contains(fact) || (kind.mayBeAssumed && round >= patientRounds))
      return true;
    denied.insert(fact);
    return false;
  }

  /// Makes a fact true, from the next round if this one has denied it. Returns
  /// whether it is news.
  bool require(const FactKind &kind, const void *subject = nullptr,
               unsigned index = 0) {
    Fact fact(&kind, subject, index);
    return (denied.contains(fact) ? overturned : known).insert(fact).second;
  }

  /// Returns whether the round must be repeated.
  bool finishRound() {
    bool isStale = !overturned.empty();
    known.insert_range(overturned);
    overturned.clear();
    denied.clear();
    ++round;
    return isStale;
  }

private:
  using Fact = std::tuple<const FactKind *, const void *, unsigned>;
  static constexpr unsigned patientRounds = 8;

  DenseSet<Fact> known, denied, overturned;
  unsigned round = 0;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_FACTS_H
