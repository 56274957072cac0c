//===- RuntimeTypes.cpp - Types that are not listed in advance ------------===//

#include "lib/Strategies/Engine/RuntimeTypes.h"

#include "dialects/Typing/Linkage.h"
#include "lib/Analysis/Components.h"
#include "lib/Analysis/InstanceCounts.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

StaticTypes::StaticTypes(ModuleOp module, const TypeFlow &flow) {
  findCycles(flow);
  addWritten(module, flow.getProgram());
}

void StaticTypes::findCycles(const TypeFlow &flow) {
  SmallVector<const FlowEdge *> edges;
  SmallVector<Arc> arcs;
  for (const FlowNode &node : flow.getNodes())
    for (const FlowEdge *edge : node.out)
      if (edge->kind != FlowEdge::Kind::ViaSignature) {
        edges.push_back(edge);
        arcs.emplace_back(edge->from, edge->to);
      }
  DenseMap<const FlowNode *, unsigned> components = findComponents(arcs);
  DenseSet<unsigned> growing;
  for (const FlowEdge *edge : findGrowingEdges(edges)) {
    growing.insert(components[edge->to]);
    if (isa<ParamType>(stripPointers(edge->arg)))
      pointersGrow = true;
    else
      growingHeads.insert(getHead(edge->arg));
  }
  for (auto [node, component] : components)
    if (growing.contains(component))
      cycleNodes.insert(node);
}

void StaticTypes::addWritten(ModuleOp module, const Program &program) {
  // Fields can spell out exponentially many types.
  constexpr size_t maxFieldTypes = 100000;
  llvm::SetVector<Type> written;
  for (Operation &op : *module.getBody())
    for (Type type : References(&op).types)
      if (!isOpen(type))
        written.insert(type);

  DenseSet<const TypeDecl *> onCycle;
  for (const FlowNode *node : cycleNodes)
    if (node->kind == FlowNode::Kind::TypeParam)
      onCycle.insert(node->type);
  size_t direct = written.size();
  for (size_t next = 0; next < written.size(); ++next) {
    Type type = written[next];
    answers[type] = true;
    written.insert_range(getComponents(type));
    const TypeDecl *decl = program.getDecl(type);
    if (isa<InstanceType>(type) && !isExternal(decl->op) &&
        (next < direct ||
         (!onCycle.contains(decl) && next < direct + maxFieldTypes)))
      written.insert(program.getUnderlying(type));
  }
}

bool StaticTypes::contains(Type type) const {
  if (auto known = answers.find(type); known != answers.end())
    return known->second;
  bool isStatic =
      !isa<ParamType>(type) && !growingHeads.contains(getHead(type)) &&
      !(pointersGrow && isa<fg::PointerType>(type)) &&
      llvm::all_of(getComponents(type),
                   [&](Type component) { return contains(component); });
  return answers[type] = isStatic;
}

/// The declarations that have more than `limit` instances, or are used by one
/// that has. Each is named by the node of its first parameter.
static DenseSet<const FlowNode *> findOverLimit(const TypeFlow &flow,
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
  return {over.begin(), over.end()};
}

DenseSet<Operation *> fgg::findUnlistedDeclarations(const TypeFlow &flow) {
  constexpr uint64_t alwaysListed = 1000, neverListed = 20000;
  uint64_t sites =
      llvm::count_if(flow.getInstantiations(),
                     [](const Instantiation &use) { return !use.user; });
  uint64_t limit =
      std::clamp(sites * sites, alwaysListed, std::max(neverListed, sites));
  // An estimate is cheap, but may be far too large.
  std::optional<DenseSet<const FlowNode *>> over;
  DenseSet<Operation *> unlisted;
  for (auto [first, estimate] : estimateInstances(flow)) {
    if (estimate <= limit)
      continue;
    if (!over)
      over = findOverLimit(flow, limit);
    if (over->contains(first))
      unlisted.insert(first->getDeclaration());
  }
  return unlisted;
}
