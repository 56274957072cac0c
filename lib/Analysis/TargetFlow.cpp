//===- TargetFlow.cpp - Finding what each dynamic call can reach ----------===//

#include "lib/Analysis/TargetFlow.h"

#include "dialects/Typing/TypeEnv.h"
#include "lib/Analysis/Calls.h"
#include "lib/Analysis/FieldUses.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

namespace {

/// A node with more targets than this is unknown, which keeps the time linear.
constexpr size_t maxTargets = 8;

struct Node {
  SmallVector<Target, 1> targets;
  bool isUnknown = false;
  SmallVector<Node *, 1> successors;
};

/// What a node stands for, given its owner and an index.
enum class Role : uint8_t { Value, Contents, Param, Result };

class TargetFlow {
public:
  TargetFlow(ModuleOp module, const Program &program, const FieldUses &fields);

  DynamicCalls getCalls();

private:
  /// Null for a type that has no targets.
  Node *getNode(Role role, const void *owner, unsigned index, Type type);
  Node *getNode(Value value) {
    return getNode(Role::Value, value.getAsOpaquePointer(), 0, value.getType());
  }
  Node *getShared(Type type) {
    return getNode(Role::Contents, nullptr, 0, type);
  }
  Node *getField(Type owner, unsigned index);
  Node *getGlobal(StringAttr name, Type type);
  Node *getContents(Value address);

  void add(Node *node, Target target);
  void setUnknown(Node *node);
  void connect(Node *from, Node *to);
  void connectCall(const void *callee, ValueRange args, ValueRange results);
  void connectBody(const void *callee, Operation *function,
                   unsigned firstParam = 0);
  void connectThroughMemory(Operation *op);
  void visit(Operation *op);
  void propagate();

  const Program &program;
  const FieldUses &fields;
  std::deque<Node> storage;
  DenseMap<std::tuple<Role, const void *, unsigned, Type>, Node *> nodes;
  DenseSet<StringAttr> exposedGlobals;
  DenseMap<Value, Node *> contents;
  SmallVector<Node *> changed;
  SmallVector<Operation *> dynamicCalls;
};

} // namespace

TargetFlow::TargetFlow(ModuleOp module, const Program &program,
                       const FieldUses &fields)
    : program(program), fields(fields) {
  module.walk([&](GlobalAddrOp op) {
    if (!isOnlyAccessed(op))
      exposedGlobals.insert(op.getGlobalAttr().getAttr());
  });
  forEachReachable(module, program, [&](Operation *declaration) {
    declaration->walk([&](Operation *op) { visit(op); });
  });
  propagate();
}

//===----------------------------------------------------------------------===//
// The graph
//===----------------------------------------------------------------------===//

Node *TargetFlow::getNode(Role role, const void *owner, unsigned index,
                          Type type) {
  type = program.getUnderlying(type);
  auto interface = dyn_cast<InterfaceType>(type);
  if (interface ? interface.getMethods().empty() : !isa<FuncType>(type))
    return nullptr;
  Node *&node = nodes[{role, owner, index, type}];
  if (!node)
    node = &storage.emplace_back();
  return node;
}

Node *TargetFlow::getField(Type owner, unsigned index) {
  auto record = program.getAs<StructType>(owner);
  Type type = record.getFields()[index].type;
  if (!fields.isPrivate(record, index))
    return getShared(type);
  return getNode(Role::Contents, record.getAsOpaquePointer(), index, type);
}

Node *TargetFlow::getGlobal(StringAttr name, Type type) {
  if (exposedGlobals.contains(name))
    return getShared(type);
  return getNode(Role::Contents, name.getAsOpaquePointer(), 0, type);
}

Node *TargetFlow::getContents(Value address) {
  Type type = cast<PointerType>(address.getType()).getElement();
  if (auto field = address.getDefiningOp<FieldAddrOp>())
    return getField(fields.getOwner(field), field.getIndex());
  if (auto global = address.getDefiningOp<GlobalAddrOp>())
    return getGlobal(global.getGlobalAttr().getAttr(), type);
  Node *shared = getShared(type);
  if (!shared || !address.getDefiningOp<VarOp>())
    return shared;
  Node *&node = contents[address];
  if (!node)
    node = isOnlyAccessed(address) ? &storage.emplace_back() : shared;
  return node;
}

void TargetFlow::add(Node *node, Target target) {
  if (!node || node->isUnknown || llvm::is_contained(node->targets, target))
    return;
  if (node->targets.size() == maxTargets)
    return setUnknown(node);
  node->targets.push_back(target);
  changed.push_back(node);
}

void TargetFlow::setUnknown(Node *node) {
  if (node && !std::exchange(node->isUnknown, true))
    changed.push_back(node);
}

/// A null `from` is an empty interface, which may hold anything.
void TargetFlow::connect(Node *from, Node *to) {
  if (!from)
    setUnknown(to);
  else if (to && to != from)
    from->successors.push_back(to);
}

void TargetFlow::propagate() {
  while (!changed.empty()) {
    Node *node = changed.pop_back_val();
    for (Node *next : node->successors) {
      if (node->isUnknown)
        setUnknown(next);
      for (Target target : node->targets)
        add(next, target);
    }
  }
}

//===----------------------------------------------------------------------===//
// The ops
//===----------------------------------------------------------------------===//

/// `callee` is a function, a signature or a method's name.
void TargetFlow::connectCall(const void *callee, ValueRange args,
                             ValueRange results) {
  for (auto [index, arg] : llvm::enumerate(args))
    connect(getNode(arg), getNode(Role::Param, callee, index, arg.getType()));
  for (auto [index, result] : llvm::enumerate(results))
    connect(getNode(Role::Result, callee, index, result.getType()),
            getNode(result));
}

/// Makes the calls of `callee` reach `function`.
void TargetFlow::connectBody(const void *callee, Operation *function,
                             unsigned firstParam) {
  auto func = dyn_cast<FuncOp>(function);
  FuncType type =
      func ? func.getSignature() : cast<ClosureOp>(function).getType();
  Region &body = function->getRegion(0);
  for (auto [index, param] : llvm::enumerate(
           body.getArguments().drop_front(body.empty() ? 0 : firstParam)))
    connect(getNode(Role::Param, callee, index, param.getType()),
            getNode(param));
  for (auto [index, result] : llvm::enumerate(type.getResults()))
    connect(body.empty() ? nullptr
                         : getNode(Role::Result, function, index, result),
            getNode(Role::Result, callee, index, result));
}

/// For the ops on slices, arrays, maps and boxes.
void TargetFlow::connectThroughMemory(Operation *op) {
  auto receive = [&](ValueRange values) {
    for (Value value : values)
      connect(getShared(value.getType()), getNode(value));
  };
  for (Value operand : op->getOperands())
    connect(getNode(operand), getShared(operand.getType()));
  receive(op->getResults());
  for (Region &region : op->getRegions())
    receive(region.getArguments());
}

void TargetFlow::visit(Operation *op) {
  TypeSwitch<Operation *>(op)
      .Case([&](FuncOp func) {
        connectBody(op, op);
        if (!func.getMethodAttr())
          return;
        connectBody(func.getMethodAttr().getAsOpaquePointer(), op, 1);
        // A function with methods, which an interface may hold.
        for (Value receiver : func.getBodyRegion().getArguments().take_front())
          connect(getShared(receiver.getType()), getNode(receiver));
      })
      .Case([&](ClosureOp closure) {
        add(getNode(closure), op);
        connectBody(closure.getType().getAsOpaquePointer(), op);
      })
      .Case([&](FuncRefOp reference) {
        Operation *func = getCallee(program, reference.getCalleeAttr());
        add(getNode(reference), func);
        connectBody(reference.getType().getAsOpaquePointer(), func);
      })
      .Case([&](ReturnOp exit) {
        Operation *function = getEnclosingFunction(op);
        for (auto [index, value] : llvm::enumerate(exit.getValues()))
          connect(getNode(value),
                  getNode(Role::Result, function, index, value.getType()));
      })
      .Case([&](CallOp call) {
        connectCall(getCallee(program, call.getCalleeAttr()), call.getArgs(),
                    call.getResults());
      })
      .Case([&](InvokeOp call) {
        dynamicCalls.push_back(op);
        connectCall(call.getMethodAttr().getAsOpaquePointer(), call.getArgs(),
                    call.getResults());
      })
      .Case([&](CallIndirectOp call) {
        dynamicCalls.push_back(op);
        Type signature = program.getUnderlying(call.getCallee().getType());
        connectCall(signature.getAsOpaquePointer(), call.getArgs(),
                    call.getResults());
      })
      .Case([&](ToInterfaceOp conversion) {
        Value input = conversion.getInput();
        if (program.isInterface(input.getType()))
          return connect(getNode(input), getNode(conversion));
        add(getNode(conversion), input.getType());
        connect(getNode(input), getShared(input.getType()));
      })
      .Case<AssertOp, TryAssertOp>([&](auto assertion) {
        Value result = op->getResult(0);
        connect(program.isInterface(result.getType())
                    ? getNode(assertion.getInput())
                    : getShared(result.getType()),
                getNode(result));
      })
      .Case([&](ConvertOp convert) {
        connect(getNode(convert.getInput()), getNode(convert));
      })
      .Case([&](StructOp record) {
        for (auto [index, field] : llvm::enumerate(record.getFields()))
          connect(getNode(field), getField(record.getType(), index));
      })
      .Case([&](FieldOp field) {
        connect(getField(field.getInput().getType(), field.getIndex()),
                getNode(field));
      })
      .Case([&](VarOp var) {
        if (var.getInit())
          connect(getNode(var.getInit()), getContents(var));
      })
      .Case([&](StoreOp store) {
        connect(getNode(store.getValue()), getContents(store.getAddress()));
      })
      .Case([&](LoadOp load) {
        connect(getContents(load.getAddress()), getNode(load));
      })
      .Case([&](YieldOp yield) {
        if (auto global = dyn_cast<GlobalOp>(op->getParentOp()))
          connect(getNode(yield.getValue()),
                  getGlobal(global.getSymNameAttr(), global.getType()));
      })
      .Case<ZeroOp, IsNilOp, CompareOp, PrintOp>([](auto) {})
      .Default([&](Operation *) { connectThroughMemory(op); });
}

DynamicCalls TargetFlow::getCalls() {
  TypeEnv env(program);
  DynamicCalls calls;
  for (Operation *call : dynamicCalls) {
    Value callee = call->getOperand(0);
    Node *node = getNode(callee);
    std::optional<SmallVector<Target>> &targets = calls[call];
    // An assertion passes on the types that would fail it, too.
    if (!node->isUnknown)
      targets = llvm::filter_to_vector(node->targets, [&](Target target) {
        auto type = dyn_cast<Type>(target);
        return !type || env.implements(type, callee.getType());
      });
  }
  return calls;
}

DynamicCalls fgg::findDynamicTargets(ModuleOp module, const Program &program) {
  FieldUses fields(module, program, /*assumesWhole=*/true);
  return fields.mixesTypes() ? DynamicCalls()
                             : TargetFlow(module, program, fields).getCalls();
}
