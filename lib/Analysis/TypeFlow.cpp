//===- TypeFlow.cpp - Which types reach which type parameters -------------===//

#include "lib/Analysis/TypeFlow.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/RuntimeErrors.h"
#include "lib/Support/References.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

using EdgeKind = FlowEdge::Kind;
using NodeKind = FlowNode::Kind;

bool Instantiation::passesParamsOn() const {
  return llvm::all_of(llvm::zip(args, user->getParams()),
                      [](auto pair) {
                        return std::get<0>(pair) == std::get<1>(pair).type;
                      }) &&
         args.size() <= user->getParams().size();
}

static void forEachParam(Type type, function_ref<void(ParamType)> visit) {
  type.walk([&](ParamType param) { visit(param); });
}

/// Whether two signatures can be the same for some type arguments. If so,
/// `bind` has been told each part of `call` that faces a parameter of `method`,
/// and each parameter of `call` that faces a part with such a parameter in it.
static bool match(Type call, Type method,
                  function_ref<void(Type, ParamType)> bind) {
  if (isa<ParamType>(call) || isa<ParamType>(method)) {
    forEachParam(method, [&](ParamType param) { bind(call, param); });
    return true;
  }
  return haveSameConstructor(call, method) &&
         llvm::all_of_zip(
             getComponents(call), getComponents(method),
             [&](Type lhs, Type rhs) { return match(lhs, rhs, bind); });
}

namespace mlir::fgg {
class FlowBuilder {
public:
  explicit FlowBuilder(TypeFlow &flow)
      : graph(flow), program(flow.program), context(program.getContext()) {}

  void build(ArrayRef<Operation *> extraRoots);

private:
  /// The nodes of the type parameters that a declaration can name.
  struct Scope {
    DenseMap<Type, FlowNode *> nodes;
    /// The first of them.
    FlowNode *owner = nullptr;
    DenseSet<std::tuple<Type, StringAttr, EdgeKind>> mentioned;
    DenseSet<std::tuple<StringAttr, Type, Attribute>> invoked;
  };

  /// A call through an interface or a bound.
  struct Invocation {
    Scope *scope;
    Type signature;
    SmallVector<Type> typeArgs;
    Location loc;
  };

  /// Methods of one name whose receivers an interface may hold, and whose
  /// signatures differ at most in what they call the receiver's parameters.
  struct MethodGroup {
    Type signature;
    /// What `signature` calls them, and the relays of those that it shows.
    SmallVector<Type> params;
    SmallVector<FlowNode *> relays;
    SmallVector<const FuncDecl *> methods;
    /// The calls that can reach them.
    SmallVector<const Invocation *> callers;
  };

  /// What is known about the methods of one name.
  struct MethodName {
    std::deque<Invocation> invocations;
    llvm::MapVector<std::pair<Type, size_t>, MethodGroup> groups;
    /// Those of every type that is mentioned. Each has a type-rep of its
    /// signature if the name is observed.
    SmallVector<const FuncDecl *> declared;
    /// Whether a call or an assertion looks at their signatures.
    bool isObserved = false;
  };

  FlowNode *getNode(NodeKind kind, const Position &position);
  FlowNode *getNode(const FuncDecl &decl, unsigned index);
  FlowNode *getNode(const TypeDecl &decl, unsigned index,
                    NodeKind kind = NodeKind::TypeParam);
  Scope &makeScope(const TypeDecl &decl, NodeKind kind);
  MethodName &getMethodName(StringAttr name);

  void flow(Type arg, Scope &scope, FlowNode *to, EdgeKind kind, Location loc,
            ArrayRef<Type> allArgs = {});
  void noteInstantiation(const FlowNode *user, const FlowNode *used,
                         ArrayRef<Type> args);
  void connect(FlowNode *from, FlowNode *to, EdgeKind kind, Location loc);
  void mention(Type type, Scope &scope, EdgeKind kind, Location loc,
               StringAttr method = {});
  void mentionExternal(Type type, Scope &scope, EdgeKind kind, Location loc);
  void mentionSignature(Type signature, StringAttr method, Scope &scope,
                        Location loc);
  void visit(const TypeDecl &decl);
  void visitMethods(Type owner);

  void reach(const FuncDecl &decl);
  void visit(const FuncDecl &decl);
  void visit(Operation *op, Scope &scope, const TypeEnv &env);
  void call(Operation *op, StringAttr symbol, Scope &scope);

  void expose(Type type, Scope &scope, Location loc);
  void exposeEmbedded(Type underlying, Scope &scope, Location loc);
  void observe(StringAttr name);
  void observe(const FuncDecl &method);
  void observeMethodsOf(Type interface, Scope &scope, const TypeEnv &env,
                        Location loc);
  void invoke(Operation *op, StringAttr name, Scope &scope, const TypeEnv &env);
  void addInvocation(StringAttr name, const Invocation &invocation);
  void addToGroup(const FuncDecl &method);
  void mentionDeclarations(ModuleOp module);
  void dispatch(const Invocation &invocation, MethodGroup &group);
  void reachThroughInterface(const FuncDecl &method, const MethodGroup &group);
  void passOwnArgs(const Invocation &invocation, const FuncDecl &method);

  void propagateOrigins();

  TypeFlow &graph;
  const Program &program;
  MLIRContext *context;
  std::deque<Scope> scopes;
  Scope ground;
  /// Work is queued so that the depth of the stack is that of one type.
  std::deque<std::function<void()>> pending;
  DenseSet<const void *> visited;
  DenseSet<std::tuple<const FlowNode *, const FlowNode *, Type>> instantiated;
  DenseSet<Type> exposedHeads, displayedBasics;
  DenseMap<StringAttr, std::unique_ptr<MethodName>> methodNames;
};
} // namespace mlir::fgg

//===----------------------------------------------------------------------===//
// Nodes and edges
//===----------------------------------------------------------------------===//

FlowNode *FlowBuilder::getNode(NodeKind kind, const Position &position) {
  FlowNode *&node = graph.nodesByPosition[position];
  if (!node)
    node = &graph.nodes.emplace_back(FlowNode{kind, position});
  return node;
}

FlowNode *FlowBuilder::getNode(const FuncDecl &decl, unsigned index) {
  FlowNode *node = getNode(NodeKind::FuncParam, getParamPosition(decl, index));
  node->func = &decl;
  return node;
}

FlowNode *FlowBuilder::getNode(const TypeDecl &decl, unsigned index,
                               NodeKind kind) {
  Position position = getParamPosition(decl, index);
  if (kind == NodeKind::DynamicParam)
    std::get<StringAttr>(position) = decl.symbol;
  FlowNode *node = getNode(kind, position);
  node->type = &decl;
  return node;
}

FlowBuilder::Scope &FlowBuilder::makeScope(const TypeDecl &decl,
                                           NodeKind kind) {
  Scope &scope = scopes.emplace_back();
  for (auto [index, param] : llvm::enumerate(decl.params))
    scope.nodes[param.type] = getNode(decl, index, kind);
  if (!decl.params.empty())
    scope.owner = getNode(decl, 0, kind);
  return scope;
}

FlowBuilder::MethodName &FlowBuilder::getMethodName(StringAttr name) {
  std::unique_ptr<MethodName> &entry = methodNames[name];
  if (!entry)
    entry = std::make_unique<MethodName>();
  return *entry;
}

void FlowBuilder::noteInstantiation(const FlowNode *user, const FlowNode *used,
                                    ArrayRef<Type> args) {
  auto tuple = TupleType::get(context, args);
  if (instantiated.insert({user, used, tuple}).second)
    graph.instantiations.push_back({user, used, tuple});
}

void FlowBuilder::flow(Type arg, Scope &scope, FlowNode *to, EdgeKind kind,
                       Location loc, ArrayRef<Type> allArgs) {
  if (kind == EdgeKind::Instantiates && to->getIndex() == 0 && !allArgs.empty())
    noteInstantiation(llvm::any_of(allArgs, isOpen) ? scope.owner : nullptr, to,
                      allArgs);
  if (!isa<ParamType>(stripPointers(arg)) && kind != EdgeKind::ViaSignature)
    to->origins.insert(arg);
  if (!isOpen(arg)) {
    to->isSeeded |= kind != EdgeKind::Layout;
    return;
  }
  auto tuple = TupleType::get(context, allArgs);
  FlowEdge *first = nullptr;
  forEachParam(arg, [&](ParamType param) {
    FlowNode *from = scope.nodes.lookup(param);
    FlowEdge &edge = graph.edges.emplace_back(
        FlowEdge{from, to, kind, arg, tuple, loc, param});
    if (!first)
      edge.sibling = first = &edge;
    edge.sibling = std::exchange(first->sibling, &edge);
    from->out.push_back(&edge);
    to->in.push_back(&edge);
  });
}

void FlowBuilder::connect(FlowNode *from, FlowNode *to, EdgeKind kind,
                          Location loc) {
  Type param = ParamType::get(StringAttr::get(context, "_"));
  if (kind != EdgeKind::Layout && kind != EdgeKind::ViaSignature &&
      to->getIndex() == 0)
    noteInstantiation(from, to, {});
  Scope scope;
  scope.nodes[param] = from;
  flow(param, scope, to, kind, loc);
}

void FlowBuilder::propagateOrigins() {
  SmallVector<std::pair<FlowNode *, Type>> arrivals;
  for (FlowNode &node : graph.nodes)
    for (Type origin : node.origins)
      arrivals.emplace_back(&node, origin);
  while (!arrivals.empty()) {
    auto [node, origin] = arrivals.pop_back_val();
    for (const FlowEdge *edge : node->out) {
      if (edge->kind == EdgeKind::ViaSignature ||
          !isa<ParamType>(stripPointers(edge->arg)))
        continue;
      Type arriving = addPointers(origin, getPointerDepth(edge->arg));
      if (edge->to->origins.insert(arriving))
        arrivals.emplace_back(edge->to, arriving);
    }
  }
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

void FlowBuilder::mention(Type type, Scope &scope, EdgeKind kind, Location loc,
                          StringAttr method) {
  if (isa<ParamType>(type) ||
      !scope.mentioned.insert({type, method, kind}).second)
    return;
  if (&scope != &ground && !isOpen(type) && !isa<GenericType>(type))
    return mention(type, ground, kind, loc, method);
  if (isa<GenericType>(type))
    return mentionSignature(type, method, scope, loc);

  const TypeDecl *decl = program.getDecl(type);
  if (decl && isExternal(decl->op))
    return mentionExternal(type, scope, kind, loc);
  if (decl && visited.insert(decl).second)
    pending.emplace_back([this, decl] { visit(*decl); });
  if (isa<fg::BasicType>(type) && displayedBasics.insert(type).second)
    visitMethods(type);

  for (auto [index, part] : llvm::enumerate(getParts(type, method))) {
    // An interface keeps only the methods that are called or asserted.
    bool isOnDemand = isa<fg::InterfaceType>(type) &&
                      graph.reach != Reach::All &&
                      !graph.isAlwaysListed({part.method, part.type});
    mention(part.type, scope, isOnDemand ? EdgeKind::Layout : kind, loc,
            part.method);
    if (decl) {
      flow(part.type, scope, getNode(*decl, index), kind, loc,
           getTypeArgs(type));
      if (kind != EdgeKind::Layout)
        expose(part.type, scope, loc);
    } else if (part.position && isa<ParamType>(stripPointers(part.type))) {
      flow(part.type, scope, getNode(NodeKind::Component, *part.position),
           EdgeKind::Layout, loc);
    }
  }
}

/// Go makes the instances of an external type, so nothing flows into it.
void FlowBuilder::mentionExternal(Type type, Scope &scope, EdgeKind kind,
                                  Location loc) {
  for (Type arg : getTypeArgs(type))
    mention(arg, scope, kind, loc);
  if (auto interface = program.getAs<fg::InterfaceType>(type))
    for (const fg::Method &method : interface.getMethods())
      if (!graph.isAlwaysListed(method))
        addInvocation(method.name, {&scope, method.signature, {}, loc});
}

/// Notes the layout of a method's signature for all of its type arguments.
void FlowBuilder::mentionSignature(Type signature, StringAttr method,
                                   Scope &scope, Location loc) {
  Scope inner{scope.nodes};
  SmallVector<Type> own;
  for (unsigned i = 0; i < countOwnParams(signature); ++i) {
    own.push_back(ParamType::get(
        StringAttr::get(context, "#" + Twine(inner.nodes.size()))));
    inner.nodes[own.back()] =
        getNode(NodeKind::SelectorParam, getSelectorPosition(method, i));
  }
  OpenedSignature opened = instantiate(signature, own);
  for (Type bound : opened.bounds)
    mention(bound, inner, EdgeKind::Layout, loc);
  mention(opened.function, inner, EdgeKind::Layout, loc, method);
}

void FlowBuilder::visit(const TypeDecl &decl) {
  graph.types.push_back(&decl);
  Scope &scope = makeScope(decl, NodeKind::TypeParam);
  mention(decl.underlying, scope, EdgeKind::Instantiates, decl.op->getLoc());
  visitMethods(decl.getType());
  if (program.isOpen())
    expose(decl.getType(), scope, decl.op->getLoc());
}

/// Notes a type's methods, and reaches those that it has just by existing.
/// `fmt` reaches into values, so it may call some on any type.
void FlowBuilder::visitMethods(Type owner) {
  for (auto [name, method] : program.getDeclaredMethods(owner)) {
    MethodName &known = getMethodName(name);
    known.declared.push_back(method);
    if (known.isObserved)
      observe(*method);

    if (!graph.comesWithType(*method) &&
        !isDisplayMethod(name, method->getMethodSignature()))
      continue;
    reach(*method);
    for (unsigned i = 0; i < method->params.size(); ++i)
      connect(getNode(*program.getDecl(owner), i), getNode(*method, i),
              EdgeKind::Instantiates, method->op->getLoc());
  }
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

void FlowBuilder::reach(const FuncDecl &decl) {
  if (visited.insert(&decl).second)
    pending.emplace_back([this, &decl] { visit(decl); });
}

void FlowBuilder::visit(const FuncDecl &decl) {
  Scope &scope = decl.params.empty() ? ground : scopes.emplace_back();
  Location loc = decl.op->getLoc();
  for (auto [index, param] : llvm::enumerate(decl.params))
    scope.nodes[param.type] = getNode(decl, index);
  if (!decl.params.empty())
    scope.owner = getNode(decl, 0);
  TypeEnv env(program, decl.params);
  for (const TypeParam &param : decl.params) {
    mention(param.bound, scope, EdgeKind::Layout, loc);
    observeMethodsOf(param.bound, scope, env, loc);
  }
  for (Type type : getComponents(decl.signature))
    mention(type, scope, EdgeKind::Instantiates, loc);
  decl.op->walk<WalkOrder::PreOrder>(
      [&](Operation *op) { visit(op, scope, env); });
}

void FlowBuilder::visit(Operation *op, Scope &scope, const TypeEnv &env) {
  Location loc = op->getLoc();
  TypeSwitch<Operation *>(op)
      .Case<fg::CallOp, fg::FuncRefOp, GenericCallOp, GenericFuncRefOp>(
          [&](auto use) { call(op, use.getCalleeAttr().getAttr(), scope); })
      .Case<fg::InvokeOp, GenericInvokeOp>(
          [&](auto use) { invoke(op, use.getMethodAttr(), scope, env); })
      .Case([&](fg::ToInterfaceOp convert) {
        expose(convert.getInput().getType(), scope, loc);
      })
      .Case<fg::AssertOp, fg::TryAssertOp>([&](auto) {
        Type target = op->getResult(0).getType();
        auto interface = program.getAs<fg::InterfaceType>(target);
        if (!interface)
          return;
        observeMethodsOf(target, scope, env, loc);
        // Dummy methods have these signatures.
        for (const fg::Method &method : interface.getMethods())
          mention(method.signature, scope, EdgeKind::Instantiates, loc,
                  method.name);
      });
  for (Type type : op->getResultTypes())
    mention(type, scope, EdgeKind::Instantiates, loc);
}

void FlowBuilder::call(Operation *op, StringAttr symbol, Scope &scope) {
  const FuncDecl &callee = *program.lookupFunc(symbol);
  SmallVector<Type> args = getWrittenTypeArgs(op);
  if (isExternal(callee.op)) {
    for (Type arg : args)
      mention(arg, scope, EdgeKind::Instantiates, op->getLoc());
    return;
  }
  reach(callee);
  for (auto [index, arg] : llvm::enumerate(args)) {
    mention(arg, scope, EdgeKind::Instantiates, op->getLoc());
    expose(arg, scope, op->getLoc());
    flow(arg, scope, getNode(callee, index), EdgeKind::Instantiates,
         op->getLoc(), args);
  }
}

//===----------------------------------------------------------------------===//
// Dynamic dispatch
//===----------------------------------------------------------------------===//

/// Notes that an interface or a type parameter may stand for `type`.
void FlowBuilder::expose(Type type, Scope &scope, Location loc) {
  type = stripPointers(type);
  const TypeDecl *decl = program.getDecl(type);
  if (program.isInterface(type)) {
    // It may be the target of an assertion to a type parameter.
    for (const fg::Method &method :
         program.getAs<fg::InterfaceType>(type).getMethods())
      observe(method.name);
    return;
  }
  if (decl && isExternal(decl->op))
    return;
  if (!decl && !isa<fg::BasicType>(type))
    return exposeEmbedded(type, scope, loc);
  for (auto [index, arg] : llvm::enumerate(getTypeArgs(type)))
    flow(arg, scope, getNode(*decl, index, NodeKind::DynamicParam),
         EdgeKind::Instantiates, loc, getTypeArgs(type));
  if (!exposedHeads.insert(getHead(type)).second)
    return;

  pending.emplace_back([this, type, decl] {
    if (decl)
      exposeEmbedded(decl->underlying, makeScope(*decl, NodeKind::DynamicParam),
                     decl->op->getLoc());
    for (const FuncDecl *method : program.getDeclaredMethods(type).values())
      addToGroup(*method);
  });
}

void FlowBuilder::exposeEmbedded(Type underlying, Scope &scope, Location loc) {
  if (auto record = dyn_cast<fg::StructType>(underlying))
    for (const fg::Field &field : record.getFields())
      if (field.embedded)
        expose(field.type, scope, loc);
}

void FlowBuilder::observe(StringAttr name) {
  MethodName &known = getMethodName(name);
  if (!std::exchange(known.isObserved, true))
    for (const FuncDecl *method : known.declared)
      observe(*method);
}

void FlowBuilder::observe(const FuncDecl &method) {
  pending.emplace_back([this, &method] {
    Scope scope;
    const TypeDecl *owner = program.getDecl(stripPointer(method.getReceiver()));
    for (auto [index, param] : llvm::enumerate(method.getReceiverParams()))
      scope.nodes[param.type] = getNode(*owner, index);
    Location loc = method.op->getLoc();
    mentionSignature(method.getMethodSignature(), method.method, scope, loc);
    TypeEnv env(program, method.params);
    for (const TypeParam &param : method.getReceiverParams()) {
      mention(param.bound, scope, EdgeKind::Layout, loc);
      observeMethodsOf(param.bound, scope, env, loc);
    }
  });
}

void FlowBuilder::observeMethodsOf(Type interface, Scope &scope,
                                   const TypeEnv &env, Location loc) {
  for (const fg::Method &method :
       env.getConstraint(interface).getMethods().getMethods()) {
    observe(method.name);
    mention(method.signature, scope, EdgeKind::Layout, loc, method.name);
  }
}

void FlowBuilder::invoke(Operation *op, StringAttr name, Scope &scope,
                         const TypeEnv &env) {
  Type signature = env.lookup(op->getOperand(0).getType(), name).type;
  Invocation invocation{&scope, signature, getWrittenTypeArgs(op),
                        op->getLoc()};
  // A call that names no parameter is the same in every scope.
  bool isGround =
      !isOpen(signature) && llvm::none_of(invocation.typeArgs, isOpen);
  if (!(isGround ? ground : scope)
           .invoked.insert({name, signature, op->getAttr("type_args")})
           .second)
    return;
  mentionSignature(signature, name, scope, invocation.loc);
  for (auto [index, arg] : llvm::enumerate(invocation.typeArgs)) {
    mention(arg, scope, EdgeKind::Instantiates, invocation.loc);
    expose(arg, scope, invocation.loc);
    flow(arg, scope,
         getNode(NodeKind::SelectorParam, getSelectorPosition(name, index)),
         EdgeKind::Layout, invocation.loc);
  }
  addInvocation(name, invocation);
}

void FlowBuilder::addInvocation(StringAttr name, const Invocation &invocation) {
  observe(name);
  MethodName &known = getMethodName(name);
  known.invocations.push_back(invocation);
  for (MethodGroup &group : known.groups.values())
    dispatch(known.invocations.back(), group);
}

void FlowBuilder::addToGroup(const FuncDecl &method) {
  ArrayRef<TypeParam> params = method.getReceiverParams();
  SmallVector<Type> numbered;
  for (size_t index : llvm::seq(params.size()))
    numbered.push_back(
        ParamType::get(StringAttr::get(context, "$" + Twine(index))));
  Type signature = Substitution(params, numbered)(method.getMethodSignature());

  MethodName &known = getMethodName(method.method);
  MethodGroup &group = known.groups[{signature, params.size()}];
  if (group.methods.empty()) {
    group = {signature, numbered, SmallVector<FlowNode *>(params.size())};
    for (const Invocation &invocation : known.invocations)
      dispatch(invocation, group);
  }
  group.methods.push_back(&method);
  if (group.callers.empty())
    return;
  reachThroughInterface(method, group);
  if (countOwnParams(signature))
    for (const Invocation *invocation : group.callers)
      passOwnArgs(*invocation, method);
}

void FlowBuilder::dispatch(const Invocation &invocation, MethodGroup &group) {
  SmallVector<std::pair<Type, ParamType>> bindings;
  if (graph.reach == Reach::Named
          ? !haveSameConstructor(invocation.signature, group.signature)
          : !match(invocation.signature, group.signature,
                   [&](Type arg, ParamType param) {
                     bindings.emplace_back(arg, param);
                   }))
    return;

  for (auto [arg, param] : bindings) {
    FlowNode *&relay =
        group.relays[llvm::find(group.params, param) - group.params.begin()];
    if (!relay)
      relay = &graph.nodes.emplace_back(FlowNode{NodeKind::Relay});
    flow(arg, *invocation.scope, relay, EdgeKind::ViaSignature, invocation.loc);
  }
  group.callers.push_back(&invocation);
  if (group.callers.size() == 1)
    for (const FuncDecl *method : group.methods)
      reachThroughInterface(*method, group);
  if (!invocation.typeArgs.empty())
    for (const FuncDecl *method : group.methods)
      passOwnArgs(invocation, *method);
}

void FlowBuilder::reachThroughInterface(const FuncDecl &method,
                                        const MethodGroup &group) {
  reach(method);
  Location loc = group.callers.front()->loc;
  const TypeDecl *owner = program.getDecl(stripPointer(method.getReceiver()));
  for (auto [index, relay] : llvm::enumerate(group.relays)) {
    FlowNode *node = getNode(method, index);
    connect(getNode(*owner, index), node, EdgeKind::Layout, loc);
    connect(getNode(*owner, index, NodeKind::DynamicParam), node,
            EdgeKind::ViaReceiver, loc);
    node->isInSignature = relay;
    if (relay)
      connect(relay, node, EdgeKind::ViaSignature, loc);
  }
  for (unsigned own : llvm::seq(method.getOwnParams().size()))
    connect(getNode(NodeKind::SelectorParam,
                    getSelectorPosition(method.method, own)),
            getNode(method, group.params.size() + own), EdgeKind::Layout, loc);
}

void FlowBuilder::passOwnArgs(const Invocation &invocation,
                              const FuncDecl &method) {
  size_t first = method.getReceiverParams().size();
  for (auto [own, arg] : llvm::enumerate(invocation.typeArgs))
    flow(arg, *invocation.scope, getNode(method, first + own),
         EdgeKind::Instantiates, invocation.loc, invocation.typeArgs);
}

//===----------------------------------------------------------------------===//
// The whole program
//===----------------------------------------------------------------------===//

/// Other packages may use whatever is not generic.
void FlowBuilder::mentionDeclarations(ModuleOp module) {
  for (Operation &op : *module.getBody()) {
    if (isExternal(&op))
      continue;
    if (auto type = dyn_cast<fg::TypeOp>(op))
      mention(fg::NamedType::get(type.getSymNameAttr()), ground,
              EdgeKind::Instantiates, op.getLoc());
    else if (auto declared = op.getAttrOfType<TypeAttr>("type"))
      mention(declared.getValue(), ground, EdgeKind::Instantiates, op.getLoc());
  }
}

void FlowBuilder::build(ArrayRef<Operation *> extraRoots) {
  bool hasMain =
      !program.isOpen() && program.lookupFunc(StringAttr::get(context, "main"));
  for (const FuncDecl &decl : program.getFuncs()) {
    if (hasMain ? decl.symbol == "main" || decl.op->hasAttr("init")
                : decl.params.empty() && !isExternal(decl.op)) {
      graph.roots.push_back(&decl);
      reach(decl);
    }
  }
  if (program.isOpen())
    mentionDeclarations(program.getOpenModule());
  for (Operation *root : extraRoots) {
    StringAttr symbol = SymbolTable::getSymbolName(root);
    if (const FuncDecl *function = program.lookupFunc(symbol))
      reach(*function);
    else if (const TypeDecl *type = program.lookupType(symbol);
             type && visited.insert(type).second)
      visit(*type);
  }
  if (!graph.roots.empty()) {
    // Other dialects and static data may refer to functions.
    auto module = graph.roots.front()->op->getParentOfType<ModuleOp>();
    for (StringAttr symbol : getForeignReferences(module))
      if (const FuncDecl *decl = program.lookupFunc(symbol);
          decl && decl->params.empty()) {
        graph.roots.push_back(decl);
        reach(*decl);
      }
    for (auto global : module.getOps<fg::GlobalOp>())
      global.getInitializer().walk(
          [&](Operation *op) { visit(op, ground, TypeEnv(program)); });
  }
  for (; !pending.empty(); pending.pop_front())
    pending.front()();
  for (FlowNode &node : graph.nodes)
    if (node.kind == NodeKind::Relay && std::exchange(node.isSeeded, false))
      for (const FlowEdge *edge : node.out)
        edge->to->isSeeded = true;
  propagateOrigins();
}

TypeFlow::TypeFlow(const Program &program, Reach reach,
                   OnDemandMethods onDemand, ArrayRef<Operation *> extraRoots)
    : program(program), reach(reach), onDemand(std::move(onDemand)) {
  FlowBuilder(*this).build(extraRoots);
}

bool TypeFlow::comesWithType(const FuncDecl &method) const {
  return method.getOwnParams().empty() &&
         (reach == Reach::All ||
          (method.params.empty() && method.method == kRuntimeErrorMethod) ||
          (program.isOpen() && !onDemand.decls.contains(&method)));
}
