//===- Layout.cpp - Which parts of which types are erased -----------------===//

#include "lib/Strategies/Engine/Layout.h"

using namespace mlir;
using namespace mlir::fgg;

/// The other parameters of a function whose bounds mention that of `node`.
///
/// In `[T any, G Getter[T]]`, no exact `G` is a `Getter` of an erased `T`. So a
/// copy is well typed only if `G` is erased with it, or is written in its
/// terms.
static SmallVector<const FlowNode *> getDependentParams(const TypeFlow &flow,
                                                        const Policy &policy,
                                                        const FlowNode &node) {
  if (!node.func)
    return {};
  ArrayRef<TypeParam> params = node.func->params;
  SmallVector<const FlowNode *> dependents;
  SmallVector<Type> erased = {params[node.getIndex()].type};
  for (size_t next = 0; next < erased.size(); ++next) {
    for (auto [index, param] : llvm::enumerate(params)) {
      const FlowNode *other = flow.lookup(getParamPosition(*node.func, index));
      if (!other || llvm::is_contained(erased, param.type))
        continue;
      Type implied = policy.getImpliedArgument(*other);
      WalkResult search =
          Type(implied ? implied : param.bound).walk([&](ParamType each) {
            return each == erased[next] ? WalkResult::interrupt()
                                        : WalkResult::advance();
          });
      if (!search.wasInterrupted())
        continue;
      erased.push_back(param.type);
      if (!implied)
        dependents.push_back(other);
    }
  }
  return dependents;
}

Layout::Layout(const TypeFlow &flow, const Policy &policy) : flow(flow) {
  SmallVector<std::pair<const FlowNode *, Type>> pending;
  auto erase = [&](const FlowNode *node, Type head) {
    if (erasedHeads.insert({node, head}).second)
      pending.emplace_back(node, head);
  };
  for (const FlowNode &node : flow.getNodes()) {
    if (node.kind == FlowNode::Kind::Component)
      continue;
    for (Type origin : node.origins)
      if (Type head = getHead(origin);
          policy.treat(node, head) == Treatment::Erased)
        erase(&node, head);
  }

  DenseSet<const FlowNode *> erasedParams;
  while (!pending.empty()) {
    auto [node, head] = pending.pop_back_val();
    if (erasedParams.insert(node).second)
      for (const FlowNode *dependent : getDependentParams(flow, policy, *node))
        for (Type origin : dependent->origins)
          erase(dependent, getHead(origin));
    for (const FlowEdge *edge : node->out)
      if (edge->kind != FlowEdge::Kind::ViaSignature)
        erase(edge->to, isOpaque(edge->arg)
                            ? addPointers(head, getPointerDepth(edge->arg))
                            : getHead(edge->arg));
  }
}

/// The marker of a hole that a pointer points at ends in this.
static constexpr StringLiteral pointeeSuffix = "*";

static bool isPointeeHole(Type type) {
  auto param = dyn_cast<ParamType>(type);
  return param && param.getParamName().getValue().ends_with(pointeeSuffix);
}

bool Layout::isOpaque(Type type) {
  Type base = stripPointers(type);
  return isa<ParamType>(base) && (base == type || !isPointeeHole(base));
}

/// Whether `type` mentions a parameter of a generic signature around it.
static bool hasFreeOwnParam(Type type, unsigned binders = 0) {
  if (auto own = dyn_cast<OwnParamType>(type))
    return own.getDepth() >= binders;
  binders += isa<GenericType>(type) ? 1 : 0;
  return llvm::any_of(getComponents(type), [&](Type component) {
    return hasFreeOwnParam(component, binders);
  });
}

bool Layout::erasesHead(const Position &position, Type type) const {
  return erasedHeads.contains({flow.lookup(position), getHead(type)});
}

bool Layout::erasesArgument(const Position &param, Type arg) const {
  return erasesAnything() && (erasesHead(param, arg) || isOpen(arg));
}

bool Layout::erases(Type whole, const Part &part) const {
  if (!erasesAnything() || !part.position)
    return false;
  if (isa<InstanceType>(whole))
    return erasesArgument(*part.position, part.type);
  if (isOpaque(part.type) || isPointeeHole(stripPointers(part.type)))
    return true;
  if (isa<fg::PointerType>(whole) &&
      getPointerDepth(part.type) < maxPointerDepth)
    return false;
  return erasesHead(*part.position, part.type);
}

Type Layout::abstract(Type type, StringAttr method,
                      SmallVectorImpl<Hole> &holes) {
  SmallVector<Type> components;
  for (const Part &part : getParts(type, method)) {
    bool erased = erases(type, part);
    if (!erased && isa<InstanceType>(type) && !hasFreeOwnParam(part.type)) {
      components.push_back(part.type);
    } else if (!erased || hasFreeOwnParam(part.type)) {
      // No type argument can be equal to a part that has an own parameter.
      components.push_back(abstract(part.type, part.method, holes));
    } else {
      auto marker = ParamType::get(
          StringAttr::get(type.getContext(), "$" + Twine(holes.size()) +
                                                 (isa<fg::PointerType>(type)
                                                      ? StringRef(pointeeSuffix)
                                                      : StringRef())));
      holes.push_back({marker, part.type, flow.lookup(*part.position)});
      components.push_back(marker);
    }
  }
  return withComponents(type, components);
}

const TypePattern &Layout::getPattern(Type type, StringAttr method) {
  assert(!isOpaque(type) && "an opaque type has no pattern");
  std::unique_ptr<TypePattern> &pattern = patterns[{type, method}];
  if (!pattern) {
    pattern = std::make_unique<TypePattern>(TypePattern{type});
    if (erasesAnything())
      pattern->type = abstract(type, method, pattern->holes);
  }
  return *pattern;
}
