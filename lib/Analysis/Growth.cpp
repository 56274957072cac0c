//===- Growth.cpp - Type parameters with infinitely many instances --------===//

#include "lib/Analysis/Growth.h"

#include "dialects/Typing/TypeNames.h"
#include "llvm/ADT/SCCIterator.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
/// A node of the part of the graph in which cycles are sought.
struct Vertex {
  SmallVector<Vertex *> successors;
  unsigned component = 0;
};
} // namespace

template <>
struct llvm::GraphTraits<Vertex *> {
  using NodeRef = Vertex *;
  using ChildIteratorType = Vertex **;
  // NOLINTBEGIN(readability-identifier-naming): GraphTraits has these names.
  static NodeRef getEntryNode(Vertex *root) { return root; }
  static Vertex **child_begin(NodeRef node) { return node->successors.begin(); }
  static Vertex **child_end(NodeRef node) { return node->successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

bool Growth::follows(const FlowEdge &edge, View view) const {
  if (!unbounded.contains(edge.from) || !unbounded.contains(edge.to))
    return false;
  switch (edge.kind) {
  case FlowEdge::Kind::Instantiates:
    return true;
  case FlowEdge::Kind::ViaReceiver:
    return view == View::Receivers || !edge.to->isInSignature;
  case FlowEdge::Kind::ViaSignature:
    return view == View::Signatures;
  case FlowEdge::Kind::Layout:
    return false;
  }
  llvm_unreachable("unknown kind of edge");
}

DenseSet<const FlowNode *>
Growth::reachFrom(SmallVector<const FlowNode *> pending, View view) const {
  DenseSet<const FlowNode *> reached(llvm::from_range, pending);
  while (!pending.empty())
    for (const FlowEdge *edge : pending.pop_back_val()->out)
      if (follows(*edge, view) && reached.insert(edge->to).second)
        pending.push_back(edge->to);
  return reached;
}

SmallVector<const FlowEdge *> Growth::findGrowingEdges(View view) const {
  Vertex root;
  std::deque<Vertex> storage;
  DenseMap<const FlowNode *, Vertex *> vertices;
  SmallVector<const FlowEdge *> edges;
  for (const FlowNode &node : flow.getNodes()) {
    root.successors.push_back(vertices[&node] = &storage.emplace_back());
    for (const FlowEdge *edge : node.out)
      if (follows(*edge, view))
        edges.push_back(edge);
  }
  for (const FlowEdge *edge : edges)
    vertices[edge->from]->successors.push_back(vertices[edge->to]);

  unsigned count = 0;
  for (auto it = llvm::scc_begin(&root); !it.isAtEnd(); ++it, ++count)
    for (Vertex *vertex : *it)
      vertex->component = count;
  llvm::erase_if(edges, [&](const FlowEdge *edge) {
    return !edge->grows() ||
           vertices[edge->from]->component != vertices[edge->to]->component;
  });
  return edges;
}

Growth::Growth(const TypeFlow &flow) : flow(flow) {
  // Start from every parameter that has an instance at all.
  SmallVector<const FlowNode *> seeds;
  for (const FlowNode &node : flow.getNodes()) {
    unbounded.insert(&node);
    if (node.isSeeded)
      seeds.push_back(&node);
  }
  unbounded = reachFrom(seeds, View::Receivers);

  // Each view overestimates, so what is bounded in either is bounded.
  for (size_t previous = 0; previous != unbounded.size();) {
    previous = unbounded.size();
    for (View view : {View::Signatures, View::Receivers}) {
      growingEdges = findGrowingEdges(view);
      unbounded = reachFrom(
          llvm::map_to_vector(growingEdges,
                              [](const FlowEdge *edge) -> const FlowNode * {
                                return edge->to;
                              }),
          view);
    }
  }
}

SmallVector<const FlowEdge *> Growth::findCycle() const {
  if (!hasCycle())
    return {};
  // A call explains more than a field's type does.
  const auto *call = llvm::find_if(
      growingEdges, [](const FlowEdge *edge) { return edge->from->func; });
  const FlowEdge *first = call == growingEdges.end() ? growingEdges[0] : *call;

  DenseMap<const FlowNode *, const FlowEdge *> arrivedBy = {{first->to, first}};
  for (std::deque<const FlowNode *> queue = {first->to};
       !arrivedBy.contains(first->from); queue.pop_front())
    for (const FlowEdge *edge : queue.front()->out)
      if (follows(*edge, View::Receivers) &&
          arrivedBy.try_emplace(edge->to, edge).second)
        queue.push_back(edge->to);

  SmallVector<const FlowEdge *> cycle = {arrivedBy[first->from]};
  while (cycle.back() != first)
    cycle.push_back(arrivedBy[cycle.back()->from]);
  std::reverse(cycle.begin(), cycle.end());
  return cycle;
}

/// The declaration of `node`, as in `Box[T].Nest`. `args` replace the last of
/// its parameters.
static std::string describe(const Program &program, const FlowNode &node,
                            ArrayRef<Type> args = {}) {
  ArrayRef<TypeParam> params =
      node.func ? node.func->params : node.type->params;
  Substitution substitute(params.take_back(args.size()), args);
  if (node.type)
    return describeType(program, substitute(node.type->getType()));

  const FuncDecl &func = *node.func;
  std::string text = func.symbol.str();
  if (func.method)
    text = describeType(program, substitute(stripPointer(func.getReceiver()))) +
           "." + func.method.str();
  StringRef separator = "[";
  for (const TypeParam &param : func.getOwnParams())
    text += std::exchange(separator, ", ").str() +
            describeType(program, substitute(param.type));
  return func.getOwnParams().empty() ? text : text + "]";
}

static StringRef getVerb(const FlowEdge &edge) {
  if (edge.to->kind == FlowNode::Kind::DynamicParam)
    return "lets an interface or a type parameter hold";
  if (edge.to->type)
    return "uses";
  return edge.from->func ? "calls" : "may be asked for";
}

InFlightDiagnostic Growth::reportCycle(StringRef refusal) const {
  const Program &program = flow.getProgram();
  SmallVector<const FlowEdge *> cycle = findCycle();
  InFlightDiagnostic error = emitError(cycle.front()->loc);
  error << refusal << " " << describe(program, *cycle.front()->from)
        << ": its type argument grows without end";
  for (const FlowEdge *edge : cycle)
    error.attachNote(edge->loc)
        << describe(program, *edge->from) << " " << getVerb(*edge) << " "
        << describe(program, *edge->to, edge->allArgs.getTypes());
  return error;
}
