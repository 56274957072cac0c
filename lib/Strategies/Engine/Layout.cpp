//===- Layout.cpp - Which parts of which types are erased -----------------===//

#include "lib/Strategies/Engine/Layout.h"
#include "lib/Analysis/Growth.h"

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

/// Whether a static type with this origin may have, in its fields or methods, a
/// type that is not static.
static bool mayHideRuntimeType(const Program &program, Type origin) {
  Type base = stripPointers(origin);
  auto record = program.getAs<fg::StructType>(base);
  return isa<InstanceType>(base) ||
         (record &&
          llvm::any_of(record.getFields(),
                       [](const fg::Field &field) { return field.embedded; }));
}

/// Adds what `policy` erases at the nodes that are starts, and all that
/// follows.
void Layout::erase(const Policy &policy,
                   function_ref<bool(const FlowNode &)> isStart, Heads &heads) {
  SmallVector<std::tuple<const FlowNode *, Type, Heads *>> pending;
  auto add = [&](const FlowNode *node, Type head, Heads *into) {
    if (into->insert({node, head}).second)
      pending.emplace_back(node, head, into);
  };
  for (const FlowNode &node : flow.getNodes()) {
    if (node.kind == FlowNode::Kind::Component || !isStart(node))
      continue;
    for (Type origin : node.origins)
      if (Type head = getHead(origin);
          policy.treat(node, head) == Treatment::Erased)
        add(&node, head, &heads);
  }

  DenseSet<std::pair<const FlowNode *, Heads *>> erasedParams;
  while (!pending.empty()) {
    auto [node, head, into] = pending.pop_back_val();
    if (erasedParams.insert({node, into}).second)
      for (const FlowNode *dependent : getDependentParams(flow, policy, *node))
        for (Type origin : dependent->origins)
          add(dependent, getHead(origin),
              mayHideRuntimeType(flow.getProgram(), origin) ? &boxedHeads
                                                            : into);
    for (const FlowEdge *edge : node->out)
      if (edge->kind != FlowEdge::Kind::ViaSignature)
        add(edge->to,
            isOpaque(edge->arg) ? addPointers(head, getPointerDepth(edge->arg))
                                : getHead(edge->arg),
            into);
  }
}

Layout::Layout(const TypeFlow &flow, const Policy &policy) : flow(flow) {
  erase(policy, [](const FlowNode &) { return true; }, boxedHeads);
}

Layout::Layout(ModuleOp module, const TypeFlow &flow, const Policy &policy)
    : flow(flow), isSelective(true) {
  DenseSet<Operation *> unlisted = findUnlistedDeclarations(flow);
  erase(
      policy,
      [&](const FlowNode &node) {
        return (node.func || node.type) &&
               unlisted.contains(node.getDeclaration());
      },
      boxedHeads);
  // Type-reps of signatures grow even on the cycles that mono can ignore.
  if (boxedHeads.empty() && !Growth(flow).hasCycle())
    return;
  staticTypes.emplace(module, flow);
  erase(
      policy,
      [&](const FlowNode &node) { return staticTypes->isOnGrowingCycle(node); },
      runtimeHeads);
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

bool Layout::isErasedPointer(Type type) {
  return erasesAnything() && isa<InstanceType>(type) &&
         isOpaque(flow.getProgram().getUnderlying(getPattern(type).type));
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
  std::pair<const FlowNode *, Type> head(flow.lookup(position), getHead(type));
  return boxedHeads.contains(head) ||
         (runtimeHeads.contains(head) && !staticTypes->contains(type));
}

bool Layout::erasesArgument(const Position &param, Type arg) const {
  return erasesAnything() && (erasesHead(param, arg) || isOpen(arg));
}

bool Layout::boxesAnyArgument(const FlowNode &param) const {
  return !boxedHeads.empty() && llvm::any_of(param.origins, [&](Type origin) {
    return boxedHeads.contains({&param, getHead(origin)});
  });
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
