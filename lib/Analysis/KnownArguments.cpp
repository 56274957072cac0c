//===- KnownArguments.cpp - Type parameters that never vary ---------------===//

#include "lib/Analysis/KnownArguments.h"

#include "dialects/Typing/TypeEnv.h"

using namespace mlir;
using namespace mlir::fgg;

/// A chain of calls can double a type at each step, and with it its layout and
/// its name.
static bool isSmall(Type type) {
  constexpr size_t maxParts = 32;
  SmallVector<Type> parts = {type};
  for (size_t i = 0; i < parts.size() && parts.size() <= maxParts; ++i)
    llvm::append_range(parts, getComponents(parts[i]));
  return parts.size() <= maxParts;
}

KnownArguments::KnownArguments(const TypeFlow &flow) {
  findSole(flow);
  findImplied(flow);
}

/// Propagates types as one would constants.
void KnownArguments::findSole(const TypeFlow &flow) {
  DenseMap<const FlowNode *, Type> sole;
  SmallVector<const FlowNode *> changed;
  // A null type stands for several.
  auto arrive = [&](const FlowNode *node, Type type) {
    if (varies(*node) || (type && sole.lookup(node) == type))
      return;
    if (!type || !isSmall(type) || !sole.try_emplace(node, type).second)
      varying.insert(node);
    changed.push_back(node);
  };
  auto follow = [&](const FlowEdge *edge) {
    if (varies(*edge->from))
      return arrive(edge->to, {});
    Substitution substitute;
    const FlowEdge *each = edge;
    do {
      Type arg = sole.lookup(each->from);
      if (!arg)
        return;
      substitute.bind(each->param, arg);
      each = each->sibling;
    } while (each != edge);
    arrive(edge->to, substitute(edge->arg));
  };

  for (const FlowNode &node : flow.getNodes())
    for (Type origin : node.origins)
      if (!isOpen(origin))
        arrive(&node, origin);
  while (!changed.empty())
    for (const FlowEdge *edge : changed.pop_back_val()->out)
      if (edge->kind != FlowEdge::Kind::ViaSignature)
        follow(edge);
}

/// A slice or a map that has no name and meets a bound is its core type.
void KnownArguments::findImplied(const TypeFlow &flow) {
  auto isLiteral = llvm::IsaPred<fg::SliceType, fg::MapType>;
  for (const FlowNode &node : flow.getNodes()) {
    if (!node.func || node.func->method || !varies(node) ||
        !llvm::all_of(node.origins, isLiteral))
      continue;
    Type core = TypeEnv(flow.getProgram(), node.getParams())
                    .getCoreType(node.getParams()[node.getIndex()].type);
    if (core && isLiteral(core))
      implied[&node] = core;
  }

  SmallVector<const FlowNode *> unknown;
  for (const FlowNode &node : flow.getNodes())
    if (varies(node) && !implied.contains(&node))
      unknown.push_back(&node);
  while (!unknown.empty())
    for (const FlowEdge *edge : unknown.pop_back_val()->out)
      if (!edge->grows() && implied.erase(edge->to))
        unknown.push_back(edge->to);
}
