//===- Bisimulation.cpp - A program and its translation, step by step -----===//

#include "lib/Calculus/Bisimulation.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Calculus/TermPrinter.h"

namespace mlir::fgg::calculus {

bool Bisimulation::fail(const Twine &why) {
  if (reason.empty())
    reason = why.str();
  return false;
}

std::string Bisimulation::showSource(const Term *term) const {
  return describeTerm(source.getProgram(), term);
}

std::string Bisimulation::showTarget(const Term *term) const {
  return describeTerm(target.getProgram(), term);
}

bool Bisimulation::areRelated(const Term *ofSource, const Term *ofTarget) {
  // A failure ends the check, so it need not be remembered.
  return !related.insert({ofSource, ofTarget}).second ||
         relate(ofSource, ofTarget) ||
         fail("the source has " + showSource(ofSource) +
              " where the target has " + showTarget(ofTarget));
}

bool Bisimulation::areRelated(ArrayRef<const Term *> ofSource,
                              ArrayRef<const Term *> ofTarget) {
  return llvm::equal(ofSource, ofTarget, [&](const Term *lhs, const Term *rhs) {
    return areRelated(lhs, rhs);
  });
}

Reduction Bisimulation::reduceTarget(const Term *redex) {
  ++targetSteps;
  return reduce(target, redex);
}

bool Bisimulation::takeSilentSteps(Machine &machine) {
  for (uint64_t count = 0; !machine.isDone() && isSilent(machine.getFocus());
       ++count) {
    if (count == kMaxSilentSteps)
      return fail("the target never reaches a step of the source");
    Reduction reduction = reduceTarget(machine.getFocus());
    if (!reduction.contractum)
      return fail("a step that the translation added fails");
    machine.replace(reduction.contractum);
  }
  return true;
}

static StringRef describeReduction(const Reduction &reduction) {
  if (reduction.contractum)
    return "goes on";
  return reduction.panics() ? "panics" : "is stuck";
}

/// Operational correspondence. Both programs are deterministic, so that each
/// source step has its target steps (a) also gives the converse (b), and so for
/// the two directions of panics (c and d).
bool Bisimulation::matchStep(const Term *redex, const Reduction &reduction,
                             Machine &machine) {
  if (failed(sourceTyping.checkStep(redex, reduction)))
    return fail("in the source, " + sourceTyping.getError());
  if (!takeSilentSteps(machine))
    return false;
  if (machine.isDone())
    return fail("the target has ended");
  if (!areRelated(redex, normalize(machine.getFocus())))
    return false;

  Reduction reply = answer(redex, machine.getFocus());
  if (describeReduction(reduction) != describeReduction(reply))
    return fail("the source " + describeReduction(reduction) +
                " and the target " + describeReduction(reply));
  if (!reply.contractum)
    return true;
  if (!areRelated(reduction.contractum, normalize(reply.contractum))) {
    reason = "after " + reduction.rule.str() + ", " + reason;
    return false;
  }
  machine.replace(reply.contractum);
  return true;
}

Comparison Bisimulation::check(uint64_t maxSteps) {
  Machine left(source.getTerms(), source.getMain());
  Machine right(target.getTerms(), target.getMain());
  Comparison result;
  uint64_t step = 0;
  if (!sourceTyping.typeOf(source.getMain())) {
    fail("in the source, " + sourceTyping.getError());
  } else if (areRelated(source.getMain(), normalize(target.getMain()))) {
    result.outcome = run(source, left, maxSteps, [&](const Reduction &next) {
      ++step;
      return matchStep(left.getFocus(), next, right);
    });
    // Value preservation: what is left to do in the target is silent.
    if (result.outcome.kind == Outcome::Kind::Value && takeSilentSteps(right)) {
      if (right.isDone())
        areRelated(left.getFocus(), right.getFocus());
      else
        fail("the source has ended");
    }
  }
  result.targetSteps = targetSteps;
  if (!reason.empty())
    result.difference = {step, reason, describeState(source.getProgram(), left),
                         describeState(target.getProgram(), right)};
  return result;
}

//===----------------------------------------------------------------------===//
// Monomorphisation
//===----------------------------------------------------------------------===//

namespace {
/// Terms are related if they have one shape and their types have the same
/// source names. The names of methods are the strategy's business: calling the
/// wrong one shows in the body that the call becomes.
class LockStep : public Bisimulation {
public:
  using Bisimulation::Bisimulation;

private:
  bool relate(const Term *ofSource, const Term *ofTarget) override {
    if (ofSource->form != ofTarget->form || ofSource->index != ofTarget->index)
      return false;
    if (ofSource->form == Form::Constant && ofSource->attr != ofTarget->attr)
      return false;
    if (llvm::is_contained({Form::Literal, Form::Assert, Form::Constant},
                           ofSource->form) &&
        !standsFor(ofTarget->type, ofSource->type))
      return false;
    return areRelated(ofSource->operands, ofTarget->operands);
  }

  bool standsFor(Type ofTarget, Type ofSource) {
    return !sameTypes.insert({ofSource, ofTarget}).second ||
           getRuntimeName(source.getProgram(), ofSource) ==
               getRuntimeName(target.getProgram(), ofTarget);
  }

  DenseSet<std::pair<Type, Type>> sameTypes;
};
} // namespace

Comparison compareInLockStep(TermProgram &source, TermProgram &target,
                             uint64_t maxSteps) {
  return LockStep(source, target).check(maxSteps);
}

//===----------------------------------------------------------------------===//
// Any translation
//===----------------------------------------------------------------------===//

namespace {
/// A run that stops at each step but an assertion that succeeds.
struct Walker {
  explicit Walker(TermProgram &program)
      : program(program), machine(program.getTerms(), program.getMain()) {}

  /// Moves to such a step, and says what it does.
  std::string findAction();
  bool advance();

  TermProgram &program;
  Machine machine;
  Reduction next;
  uint64_t steps = 0;
};
} // namespace

std::string Walker::findAction() {
  for (; !machine.isDone(); advance()) {
    const Term *redex = machine.getFocus();
    next = reduce(program, redex);
    if (!next.contractum)
      return describeReduction(next).str();
    if (redex->form == Form::Assert)
      continue;
    if (redex->form == Form::Apply)
      return "calls a function";
    std::string name =
        getRuntimeName(program.getProgram(), redex->operands[0]->type);
    return ("takes " + next.rule + " on " + StringRef(name).split('[').first)
        .str();
  }
  next = {};
  return "has a value";
}

bool Walker::advance() {
  if (!next.contractum)
    return false;
  machine.replace(next.contractum);
  ++steps;
  return true;
}

Difference findFirstDifference(TermProgram &source, TermProgram &target,
                               uint64_t maxSteps) {
  Walker left(source), right(target);
  std::string reason = "the outcomes differ";
  do {
    std::string ofSource = left.findAction(), ofTarget = right.findAction();
    if (ofSource != ofTarget) {
      reason = "the source " + ofSource + " and the target " + ofTarget;
      break;
    }
  } while (left.steps < maxSteps && left.advance() && right.advance());
  return {left.steps + !left.machine.isDone(), reason,
          describeState(source.getProgram(), left.machine),
          describeState(target.getProgram(), right.machine)};
}

} // namespace mlir::fgg::calculus
