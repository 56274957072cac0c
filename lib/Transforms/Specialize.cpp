//===- Specialize.cpp - A copy of a function for each of its callees ------===//
//
//   Sort(people, byName)      Sort.1(people, byName)
//   Sort(people, byAge)  =>   Sort.2(people, byAge)
//
// The copies are alike. But only one function reaches `less` in each, and in
// the copies of what it passes `less` on to, which is all that devirtualisation
// needs. Captured values still come with the closure.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Units.h"
#include "lib/Analysis/Calls.h"
#include "lib/Analysis/Targets.h"
#include "lib/Support/Generics.h"
#include "lib/Support/Ops.h"
#include "lib/Transforms/GrowthBudget.h"
#include "lib/Transforms/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_SPECIALIZEPASS
#include "lib/Transforms/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

namespace {

constexpr unsigned maxCopies = 8;

/// A target or null for each parameter.
using Targets = SmallVector<Target, 4>;

class Specializer {
public:
  Specializer(ModuleOp module, Program &program, unsigned ops)
      : program(program), symbols(module), sites(program), budget(ops) {}

  void specialize(CallOp call);

private:
  struct Copy {
    Targets targets;
    FuncOp func;
  };

  Target getTarget(Value arg) const;
  FuncOp createCopy(FuncOp original, const Targets &targets);

  Program &program;
  SymbolTable symbols;
  const CallSites sites;
  GrowthBudget budget;
  DenseMap<Operation *, SmallVector<Copy, 1>> copies;
  DenseMap<Operation *, Operation *> originals;
  DenseMap<Value, Target> targetsOfParams;
};

} // namespace

Target Specializer::getTarget(Value arg) const {
  Target known = getKnownTarget(program, arg);
  return known ? known : targetsOfParams.lookup(stripConversions(program, arg));
}

FuncOp Specializer::createCopy(FuncOp original, const Targets &targets) {
  // The original's calls may have been redirected already; `specialize` looks
  // through that.
  FuncOp copy = original.clone();
  copy.removeMethodAttr();
  copy.removePackageAttr();
  makeLocalToUnit(copy);
  copy.setSymName(
      (original.getSymName() + "." + Twine(copies[original].size() + 1)).str());
  symbols.insert(copy, original->getIterator());
  program.add(copy);

  copies[original].push_back({targets, copy});
  originals[copy] = original;
  for (auto [param, target] :
       llvm::zip_equal(copy.getBodyRegion().getArguments(), targets))
    targetsOfParams[param] = target;
  return copy;
}

void Specializer::specialize(CallOp call) {
  auto getOriginal = [&](FuncOp func) {
    return cast<FuncOp>(originals.lookup_or(func, func));
  };
  FuncOp callee = getOriginal(getCallee(program, call.getCalleeAttr()));
  if (callee.getBodyRegion().empty())
    return;
  Targets targets;
  for (auto [param, arg] :
       llvm::zip_equal(callee.getBodyRegion().getArguments(), call.getArgs()))
    targets.push_back(sites.isCalled(param) ? getTarget(arg) : Target());
  if (llvm::all_of(targets, [](Target target) { return target.isNull(); }))
    return;

  for (Copy &copy : copies[callee])
    if (copy.targets == targets)
      return call.setCallee(copy.func.getSymName());
  // Recursion that makes a new closure at each level would use up the copies.
  if (callee != getOriginal(call->getParentOfType<FuncOp>()) &&
      copies[callee].size() < maxCopies &&
      budget.spend(callee, countOps(callee)))
    call.setCallee(createCopy(callee, targets).getSymName());
}

namespace {
struct Specialize : fgg::impl::SpecializePassBase<Specialize> {
  using Base::Base;

  void runOnOperation() override {
    if (failed(requirePlainProgram(getOperation(), "specialisation")))
      return signalPassFailure();
    Program program(getOperation());
    Specializer specializer(getOperation(), program, budget);
    forEachReachable(getOperation(), program, [&](Operation *op) {
      op->walk([&](CallOp call) { specializer.specialize(call); });
    });
  }
};
} // namespace
