//===- AutoPolicy.cpp - Copies as far as a budget goes --------------------===//

#include "lib/Strategies/Auto/AutoPolicy.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Analysis/InstanceCounts.h"
#include "lib/Strategies/Auto/CycleCuts.h"
#include "lib/Strategies/Auto/HotInstances.h"
#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"
#include "lib/Strategies/Engine/Lowering.h"
#include "lib/Support/Ops.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
class AutoPolicy : public DictionaryPolicy {
public:
  explicit AutoPolicy(const StrategyOptions &options)
      : DictionaryPolicy({.typeReps = options.typeReps}),
        sizeBudget(options.sizeBudget), explain(options.explain),
        profile(options.profile) {}

  std::unique_ptr<TypeFlow> analyze(const Program &program) override;
  Treatment treat(const FlowNode &param, Type head) const override;
  unsigned getSpareCopies(const FuncDecl &function) const override {
    auto over = overBudget.find(function.op);
    return over == overBudget.end() ? std::numeric_limits<unsigned>::max()
                                    : over->second.copies;
  }
  bool picksCopies(const FuncDecl &function) const override {
    return hot.hasAny(function);
  }
  bool isCopied(const FuncDecl &function, ArrayRef<Type> args) const override {
    return hot.contains(function, args);
  }
  void review(Lowering &lowering) const override;

private:
  /// What became of one declaration.
  struct Outcome {
    unsigned specialised = 0, shared = 0;
    /// Empty if the shared bodies know no argument.
    llvm::SmallSetVector<unsigned, 2> erasedParams;
  };

  /// A declaration's instances, the size of each, and how many get a copy.
  struct Demand {
    uint64_t instances, size, copies;
  };
  using Demands = llvm::MapVector<Operation *, Demand>;

  Demands getDemands(const TypeFlow &flow, const InstanceCounts &counts) const;
  void limitProgram(const Program &program, Demands &demands) const;
  void applyBudget(const TypeFlow &flow);

  std::string describeOutcome(Operation *declaration,
                              ArrayRef<TypeParam> params,
                              const Outcome &outcome) const;

  unsigned sizeBudget;
  bool explain;
  std::shared_ptr<const Counts> profile;
  /// With a profile, all that have several instances.
  DenseMap<Operation *, Demand> overBudget;
  HotInstances hot;
  CycleCuts cuts;
};
} // namespace

static unsigned getSize(Operation *declaration) {
  if (auto type = dyn_cast<GenericTypeOp>(declaration))
    return 1 + getComponents(type.getUnderlying()).size();
  return countOps(declaration);
}

std::unique_ptr<TypeFlow> AutoPolicy::analyze(const Program &program) {
  std::unique_ptr<TypeFlow> flow = analyzeKeepingLayouts(program);
  applyBudget(*flow);
  if (flow->getReach() == Reach::Named)
    cuts = CycleCuts(*flow);
  return flow;
}

AutoPolicy::Demands AutoPolicy::getDemands(const TypeFlow &flow,
                                           const InstanceCounts &counts) const {
  // A copy that uses a declaration with boxed layouts needs type-reps for it.
  constexpr uint64_t typeRepSize = 100;
  DenseSet<Operation *> unlisted = findUnlistedDeclarations(flow);
  DenseMap<const FlowNode *, uint64_t> extraSizes;
  for (const Instantiation &use : flow.getInstantiations())
    if (unlisted.contains(use.used->getDeclaration()))
      extraSizes[use.user] += typeRepSize;

  Demands demands;
  for (auto [first, count] : counts) {
    if (first->kind == FlowNode::Kind::DynamicParam || count <= 1)
      continue;
    uint64_t size = getSize(first->getDeclaration()) + extraSizes.lookup(first);
    demands[first->getDeclaration()] = {count, size,
                                        std::min(count, sizeBudget / size)};
  }
  // In an open module it is Go that compiles the copies, and quickly.
  if (!flow.getProgram().isOpen())
    limitProgram(flow.getProgram(), demands);
  return demands;
}

/// Many functions that each fit the budget can still make a build slow. All get
/// the same most copies, so that the first instances are copied all the way
/// down.
void AutoPolicy::limitProgram(const Program &program, Demands &demands) const {
  uint64_t budget = 0;
  for (const FuncDecl &function : program.getFuncs())
    budget += countOps(function.op);
  budget = std::max<uint64_t>(budget, sizeBudget);
  SmallVector<Demand *> limited;
  uint64_t most = kMinCopies;
  for (auto &[declaration, demand] : demands) {
    if (isa<GenericFuncOp>(declaration) && demand.size >= kMinSharedSize) {
      limited.push_back(&demand);
      most = std::max(most, demand.copies);
    }
  }
  // To pass the budget is not worth it for a small share of the instances.
  auto countCopies = [](const Demand &demand, uint64_t limit) {
    constexpr uint64_t maxSpared = 4 * kMinCopies;
    return std::min(
        demand.copies,
        std::max(limit, demand.instances <= maxSpared ? kMinCopies : 0));
  };
  auto fits = [&](uint64_t limit) {
    uint64_t total = 0;
    for (const Demand *demand : limited)
      total += demand->size * countCopies(*demand, limit);
    return total <= budget;
  };
  while (most > kMinCopies / 4 && !fits(most))
    --most;
  for (Demand *demand : limited)
    demand->copies = countCopies(*demand, most);
}

void AutoPolicy::applyBudget(const TypeFlow &flow) {
  constexpr uint64_t maxListed = 1000;
  auto isOver = [&](const auto &each) {
    return profile || each.second.copies < each.second.instances;
  };
  InstanceCounts counts = estimateInstances(flow);
  if (llvm::none_of(getDemands(flow, counts), isOver))
    return;
  Demands demands =
      getDemands(flow, refineInstanceCounts(flow, counts, maxListed));
  overBudget.insert_range(llvm::make_filter_range(demands, isOver));
  if (!profile)
    return;
  SmallVector<HotInstances::Candidate> candidates;
  for (const FuncDecl &function : flow.getProgram().getFuncs())
    if (auto over = overBudget.find(function.op); over != overBudget.end()) {
      candidates.push_back(
          {&function, over->second.instances, over->second.size});
      over->second.copies = 0;
    }
  hot = HotInstances(flow.getProgram(), *profile, candidates, sizeBudget);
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
  if (names.empty())
    for (const TypeParam &param : params)
      names.push_back(param.type.getParamName().getValue());
  text += llvm::formatv(
      "{0}compiled as {1} {2} with {3} erased: ", text.empty() ? "" : ", and ",
      outcome.shared, outcome.shared == 1 ? "copy" : "copies",
      llvm::join(names, ", "));
  if (profile && overBudget.contains(declaration))
    return text +
           "the size budget goes to instances that are hotter in the profile";
  if (auto over = overBudget.find(declaration); over != overBudget.end()) {
    auto [instances, size, copies] = over->second;
    return llvm::formatv("{0}up to {1} instances of size {2} would pass {3}",
                         text, instances, size,
                         copies < sizeBudget / size
                             ? "the budget for the whole program"
                             : "the size budget of " +
                                   llvm::utostr(sizeBudget));
  }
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
  for (const FuncDecl &function : program.getFuncs())
    outcomes[function.op].shared += lowering.sharing->countBodies(function);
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

std::unique_ptr<Policy> fgg::createAutoPolicy(const StrategyOptions &options) {
  return std::make_unique<AutoPolicy>(options);
}
