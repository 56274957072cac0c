//===- Growth.cpp - Type parameters with infinitely many instances --------===//

#include "lib/Analysis/Growth.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/Components.h"

using namespace mlir;
using namespace mlir::fgg;

bool Growth::follows(const FlowEdge &edge, View view) const {
  auto isBounded = [&](const FlowNode *node) {
    return node->kind != FlowNode::Kind::Relay && !unbounded.contains(node);
  };
  if (isBounded(edge.from) || isBounded(edge.to) ||
      (isCopied && !isCopied(edge)))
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

SmallVector<const FlowEdge *> Growth::getEdges(View view) const {
  SmallVector<const FlowEdge *> edges;
  for (const FlowNode &node : flow.getNodes())
    for (const FlowEdge *edge : node.out)
      if (follows(*edge, view))
        edges.push_back(edge);
  return edges;
}

Growth::Growth(const TypeFlow &flow,
               std::function<bool(const FlowEdge &)> isCopied)
    : flow(flow), isCopied(std::move(isCopied)) {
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
      growingEdges = findGrowingEdges(getEdges(view));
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

std::string fgg::describe(const Program &program, const FlowNode &node,
                          ArrayRef<Type> args) {
  Substitution substitute(node.getParams().take_back(args.size()), args);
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
  if (edge.kind == FlowEdge::Kind::ViaReceiver)
    return "may be the receiver of this call, which is then of";
  return edge.from->func ? "calls" : "has the method";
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
