//===- Auto.cpp - The auto strategy ---------------------------------------===//
//
// Every type argument is exact unless it closes a growing cycle, or its
// declaration has too many instances for its size. Only the argument that grows
// is erased, so the way into a cycle is still specialised:
//
//   func (b Box[T]) Nest() any          func (b Box_int) Nest() any
//     Box[Box[T]]{b}.Nest()        =>   func (b Box) Nest(T *dict) any
//   Box[int]{}.Nest()
//
//===----------------------------------------------------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Analysis/Growth.h"
#include "lib/Analysis/InstanceCounts.h"
#include "lib/Strategies/Auto/CycleCuts.h"
#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"
#include "lib/Strategies/Engine/Lowering.h"
#include "lib/Strategies/Mono/MonoPolicy.h"
#include "lib/Strategies/Passes.h"
#include "lib/Support/Ops.h"
#include "llvm/Support/FormatVariadic.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_AUTOPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
class AutoPolicy : public DictionaryPolicy {
public:
  AutoPolicy(unsigned sizeBudget, bool explain, bool typeReps)
      : DictionaryPolicy({.typeReps = typeReps}), sizeBudget(sizeBudget),
        explain(explain) {}

  std::unique_ptr<TypeFlow> analyze(const Program &program) override;
  LogicalResult prepare(const TypeFlow &flow) override {
    return flow.getProgram().isOpen() ? MonoPolicy(instanceLimit).prepare(flow)
                                      : DictionaryPolicy::prepare(flow);
  }
  Treatment treat(const FlowNode &param, Type head) const override;
  void review(Lowering &lowering) const override;

private:
  /// What became of one declaration.
  struct Outcome {
    unsigned specialised = 0, shared = 0;
    llvm::SmallSetVector<unsigned, 2> erasedParams;
  };

  void applyBudget(const TypeFlow &flow);

  std::string describeOutcome(Operation *declaration,
                              ArrayRef<TypeParam> params,
                              const Outcome &outcome) const;

  unsigned sizeBudget;
  bool explain;
  /// With the estimates of their instances, and of the size of each.
  DenseMap<Operation *, std::pair<uint64_t, uint64_t>> overBudget;
  CycleCuts cuts;
};
} // namespace

static unsigned getSize(Operation *declaration) {
  if (auto type = dyn_cast<GenericTypeOp>(declaration))
    return 1 + getComponents(type.getUnderlying()).size();
  return countOps(declaration);
}

/// A program that mono can compile within the budget gets just what mono makes.
std::unique_ptr<TypeFlow> AutoPolicy::analyze(const Program &program) {
  std::unique_ptr<TypeFlow> flow = analyzeExactFlow(program);
  // So does one that has to keep its layouts, whatever its size.
  if (program.isOpen()) {
    instanceLimit = defaultInstanceLimit;
    return flow;
  }
  applyBudget(*flow);
  if (overBudget.empty() && !Growth(*flow).hasCycle())
    return flow;
  flow = std::make_unique<TypeFlow>(program, Reach::Named);
  applyBudget(*flow);
  cuts = CycleCuts(*flow);
  return flow;
}

void AutoPolicy::applyBudget(const TypeFlow &flow) {
  overBudget.clear();
  // A copy that uses an erased declaration needs dictionaries made for it.
  constexpr uint64_t dictionarySize = 100;
  DenseMap<const FlowNode *, SmallVector<Operation *, 2>> used;
  for (const Instantiation &use : flow.getInstantiations())
    used[use.user].push_back(use.used->getDeclaration());

  InstanceCounts estimates = estimateInstances(flow);
  for (auto [first, estimate] : llvm::reverse(estimates)) {
    uint64_t size = getSize(first->getDeclaration());
    for (Operation *declaration : used.lookup(first))
      size += overBudget.contains(declaration) ? dictionarySize : 0;
    if (first->kind != FlowNode::Kind::DynamicParam && estimate > 1 &&
        estimate > sizeBudget / size)
      overBudget[first->getDeclaration()] = {estimate, size};
  }
}

Treatment AutoPolicy::treat(const FlowNode &param, Type head) const {
  bool isErased =
      cuts.erases(param, head) || ((param.func || param.type) &&
                                   overBudget.contains(param.getDeclaration()));
  return isErased ? Treatment::Erased : Treatment::Exact;
}

//===----------------------------------------------------------------------===//
// Remarks
//===----------------------------------------------------------------------===//

std::string AutoPolicy::describeOutcome(Operation *declaration,
                                        ArrayRef<TypeParam> params,
                                        const Outcome &outcome) const {
  if (!outcome.specialised && !outcome.shared)
    return "left out: nothing that can run uses it";
  std::string text;
  if (outcome.specialised)
    text = llvm::formatv("specialised for {0} instance{1}", outcome.specialised,
                         outcome.specialised == 1 ? "" : "s");
  if (!outcome.shared)
    return text + (outcome.specialised == 1 ? ": it is the only one"
                                            : ": they fit the size budget");

  auto names = llvm::map_to_vector(outcome.erasedParams, [&](unsigned index) {
    return params[index].type.getParamName().getValue();
  });
  text += llvm::formatv(
      "{0}compiled as {1} {2} with {3} erased: ", text.empty() ? "" : ", and ",
      outcome.shared, outcome.shared == 1 ? "copy" : "copies",
      llvm::join(names, ", "));
  if (auto [estimate, size] = overBudget.lookup(declaration); estimate)
    return llvm::formatv(
        "{0}up to {1} instances of size {2} would pass the size budget of {3}",
        text, estimate, size, sizeBudget);
  return text + (cuts.isOnCycle(declaration)
                     ? "its type argument grows without end"
                     : "erased code uses it");
}

void AutoPolicy::review(Lowering &lowering) const {
  if (!explain)
    return;
  DenseMap<Operation *, Outcome> outcomes;
  auto count = [&](Operation *declaration, ArrayRef<Type> args) {
    Outcome &outcome = outcomes[declaration];
    for (auto [index, arg] : llvm::enumerate(args))
      if (isa<ParamType>(arg))
        outcome.erasedParams.insert(index);
    ++(llvm::any_of(args, llvm::IsaPred<ParamType>) ? outcome.shared
                                                    : outcome.specialised);
  };
  for (const Instance *instance : lowering.instances.getAll())
    count(instance->decl->op, instance->args);
  for (Type pattern : lowering.types.getDeclaredPatterns())
    count(lowering.getOrigin(pattern), getTypeArgs(pattern));

  const Program &program = lowering.program;
  for (Operation &op : lowering.inputSymbols.getOp()->getRegion(0).front()) {
    if (!isa<GenericFuncOp, GenericTypeOp>(op) || isExternal(&op))
      continue;
    StringAttr symbol = SymbolTable::getSymbolName(&op);
    FlowNode node{.type = program.lookupType(symbol),
                  .func = program.lookupFunc(symbol)};
    lowering.output.report(
        DiagnosticSeverity::Remark, op.getLoc(),
        describe(program, node) + " is " +
            describeOutcome(&op, node.getParams(), outcomes[&op]));
  }
}

namespace {
struct Auto : fgg::impl::AutoPassBase<Auto> {
  using Base::Base;

  void runOnOperation() override {
    AutoPolicy policy(sizeBudget, explain, typeReps);
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
