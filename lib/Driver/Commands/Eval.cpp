//===- Eval.cpp - fgg eval ------------------------------------------------===//

#include "lib/Calculus/TermPrinter.h"
#include "lib/Calculus/TermTyping.h"
#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::calculus;
namespace cl = llvm::cl;

/// Prints how the run ended, and returns the exit status.
static int report(const Program &program, const Outcome &outcome) {
  llvm::outs().flush();
  switch (outcome.kind) {
  case Outcome::Kind::Value:
    printTerm(program, outcome.term, llvm::outs());
    llvm::outs() << '\n';
    return 0;
  case Outcome::Kind::Panic:
    llvm::errs() << "panic: " << outcome.panic << '\n';
    return 2;
  case Outcome::Kind::Stuck:
    return toExitStatus(reportError("no rule applies to " +
                                    describeTerm(program, outcome.term)));
  case Outcome::Kind::Unfinished:
    return toExitStatus(reportError("no value after " + Twine(outcome.steps) +
                                    " steps; --max-steps sets the bound"));
  }
  llvm_unreachable("unknown outcome");
}

int fgg::evalCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  cl::opt<bool> trace(
      "trace", cl::desc("Print each step, with its rule and its redex marked"));
  cl::opt<bool> checkTypes(
      "check-types", cl::desc("Check preservation and progress at each step"));
  cl::opt<uint64_t> maxSteps(
      "max-steps", cl::value_desc("n"), cl::init(10'000'000),
      cl::desc("Stop after this many steps (default: 10000000)"));
  input.printResult.setHiddenFlag(cl::Hidden);
  lowering.optLevel.setHiddenFlag(cl::Hidden);
  lowering.strategy.setDescription("Reduce this strategy's output");
  commandLine.parse();

  Compilation compilation;
  if (failed(compilation.load(input)) || failed(compilation.requireMain()) ||
      (lowering.isExplicit() && failed(compilation.runStrategy(lowering))))
    return 1;
  if (!compilation.getModule().lookupSymbol<fg::FuncOp>("main"))
    return toExitStatus(reportError("eval needs the fg and fgg dialects"));
  TermProgram program(compilation.getModule());
  if (const std::optional<NonCore> &found = program.getNonCore()) {
    InFlightDiagnostic error =
        emitError(found->loc) << "the calculus has no rule for " << found->what;
    error.attachNote(UnknownLoc::get(found->loc.getContext()))
        << (lowering.isExplicit()
                ? "`fgg eval` takes only a translation that is Featherweight "
                  "Go, as those of mono and dict-paper are"
                : "`fgg run` runs this program; `fgg eval` takes the papers' "
                  "calculus, with a main that ends in `_ = e`");
    return 1;
  }

  Machine machine(program.getTerms(), program.getMain());
  TermTyping typing(program);
  bool isWellTyped = !checkTypes || typing.typeOf(program.getMain());
  uint64_t step = 0;
  auto observe = [&](const Reduction &reduction) {
    ++step;
    if (trace) {
      llvm::outs() << llvm::formatv("{0,4} {1,-10} ", step,
                                    reduction.panics() ? "panic"
                                                       : reduction.rule);
      printState(program.getProgram(), machine, llvm::outs());
      llvm::outs() << '\n';
    }
    if (checkTypes)
      isWellTyped = succeeded(typing.checkStep(machine.getFocus(), reduction));
    return isWellTyped;
  };
  Outcome outcome = run(program, machine, isWellTyped ? maxSteps : 0, observe);
  if (isWellTyped)
    return report(program.getProgram(), outcome);
  llvm::outs().flush();
  return toExitStatus(reportError("type safety fails at step " + Twine(step) +
                                  ": " + typing.getError()));
}
