//===- Components.cpp - Strongly connected components of flow nodes -------===//

#include "lib/Analysis/Components.h"

#include "llvm/ADT/SCCIterator.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct Vertex {
  SmallVector<Vertex *> successors;
  const FlowNode *node = nullptr;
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

DenseMap<const FlowNode *, unsigned> fgg::findComponents(ArrayRef<Arc> arcs) {
  Vertex root;
  std::deque<Vertex> storage;
  DenseMap<const FlowNode *, Vertex *> vertices;
  auto getVertex = [&](const FlowNode *node) {
    Vertex *&vertex = vertices[node];
    if (!vertex)
      root.successors.push_back(vertex =
                                    &storage.emplace_back(Vertex{{}, node}));
    return vertex;
  };
  for (auto [from, to] : arcs) {
    Vertex *successor = getVertex(to);
    getVertex(from)->successors.push_back(successor);
  }

  DenseMap<const FlowNode *, unsigned> components;
  unsigned count = 0;
  for (auto it = llvm::scc_begin(&root); !it.isAtEnd(); ++it, ++count)
    for (Vertex *vertex : *it)
      if (vertex != &root)
        components[vertex->node] = count;
  return components;
}

SmallVector<const FlowEdge *>
fgg::findGrowingEdges(SmallVector<const FlowEdge *> edges) {
  DenseMap<const FlowNode *, unsigned> components =
      findComponents(llvm::map_to_vector(edges, [](const FlowEdge *edge) {
        return Arc(edge->from, edge->to);
      }));
  llvm::erase_if(edges, [&](const FlowEdge *edge) {
    return !edge->grows() || components[edge->from] != components[edge->to];
  });
  return edges;
}
