//===- Bisimulation.h - A program and its translation, step by step -------===//
//
// Both programs run, and each source step is matched with target steps. The
// whole terms are related at the start. After that a step changes only the
// redex, so relating the two redexes and what they become keeps the whole terms
// related, at a cost that does not depend on the context.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CALCULUS_BISIMULATION_H
#define FGG_LIB_CALCULUS_BISIMULATION_H

#include "lib/Calculus/TermTyping.h"

namespace mlir::fgg::calculus {

/// Where a translation and its source part ways.
struct Difference {
  /// The source's step, from 1. It is 0 for the terms that they start with.
  uint64_t step;
  std::string reason;
  /// Both terms, with their redexes marked.
  std::string source, target;
};

struct Comparison {
  /// Of the source, as far as it ran.
  Outcome outcome;
  uint64_t targetSteps = 0;
  std::optional<Difference> difference;
};

/// Operational correspondence for the formal dictionary-passing translation.
Comparison compareUpToDictionaries(TermProgram &source, TermProgram &target,
                                   uint64_t maxSteps);

/// The bisimulation of monomorphisation: one target step for each source step.
Comparison compareInLockStep(TermProgram &source, TermProgram &target,
                             uint64_t maxSteps);

/// For two programs whose outcomes differ: the first step at which they do
/// different things, leaving aside type arguments and assertions that succeed.
Difference findFirstDifference(TermProgram &source, TermProgram &target,
                               uint64_t maxSteps);

/// What the bisimulations share.
class Bisimulation {
public:
  Bisimulation(TermProgram &source, TermProgram &target)
      : source(source), target(target), sourceTyping(source) {}
  virtual ~Bisimulation() = default;

  Comparison check(uint64_t maxSteps);

protected:
  /// Whether two terms are related, given `areRelated` for their parts.
  virtual bool relate(const Term *ofSource, const Term *ofTarget) = 0;

  /// What `relate` sees of a target term.
  virtual const Term *normalize(const Term *ofTarget) { return ofTarget; }

  /// Whether the target takes this step on its own, before the matching one.
  virtual bool isSilent(const Term *ofTarget) { return false; }

  /// The target's answer to the source's step at `ofSource`.
  virtual Reduction answer(const Term *ofSource, const Term *ofTarget) {
    return reduceTarget(ofTarget);
  }

  bool areRelated(const Term *ofSource, const Term *ofTarget);
  bool areRelated(ArrayRef<const Term *> ofSource,
                  ArrayRef<const Term *> ofTarget);
  Reduction reduceTarget(const Term *redex);

  /// Records the first reason, and returns false.
  bool fail(const Twine &why);
  std::string showSource(const Term *term) const;
  std::string showTarget(const Term *term) const;

  /// How many steps the target may take in a row without the source.
  static constexpr uint64_t kMaxSilentSteps = 1'000'000;

  TermProgram &source, &target;
  TermTyping sourceTyping;

private:
  bool takeSilentSteps(Machine &machine);
  bool matchStep(const Term *redex, const Reduction &reduction,
                 Machine &machine);

  DenseSet<std::pair<const Term *, const Term *>> related;
  uint64_t targetSteps = 0;
  std::string reason;
};

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_BISIMULATION_H
