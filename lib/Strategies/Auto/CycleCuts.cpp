//===- CycleCuts.cpp - The least erasure that is finite -------------------===//

#include "lib/Strategies/Auto/CycleCuts.h"

#include "lib/Analysis/Components.h"
#include "lib/Strategies/Engine/Layout.h"

using namespace mlir;
using namespace mlir::fgg;

/// Once anything is erased, signatures no longer tell instances apart and have
/// type-reps of their own, so even the cycles that mono can ignore must go.
CycleCuts::CycleCuts(const TypeFlow &flow) {
  SmallVector<const FlowEdge *> edges;
  for (const FlowNode &node : flow.getNodes())
    for (const FlowEdge *edge : node.out)
      if (edge->kind != FlowEdge::Kind::ViaSignature)
        edges.push_back(edge);
  for (const FlowEdge *edge : findGrowingEdges(edges)) {
    heads.insert(
        {edge->to, Layout::isOpaque(edge->arg) ? Type() : getHead(edge->arg)});
    for (const FlowNode *end : {edge->from, edge->to})
      if (end->func || end->type)
        onCycle.insert(end->getDeclaration());
  }
}

bool CycleCuts::erases(const FlowNode &param, Type head) const {
  return heads.contains({&param, head}) ||
         (isa<fg::PointerType>(head) && heads.contains({&param, Type()}));
}
