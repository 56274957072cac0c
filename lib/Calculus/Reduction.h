//===- Reduction.h - The small-step semantics of FG and FGG ---------------===//

#ifndef FGG_LIB_CALCULUS_REDUCTION_H
#define FGG_LIB_CALCULUS_REDUCTION_H

#include "lib/Calculus/TermProgram.h"

#include <vector>

namespace mlir::fgg::calculus {

/// What becomes of a redex.
struct Reduction {
  /// The rule that applies, or that a panic or a stuck term fails.
  StringRef rule;
  /// Null if the redex panics or is stuck.
  const Term *contractum = nullptr;
  /// The message, if it panics.
  std::string panic = {};

  bool panics() const { return !panic.empty(); }
  /// No well-typed term is.
  bool isStuck() const { return !contractum && !panics(); }
};

/// Applies a rule to a term whose strict operands are values.
Reduction reduce(TermProgram &program, const Term *redex);

/// r-context. Holds a term as E[e], with the context as a stack of frames. A
/// step replaces e and looks for the next redex from there, so its cost does
/// not depend on E.
class Machine {
public:
  Machine(TermStore &terms, const Term *term) : terms(terms) { replace(term); }

  /// The redex, or the whole term once that is a value.
  const Term *getFocus() const { return focus; }
  bool isDone() const { return focus->isValue; }

  /// Puts `term` in the hole, and moves to the next redex.
  void replace(const Term *term);

  size_t getDepth() const { return frames.size(); }

  /// A term of the context. Operand `hole` leads to the focus, and only its
  /// head is up to date.
  struct Layer {
    const Head &head;
    SmallVector<const Term *> operands;
    unsigned hole;
  };
  /// Layer 0 is the outermost.
  Layer getLayer(size_t depth) const;

private:
  struct Frame {
    const Term *term;
    /// Where the values of its first operands start in `values`.
    size_t base;
  };

  TermStore &terms;
  std::vector<Frame> frames;
  std::vector<const Term *> values;
  const Term *focus = nullptr;
};

/// How a run ends.
struct Outcome {
  enum class Kind : uint8_t { Value, Panic, Stuck, Unfinished };
  Kind kind = Kind::Unfinished;
  uint64_t steps = 0;
  /// The value, or the redex that the run stopped at.
  const Term *term = nullptr;
  std::string panic = {};
};

/// Reduces up to `maxSteps` times. `observe` sees each reduction before it is
/// made, and stops the run by returning false.
Outcome run(TermProgram &program, Machine &machine, uint64_t maxSteps,
            function_ref<bool(const Reduction &)> observe = {});

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_REDUCTION_H
