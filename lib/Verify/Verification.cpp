//===- Verification.cpp - Checking one translation of one program ---------===//

#include "lib/Verify/Verification.h"

#include "lib/Calculus/TermPrinter.h"
#include "lib/Strategies/Passes.h"
#include "lib/Support/Generics.h"
#include "mlir/IR/Verifier.h"

#include "dialects/Typing/Linkage.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::calculus;

/// A value that shares its parts can be exponentially larger as text.
static constexpr uint64_t kMaxValueBytes = 1 << 20;
/// How many steps an output may take for each of the source's.
static constexpr uint64_t kMaxSlowdown = 1000;

static constexpr StringLiteral kReduction = "the source's reduction";

/// Runs the passes that `build` adds on a copy. Null if either fails.
static OwningOpRef<ModuleOp>
applyPasses(ModuleOp source, function_ref<LogicalResult(PassManager &)> build) {
  auto passes = PassManager::on<ModuleOp>(source.getContext(),
                                          PassManager::Nesting::Implicit);
  passes.enableVerifier(false);
  OwningOpRef<ModuleOp> target = source.clone();
  if (failed(build(passes)) || failed(applyPassManagerCLOptions(passes)) ||
      failed(passes.run(*target)))
    return nullptr;
  return target;
}

Translation::Translation(StringRef name, const Pipeline &addPasses)
    : name(name), apply([addPasses](ModuleOp source) {
        return applyPasses(source, addPasses);
      }),
      mayHideTypeArgs(true), mayStayGeneric(true) {}

Translation Translation::atRandom() {
  Translation translation("fgg-erase-at-random", [](PassManager &passes) {
    passes.addPass(createRandomPass());
    return success();
  });
  translation.mayHideTypeArgs = translation.mayStayGeneric = false;
  // Its output has to be compiled, which costs far more than reducing it.
  translation.batchInterval = 10;
  return translation;
}

Translation::Translation(const Strategy &strategy,
                         const StrategyOptions &options)
    : Translation(strategy.name, [&strategy, options](PassManager &passes) {
        strategy.buildPipeline(passes, options);
        return success();
      }) {
  if (name == "dict-paper") {
    bisimulate = compareUpToDictionaries;
    theorem = "bisimulation up to dictionary resolution";
  } else if (name == "mono") {
    bisimulate = compareInLockStep;
    theorem = "lock-step bisimulation";
  }
  mayHideTypeArgs = strategy.hidesTypeArgs;
  mayStayGeneric = false;
}

static void reportDifference(const Twine &text, Verdict &verdict) {
  verdict.kind = Verdict::Kind::Differs;
  verdict.lines.push_back(("difference: " + text).str());
}

static void addSteps(const Difference &difference, Verdict &verdict) {
  verdict.lines.push_back("  source: " + difference.source);
  verdict.lines.push_back("  target: " + difference.target);
}

static std::string describeStep(const Difference &difference) {
  return (difference.step ? "at step " + std::to_string(difference.step)
                          : "before the first step") +
         ", " + difference.reason;
}

/// Type preservation. Gives null unless that holds.
OwningOpRef<ModuleOp> Verifier::translate(ModuleOp source,
                                          Verdict &verdict) const {
  OwningOpRef<ModuleOp> target = translation.apply(source);
  if (!target) {
    verdict.kind = Verdict::Kind::Refused;
    return nullptr;
  }
  std::string fault;
  ScopedDiagnosticHandler keep(source.getContext(), [&](Diagnostic &error) {
    if (fault.empty())
      fault = error.str();
  });
  if (failed(verify(*target))) {
    reportDifference("the output is not well typed: " + fault, verdict);
  } else if (!hasMain(*target)) {
    reportDifference("the output has no main in the fg dialect", verdict);
  } else if (!translation.mayStayGeneric && findGenericOp(*target)) {
    reportDifference("the output is still generic", verdict);
  } else {
    constexpr StringLiteral line =
        "type preservation: the output is well typed";
    if (!llvm::is_contained(verdict.lines, line))
      verdict.lines.emplace_back(line);
    return target;
  }
  return nullptr;
}

//===----------------------------------------------------------------------===//
// Steps
//===----------------------------------------------------------------------===//

void Verifier::checkSteps(ModuleOp module, TermProgram &source,
                          Verdict &verdict) const {
  OwningOpRef<ModuleOp> translated = translate(module, verdict);
  if (!translated)
    return;
  TermProgram target(*translated);
  if (target.getNonCore())
    return reportDifference(
        "the output is not FG: it has " + target.getNonCore()->what, verdict);

  Comparison result = translation.bisimulate(source, target, options.maxSteps);
  if (result.difference) {
    reportDifference(describeStep(*result.difference), verdict);
    return addSteps(*result.difference, verdict);
  }
  const Outcome &outcome = result.outcome;
  bool isPanic = outcome.kind == Outcome::Kind::Panic;
  verdict.lines.push_back(llvm::formatv(
      "{0}: holds for {1} steps, which the output makes in {2}",
      translation.theorem, outcome.steps + isPanic, result.targetSteps));
  if (isPanic)
    verdict.lines.emplace_back("error preservation: both panic at that step");
  else if (outcome.kind == Outcome::Kind::Value)
    verdict.lines.emplace_back(
        "value preservation: the output's value is the source's, translated");
  else
    verdict.lines.emplace_back("neither has ended; --max-steps sets the bound");
  if (source.getTerms().hasTermOf(Form::Apply) ||
      source.getTerms().hasTermOf(Form::If))
    verdict.lines.emplace_back("beyond the formal core: the proofs do not "
                               "cover plain functions and `if`");
}

//===----------------------------------------------------------------------===//
// Outcomes
//===----------------------------------------------------------------------===//

/// Drops the addresses in `text`, and if asked the `[...]` after each name.
static std::string normalize(StringRef text, bool dropsTypeArgs) {
  constexpr size_t minAddressDigits = 6;
  std::string result;
  unsigned depth = 0;
  while (!text.empty()) {
    size_t digits = text.starts_with("0x")
                        ? text.drop_front(2).take_while(llvm::isHexDigit).size()
                        : 0;
    char c = text.front();
    text = text.drop_front(digits >= minAddressDigits ? 2 + digits : 1);
    bool followsName = !result.empty() &&
                       (llvm::isAlnum(result.back()) ||
                        !llvm::isASCII(result.back()) || result.back() == '_');
    if (c == '[' && (depth || (dropsTypeArgs && followsName &&
                               !StringRef(result).ends_with("map"))))
      ++depth;
    else if (depth)
      depth -= c == ']';
    else
      result += c;
  }
  return result;
}

/// A failed assertion's message names static types, which the calculus forgets
/// and a translation may change.
static StringRef dropConversionMessage(StringRef errors) {
  return errors.split("panic: interface conversion").first;
}

bool Verifier::agree(const Behaviour &expected, const Behaviour &actual) const {
  auto areEqual = [&](StringRef lhs, StringRef rhs) {
    return lhs == rhs || normalize(lhs, translation.mayHideTypeArgs) ==
                             normalize(rhs, translation.mayHideTypeArgs);
  };
  if (!expected.status || !actual.status)
    return expected.status == actual.status;
  // A reduction gives no message.
  bool comparesErrors =
      !expected.errors.empty() || expected.status != Behaviour::kPanicStatus;
  return expected.status == actual.status &&
         areEqual(expected.output, actual.output) &&
         (!comparesErrors || areEqual(dropConversionMessage(expected.errors),
                                      dropConversionMessage(actual.errors)));
}

/// Makes two different texts start at their first different line. Returns how
/// many lines went.
static size_t dropSharedLines(std::string &lhs, std::string &rhs) {
  size_t same = std::ranges::mismatch(lhs, rhs).in1 - lhs.begin();
  size_t length = lhs == rhs ? 0 : StringRef(lhs).rfind('\n', same) + 1;
  size_t lines = StringRef(lhs).take_front(length).count('\n');
  lhs.erase(0, length);
  rhs.erase(0, length);
  return lines;
}

bool Verifier::conclude(const Behaviour &expected, const Behaviour &actual,
                        StringRef reference, const Twine &how,
                        Verdict &verdict) const {
  if (!agree(expected, actual)) {
    reportDifference(
        "the output, " + how + ", does not agree with " + reference, verdict);
    Behaviour source = expected, target = actual;
    if (size_t lines = dropSharedLines(source.output, target.output))
      verdict.lines.push_back(
          llvm::formatv("  after line {0} of the output,", lines));
    verdict.lines.push_back("  the source " + source.describe());
    verdict.lines.push_back("  the target " + target.describe());
    return false;
  }
  bool hidesTypeArgs =
      normalize(expected.output, false) != normalize(actual.output, false);
  verdict.lines.push_back(
      (!expected.status
           ? "neither the output, " + how + ", nor " + reference +
                 " ends in time, so nothing else was compared"
           : "value, output and panic: the output, " + how + ", agrees with " +
                 reference +
                 (hidesTypeArgs ? ", but does not show type arguments" : ""))
          .str());
  return true;
}

/// What a program that prints its value would show.
static Behaviour toBehaviour(TermProgram &program, const Outcome &outcome) {
  if (outcome.kind == Outcome::Kind::Unfinished)
    return {};
  if (outcome.kind != Outcome::Kind::Value)
    return {outcome.kind == Outcome::Kind::Panic ? Behaviour::kPanicStatus : -1,
            ""};
  Behaviour result{0, ""};
  llvm::raw_string_ostream os(result.output);
  printTerm(program.getProgram(), outcome.term, os, Notation::GoSyntax,
            kMaxValueBytes);
  return result;
}

static Outcome runMain(TermProgram &program, uint64_t maxSteps) {
  Machine machine(program.getTerms(), program.getMain());
  return run(program, machine, maxSteps);
}

/// `module` prints its value.
void Verifier::checkOutcome(ModuleOp module, TermProgram &source,
                            Verdict &verdict) const {
  OwningOpRef<ModuleOp> translated = translate(module, verdict);
  if (!translated)
    return;
  Outcome outcome = runMain(source, options.maxSteps);
  Behaviour expected = toBehaviour(source, outcome);
  if (!expected.status || expected.output.size() > kMaxValueBytes) {
    verdict.lines.push_back(
        expected.status
            ? "the source's value is too large to print, so it was not compared"
            : llvm::formatv("the source has not ended after {0} steps, so its "
                            "outcome was not compared",
                            outcome.steps)
                  .str());
    return;
  }

  if (!options.forcesBackend) {
    TermProgram target(*translated);
    if (!target.getNonCore()) {
      Outcome reached = runMain(target, (outcome.steps + 1) * kMaxSlowdown);
      if (conclude(expected, toBehaviour(target, reached), kReduction,
                   "reduced", verdict))
        return;
      Difference first = findFirstDifference(source, target, options.maxSteps);
      verdict.lines.push_back("first " + describeStep(first));
      return addSteps(first, verdict);
    }
  }
  verdict.pending = {std::move(translated), expected, kReduction.str()};
}

std::optional<Verdict>
Verifier::checkCore(ModuleOp source, std::optional<NonCore> &nonCore) const {
  bool prints = findResultPrint(source).has_value();
  OwningOpRef<ModuleOp> copy = source.clone();
  removeResultPrint(*copy);

  Verdict verdict;
  if (translation.bisimulate) {
    TermProgram program(*copy);
    if ((nonCore = program.getNonCore()))
      return std::nullopt;
    // The theorems are about expressions, and say nothing of printing.
    if (!program.hasTemporaries()) {
      checkSteps(*copy, program, verdict);
      if (!verdict.holds() || (!prints && !options.forcesBackend))
        return verdict;
    }
  }
  addResultPrint(*copy);
  TermProgram program(*copy);
  if ((nonCore = program.getNonCore()))
    return std::nullopt;
  checkOutcome(*copy, program, verdict);
  return verdict;
}

void Verifier::checkAgainst(ModuleOp source, Behaviour expected,
                            StringRef reference, Verdict &verdict) const {
  if (OwningOpRef<ModuleOp> target = translate(source, verdict)) {
    verdict.pending = {std::move(target), std::move(expected), reference.str()};
    finish(verdict);
  }
}

void Verifier::finish(Verdict &verdict) const {
  std::optional<Verdict::PendingRun> pending =
      std::exchange(verdict.pending, {});
  if (!pending)
    return;
  FailureOr<Behaviour> actual = failure();
  if (succeeded(requireNoGenerics(*pending->target)))
    actual = execute(*pending->target, options.execution);
  if (failed(actual))
    verdict.kind = Verdict::Kind::Failed;
  else
    conclude(pending->expected, *actual, pending->reference,
             "run on the " + options.execution.backend->name + " backend",
             verdict);
}
