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

DenseSet<Operation *> fgg::findUnlistedDeclarations(const TypeFlow &flow) {
  constexpr uint64_t alwaysListed = 200, neverListed = 20000;
  uint64_t sites =
      llvm::count_if(flow.getInstantiations(),
                     [](const Instantiation &use) { return !use.user; });
  uint64_t limit =
      std::clamp(sites * sites, alwaysListed, std::max(neverListed, sites));
  InstanceCounts counts = estimateInstances(flow);
  if (llvm::any_of(counts.values(), [&](uint64_t n) { return n > limit; }))
    counts = refineInstanceCounts(flow, std::move(counts), limit);
  DenseSet<Operation *> unlisted;
  for (auto [first, count] : counts)
    if (count > limit)
      unlisted.insert(first->getDeclaration());
  return unlisted;
}
