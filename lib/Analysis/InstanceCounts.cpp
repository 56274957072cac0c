//===- InstanceCounts.cpp - How many instances, without listing them ------===//

#include "lib/Analysis/InstanceCounts.h"

#include "lib/Analysis/Components.h"
#include "llvm/Support/MathExtras.h"

using namespace mlir;
using namespace mlir::fgg;

using llvm::SaturatingAdd;
using llvm::SaturatingMultiply;

namespace {
class Estimator {
public:
  explicit Estimator(const TypeFlow &flow);

  InstanceCounts run();

private:
  uint64_t countArguments(const FlowNode &first, unsigned from) const;
  uint64_t countUses(const FlowNode &first) const;

  const TypeFlow &flow;
  /// Like `copies`, by the node of a declaration's first parameter.
  llvm::MapVector<const FlowNode *, SmallVector<const Instantiation *>> uses;
  InstanceCounts copies;
  /// The declarations that write each type that mentions a parameter.
  DenseMap<Type, llvm::SmallSetVector<const FlowNode *, 2>> writers;
};
} // namespace

Estimator::Estimator(const TypeFlow &flow) : flow(flow) {
  for (const Instantiation &use : flow.getInstantiations()) {
    uses[use.used].push_back(&use);
    for (Type arg : use.args)
      if (use.user && isOpen(arg))
        writers[arg].insert(use.user);
  }
}

/// The ways to pick arguments for the parameters from the `from`th on.
uint64_t Estimator::countArguments(const FlowNode &first, unsigned from) const {
  uint64_t product = 1;
  Position position = first.position;
  std::get<unsigned>(position) = from;
  for (; const FlowNode *node = flow.lookup(position);
       ++std::get<unsigned>(position)) {
    uint64_t sum = 0;
    for (Type origin : node->origins) {
      uint64_t written = 0;
      if (auto it = writers.find(origin); it != writers.end())
        for (const FlowNode *writer : it->second)
          written = SaturatingAdd(written, copies.lookup(writer));
      sum = SaturatingAdd(sum, std::max<uint64_t>(written, 1));
    }
    product = SaturatingMultiply(product, std::max<uint64_t>(sum, 1));
  }
  return product;
}

/// The instances that the users which have been counted ask for.
uint64_t Estimator::countUses(const FlowNode &first) const {
  uint64_t sum = 0;
  for (const Instantiation *use : uses.find(&first)->second) {
    uint64_t count = use->user ? copies.lookup(use->user) : 1;
    // A receiver's type brings its method for each of the method's arguments.
    if (use->args.size() == 0)
      count = SaturatingMultiply(
          count, countArguments(first, first.func->getReceiverParams().size()));
    sum = SaturatingAdd(sum, count);
  }
  return sum;
}

InstanceCounts Estimator::run() {
  SmallVector<Arc> arcs;
  for (const Instantiation &use : flow.getInstantiations())
    arcs.emplace_back(use.user ? use.user : use.used, use.used);
  DenseMap<const FlowNode *, unsigned> components = findComponents(arcs);
  SmallVector<SmallVector<const FlowNode *, 1>> groups(components.size());
  for (const FlowNode *first : uses.keys())
    groups[components[first]].push_back(first);

  for (ArrayRef<const FlowNode *> group : llvm::reverse(groups)) {
    // Declarations that use each other share what enters their cycle. Unless
    // they pass their parameters on in order, only arguments bound them.
    uint64_t entering = 0;
    bool shuffles = false;
    for (const FlowNode *first : group) {
      entering = SaturatingAdd(entering, countUses(*first));
      for (const Instantiation *use : uses[first])
        if (use->user && components.lookup(use->user) == components[first])
          shuffles |= !use->passesParamsOn();
    }
    for (const FlowNode *first : group) {
      uint64_t estimate = countArguments(*first, 0);
      copies[first] = shuffles ? estimate : std::min(estimate, entering);
    }
  }
  return copies;
}

InstanceCounts fgg::estimateInstances(const TypeFlow &flow) {
  return Estimator(flow).run();
}

InstanceCounts fgg::refineInstanceCounts(const TypeFlow &flow,
                                         InstanceCounts estimates,
                                         uint64_t limit) {
  DenseMap<const FlowNode *, SmallVector<const Instantiation *>> usesBy;
  for (const Instantiation &use : flow.getInstantiations())
    usesBy[use.user].push_back(&use);

  llvm::SetVector<std::pair<const FlowNode *, TupleType>> instances;
  llvm::SetVector<const FlowNode *> over;
  DenseMap<const FlowNode *, uint64_t> counts;
  auto add = [&](const FlowNode *used, SmallVector<Type> args) {
    // A method that its type brings is counted once for its own parameters.
    for (const TypeParam &own : used->getParams().drop_front(
             std::min(args.size(), used->getParams().size())))
      args.push_back(own.type);
    args.truncate(used->getParams().size());
    auto tuple = TupleType::get(flow.getProgram().getContext(), args);
    if (!over.contains(used) && instances.insert({used, tuple}) &&
        ++counts[used] > limit)
      over.insert(used);
  };
  for (const Instantiation *use : usesBy.lookup(nullptr))
    add(use->used, llvm::to_vector(use->args));
  for (size_t next = 0; next < instances.size(); ++next) {
    auto [user, args] = instances[next];
    Substitution substitute(user->getParams(), args.getTypes());
    for (const Instantiation *use : usesBy[user])
      add(use->used, use->args.size() ? substitute(use->args.getTypes())
                                      : llvm::to_vector(args));
  }
  for (size_t next = 0; next < over.size(); ++next)
    for (const Instantiation *use : usesBy[over[next]])
      over.insert(use->used);

  for (auto &[first, count] : estimates)
    if (!over.contains(first))
      count = std::min(count, counts.lookup(first));
  return estimates;
}
