//===- Escapes.cpp - Which allocations may be on the stack ----------------===//

#include "lib/Analysis/Escapes.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Units.h"
#include "lib/Support/References.h"
#include "lib/Support/Unsafe.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {

using Depth = unsigned;
constexpr Depth heapDepth = 0, resultDepth = 1, bodyDepth = 2, nowhere = ~0U;

/// The last level stands for that many dereferences or more.
constexpr unsigned levelCount = 4;

/// For each parameter, the two levels of a `Summary`.
constexpr StringLiteral summaryAttrName = "fg.escapes";

/// The first level of a parameter that leaks, and the first that is returned.
struct Summary {
  unsigned leaked, returned;
};

/// A value comes from `source`, after some dereferences.
struct Flow {
  Value source;
  unsigned dereferences;
};

struct Node {
  /// For each level, the outermost scope that holds it. Never increasing.
  std::array<Depth, levelCount> holders = {nowhere, nowhere, nowhere, nowhere};
  SmallVector<Flow, 1> flows;
  /// For an allocation: its scope, and what is stored in it.
  Depth depth = heapDepth;
  SmallVector<Value, 0> contents;
  /// For a parameter: the first level that callers know to be returned.
  unsigned returnedLevel = levelCount;

  bool escapes() const { return holders[0] < depth; }
  unsigned findLevelHeldOutside(Depth scope) const {
    return llvm::find_if(holders,
                         [&](Depth holder) { return holder < scope; }) -
           holders.begin();
  }
};

struct Scope {
  Depth depth;
  /// That of the body of the enclosing function or closure.
  Depth function;
};

struct Call {
  Operation *op;
  /// One for each parameter of the callee.
  OperandRange args;
};

class Analysis {
public:
  Analysis(const Program &program, const CallTargets &targets)
      : program(program), env(program), targets(targets) {}

  DenseSet<Operation *> run();
  Summary summarize(BlockArgument param);

private:
  Node &getNode(Value value);
  bool hasPointers(Type type);
  bool hasPointers(Value value) { return hasPointers(value.getType()); }
  void hold(Value value, unsigned level, Depth depth);
  void leak(ValueRange values, unsigned level = 0);
  void leakElements(Value slice);
  void addFlow(Value result, Value source, unsigned dereferences = 0);
  void addAllocation(Value address, Depth depth, ValueRange contents);
  void addStore(Value value, Value address);
  void addCall(Operation *callee, Call call);
  void addDynamicCall(Call call);
  void addAddressAsNumber(fg::ConvertOp conversion);
  unsigned countElementDereferences(Value sequence) const;
  bool isString(Value value) const;

  void visit(Region &region, Scope scope);
  void visit(Operation *op, Scope scope);
  void propagate(Value value);
  void applySummary(BlockArgument param, Node &node);
  void apply(Summary summary, Call call, unsigned index);

  const Program &program;
  const TypeEnv env;
  const CallTargets &targets;
  std::deque<Node> storage;
  DenseMap<Value, Node *> nodes;
  DenseMap<Operation *, SmallVector<Call, 2>> callers;
  DenseMap<Operation *, Depth> closureDepths;
  DenseMap<Type, bool> typesWithPointers;
  SmallVector<Value> allocations;
  SmallVector<Value> changed;
};

} // namespace

bool Analysis::hasPointers(Type type) {
  if (auto known = typesWithPointers.find(type);
      known != typesWithPointers.end())
    return known->second;
  bool result = true;
  Type underlying = program.getUnderlying(type);
  if (auto basic = dyn_cast<fg::BasicType>(underlying))
    result = basic.isString();
  else if (auto array = dyn_cast<fg::ArrayType>(underlying))
    result = hasPointers(array.getElement());
  else if (auto record = dyn_cast<fg::StructType>(underlying))
    result = llvm::any_of(record.getFields(), [&](const fg::Field &field) {
      return hasPointers(field.type);
    });
  return typesWithPointers[type] = result;
}

Node &Analysis::getNode(Value value) {
  Node *&node = nodes[value];
  if (!node)
    node = &storage.emplace_back();
  return *node;
}

void Analysis::hold(Value value, unsigned level, Depth depth) {
  if (depth == nowhere || !hasPointers(value))
    return;
  Node &node = getNode(value);
  level = std::min(level, levelCount - 1);
  if (node.holders[level] <= depth)
    return;
  for (Depth &holder : llvm::drop_begin(node.holders, level))
    holder = std::min(holder, depth);
  changed.push_back(value);
}

void Analysis::leak(ValueRange values, unsigned level) {
  for (Value value : values)
    hold(value, level, heapDepth);
}

void Analysis::leakElements(Value slice) {
  auto type = program.getAs<fg::SliceType>(slice.getType());
  if (type && hasPointers(type.getElement()))
    leak(slice, 1);
}

void Analysis::addFlow(Value result, Value source, unsigned dereferences) {
  if (hasPointers(result) && hasPointers(source))
    getNode(result).flows.push_back({source, dereferences});
}

void Analysis::addAllocation(Value address, Depth depth, ValueRange contents) {
  Node &node = getNode(address);
  node.depth = depth;
  llvm::append_range(node.contents, contents);
  allocations.push_back(address);
  changed.push_back(address);
}

/// Only a store to an allocation that is named outright is followed further.
void Analysis::addStore(Value value, Value address) {
  while (isa_and_present<fg::FieldAddrOp, fg::IndexAddrOp>(
      address.getDefiningOp()))
    address = address.getDefiningOp()->getOperand(0);
  if (isa_and_present<fg::VarOp, fg::SequenceOp, fg::MakeOp>(
          address.getDefiningOp()))
    getNode(address).contents.push_back(value);
  else
    leak(value);
}

void Analysis::addCall(Operation *callee, Call call) {
  if (!callee->getRegion(0).empty())
    return callers[callee].push_back(call);
  if (callee->hasAttr(linkage::noEscape))
    return;
  if (getUnsafeFunction(program, call.op) != UnsafeFunction::None)
    return addFlow(call.op->getResult(0), call.args.front());
  // Of variadic arguments, the runtime may keep the elements but not the slice.
  if (auto provided = dyn_cast<fg::FuncOp>(callee);
      provided && !isInUnit(callee))
    return leak(call.args, provided.getSignature().getVariadic() ? 1 : 0);
  auto stored = callee->getAttrOfType<DenseI8ArrayAttr>(summaryAttrName);
  if (!stored || size_t(stored.size()) != 2 * call.args.size())
    return leak(call.args);
  for (size_t index = 0; index < call.args.size(); ++index)
    apply({uint8_t(stored[2 * index]), uint8_t(stored[2 * index + 1])}, call,
          index);
}

/// An interface value stands for the receiver, which is in it or behind it.
void Analysis::addDynamicCall(Call call) {
  std::optional<SmallVector<Target>> known = targets.lookup(call.op);
  if (!known)
    return leak(call.args);
  for (Target target : *known) {
    auto type = dyn_cast<Type>(target);
    if (!type)
      addCall(cast<Operation *>(target), call);
    else if (const FuncDecl *method =
                 env.lookup(type, cast<fg::InvokeOp>(call.op).getMethodAttr())
                     .decl)
      addCall(method->op, call);
    else
      leak(call.args);
  }
}

/// An address leaks as a `uintptr`, unless that is only compared or made an
/// address again. So no system call is given one in a stack.
void Analysis::addAddressAsNumber(fg::ConvertOp conversion) {
  Value address = conversion.getInput();
  SetVector<Operation *> users(llvm::from_range, conversion->getUsers());
  for (size_t next = 0; next < users.size(); ++next) {
    Operation *user = users[next];
    if (isa<fg::CompareOp>(user))
      continue;
    if (!isa<fg::BinaryOp, fg::ConvertOp>(user))
      return leak(address);
    if (hasPointers(user->getResult(0)))
      addFlow(user->getResult(0), address);
    else
      users.insert_range(user->getUsers());
  }
}

unsigned Analysis::countElementDereferences(Value sequence) const {
  return program.getAs<fg::ArrayType>(sequence.getType()) ? 0 : 1;
}

bool Analysis::isString(Value value) const {
  auto basic = program.getAs<fg::BasicType>(value.getType());
  return basic && basic.isString();
}

void Analysis::visit(Region &region, Scope scope) {
  for (Operation &op : region.getOps()) {
    // A `goto` may make a loop of what follows a label.
    scope.depth += isa<fg::LabelOp>(op);
    visit(&op, scope);
    Scope inner = scope;
    inner.depth += isa<fg::ForOp, fg::RangeOp, fg::ClosureOp>(op);
    if (isa<fg::ClosureOp>(op))
      inner.function = closureDepths[&op] = inner.depth;
    for (Region &nested : op.getRegions())
      visit(nested, inner);
  }
}

void Analysis::visit(Operation *op, Scope scope) {
  if (isDeferred(op))
    for (Value operand : op->getOperands())
      hold(operand, 0,
           op->hasAttr(fg::forwardsAttrName) ? heapDepth : scope.function);

  // What it does with memory depends on the type argument.
  if (isa<fg::ConvertOp, fg::IndexOp, fg::AppendOp, fg::AppendAllOp,
          fg::CopyOp>(op) &&
      !getTypeSetParams(op).empty()) {
    if (!isa<fg::ConvertOp, fg::IndexOp>(op))
      return leak(op->getOperands());
    addFlow(op->getResult(0), op->getOperand(0), 1);
    return addFlow(op->getResult(0), op->getOperand(0));
  }

  auto flowOperands = [&] {
    for (Value operand : op->getOperands())
      addFlow(op->getResult(0), operand);
  };
  TypeSwitch<Operation *>(op)
      // The sum or the least of two strings may be one of them.
      .Case<fg::StructOp, fg::FieldOp, fg::FieldAddrOp, fg::IndexAddrOp,
            fg::SliceOp, fg::AssertOp, fg::TryAssertOp, fg::UnboxOp,
            fg::BinaryOp>([&](auto) { flowOperands(); })
      .Case<fg::ToInterfaceOp, fg::BoxOp>([&](auto) {
        flowOperands();
        addAllocation(op->getResult(0), scope.depth, {});
      })
      .Case<fg::VarOp, fg::MakeOp>([&](auto) {
        addAllocation(op->getResult(0), scope.depth, op->getOperands());
      })
      .Case([&](fg::SequenceOp sequence) {
        if (program.getAs<fg::ArrayType>(sequence.getType()))
          return flowOperands();
        addAllocation(sequence, scope.depth, sequence.getElements());
      })
      .Case([&](fg::ClosureOp closure) {
        addAllocation(closure, scope.depth, getCaptures(op));
      })
      .Case([&](fg::ConvertOp convert) {
        if (isUnsafePointer(program, convert.getInput().getType()) &&
            !hasPointers(convert.getType()))
          return addAddressAsNumber(convert);
        if (isString(convert) != isString(convert.getInput()))
          return addAllocation(convert, scope.depth, {});
        bool copiesElements =
            program.getAs<fg::SliceType>(convert.getInput().getType()) &&
            program.getAs<fg::ArrayType>(convert.getType());
        addFlow(convert, convert.getInput(), copiesElements);
      })
      .Case([&](fg::LoadOp load) { addFlow(load, load.getAddress(), 1); })
      .Case([&](fg::StoreOp store) {
        addStore(store.getValue(), store.getAddress());
      })
      .Case([&](fg::IndexOp index) {
        addFlow(index, index.getBase(),
                countElementDereferences(index.getBase()));
      })
      .Case([&](fg::RangeOp range) {
        for (Value element : range.getBodyRegion().getArguments())
          addFlow(element, range.getInput(),
                  countElementDereferences(range.getInput()));
      })
      .Case<fg::AppendOp, fg::AppendAllOp>([&](auto append) {
        addFlow(append, append.getSlice());
        leakElements(append.getSlice());
        if (isa<fg::AppendOp>(op))
          leak(op->getOperands().drop_front());
        else
          leakElements(op->getOperand(1));
      })
      .Case([&](fg::CopyOp copy) { leakElements(copy.getSource()); })
      .Case<fg::CallOp, GenericCallOp>([&](auto call) {
        addCall(program.lookupFunc(getReferencedSymbol(op))->op,
                {op, call.getArgs()});
      })
      .Case([&](fg::InvokeOp) { addDynamicCall({op, op->getOperands()}); })
      .Case([&](fg::CallIndirectOp call) {
        addDynamicCall({op, call.getArgs()});
      })
      .Case([&](fg::ReturnOp) {
        for (Value value : op->getOperands())
          hold(value, 0, scope.function == bodyDepth ? resultDepth : heapDepth);
      })
      .Case<fg::CompareOp, fg::IsNilOp, fg::LenOp, fg::CapOp, fg::ClearOp,
            fg::PrintOp, fg::MapLookupOp, fg::MapDeleteOp, fg::AtomicOp>(
          [](auto) {})
      .Default([&](Operation *) { leak(op->getOperands()); });
}

Summary Analysis::summarize(BlockArgument param) {
  const Node &node = getNode(param);
  // What a closure keeps in a variable that it captured is as good as leaked.
  unsigned leaked = node.findLevelHeldOutside(
      closureDepths.lookup_or(param.getOwner()->getParentOp(), resultDepth));
  unsigned returned = node.findLevelHeldOutside(bodyDepth);
  return {leaked, returned < leaked ? returned : levelCount};
}

void Analysis::apply(Summary summary, Call call, unsigned index) {
  Value arg = call.args[index];
  if (summary.leaked < levelCount)
    leak(arg, summary.leaked);
  if (summary.returned >= levelCount)
    return;
  for (Value result : call.op->getResults()) {
    addFlow(result, arg, summary.returned);
    changed.push_back(result);
  }
}

void Analysis::applySummary(BlockArgument param, Node &node) {
  auto calls = callers.find(param.getOwner()->getParentOp());
  if (calls == callers.end())
    return;
  Summary summary = summarize(param);
  if (summary.returned < node.returnedLevel)
    node.returnedLevel = summary.returned;
  else
    summary.returned = levelCount;
  for (Call call : calls->second)
    apply(summary, call, param.getArgNumber());
}

void Analysis::propagate(Value value) {
  Node &node = getNode(value);
  for (Flow flow : node.flows)
    for (unsigned level = 0; level < levelCount; ++level)
      hold(flow.source, level + flow.dereferences, node.holders[level]);

  // A summary cannot say that a result points to an argument, so what is stored
  // in an escaping allocation goes all the way to the heap.
  if (node.escapes())
    leak(node.contents);
  for (Value content : node.contents)
    for (unsigned level = 0; level < levelCount; ++level)
      hold(content, level,
           std::min(node.depth,
                    node.holders[std::min(level + 1, levelCount - 1)]));

  if (auto param = dyn_cast<BlockArgument>(value))
    applySummary(param, node);
}

DenseSet<Operation *> Analysis::run() {
  for (const FuncDecl &func : program.getFuncs())
    visit(func.op->getRegion(0), {bodyDepth, bodyDepth});
  while (!changed.empty())
    propagate(changed.pop_back_val());

  DenseSet<Operation *> local;
  for (Value address : allocations)
    if (!getNode(address).escapes())
      local.insert(address.getDefiningOp());
  return local;
}

DenseSet<Operation *> fgg::findLocalAllocations(const Program &program,
                                                const CallTargets &targets) {
  return Analysis(program, targets).run();
}

void fgg::summarizeEscapes(const Program &program) {
  CallTargets targets(program);
  Analysis analysis(program, targets);
  analysis.run();
  for (const FuncDecl &decl : program.getFuncs()) {
    if (!isExportedFromUnit(decl.op))
      continue;
    SmallVector<int8_t> levels;
    for (BlockArgument param : decl.op->getRegion(0).getArguments()) {
      auto [leaked, returned] = analysis.summarize(param);
      levels.append({int8_t(leaked), int8_t(returned)});
    }
    decl.op->setDiscardableAttr(
        summaryAttrName, DenseI8ArrayAttr::get(program.getContext(), levels));
  }
}

bool fgg::borrows(const FuncDecl &function, size_t param) {
  auto stored = function.op->getAttrOfType<DenseI8ArrayAttr>(summaryAttrName);
  return stored && size_t(stored.size()) >= 2 * param + 2 &&
         !llvm::is_contained(stored.asArrayRef().slice(2 * param, 2), 0);
}

SmallVector<Value> fgg::getCaptures(Operation *op) {
  llvm::SmallSetVector<Value, 8> captures;
  op->walk([&](Operation *user) {
    for (Value value : user->getOperands())
      if (!op->isAncestor(value.getParentBlock()->getParentOp()) &&
          !isRematerializable(value.getDefiningOp()))
        captures.insert(value);
  });
  return SmallVector<Value>(captures.getArrayRef());
}

bool fgg::isRematerializable(Operation *op) {
  return isa_and_present<fg::ConstOp, fg::ZeroOp, fg::FuncRefOp,
                         fg::GlobalAddrOp>(op);
}
