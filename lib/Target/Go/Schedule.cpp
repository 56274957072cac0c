//===- Schedule.cpp - Which ops become statements, and which operands -----===//

#include "lib/Target/Go/Schedule.h"

#include "lib/Target/Go/Constants.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// A deeper expression is split, for the sake of readers and of Go's compiler.
static constexpr unsigned kMaxDepth = 64;

/// How many ops with effects an op may pass. It keeps planning linear.
static constexpr unsigned kMaxPassed = 32;

/// Goes backwards through a block, and lets each op that is still a statement
/// take in its operands.
class Schedule::Inliner {
public:
  Inliner(Schedule &schedule, Block &block) : schedule(schedule) {
    for (Operation &op : block)
      if (schedule.info[&op].effects.flags)
        staying.push_back(&op);
  }

  void planStatement(Operation *op) {
    statement = op;
    while (!staying.empty() && getPosition(staying.back()) >= getPosition(op))
      staying.pop_back();
    shared.clear();
    targets.clear();

    Operation *read = matchUpdate(op);
    if (auto store = dyn_cast<fg::StoreOp>(op);
        store && (!read || schedule.assignments.contains(op)))
      return planAssignment(store);
    if (read)
      return planUpdate(read);
    if (auto match = schedule.switches.find(op);
        match != schedule.switches.end())
      return planSwitch(match->second);
    if (Operation *tuple = isa<fg::ReturnOp>(op)
                               ? getForwardedTuple(op->getOperands())
                               : nullptr)
      return planOperands(share(tuple));
    inlineOperands(op, {}, 0);
  }

private:
  unsigned getPosition(Operation *op) const {
    return schedule.info.lookup(op).position;
  }

  void planOperands(ValueRange operands) { inlineAll(operands, {}, 0); }

  Value share(Operation *op) {
    shared.insert(op);
    return op->getResult(0);
  }

  void planAssignment(fg::StoreOp first) {
    ArrayRef<fg::StoreOp> stores = schedule.getAssignment(first);
    SmallVector<Value> operands, values;
    for (fg::StoreOp store : stores.empty() ? ArrayRef(first) : stores) {
      addTarget(store.getAddress(), operands);
      values.push_back(store.getValue());
    }
    if (Operation *tuple = getForwardedTuple(values))
      values = {share(tuple)};
    llvm::append_range(operands, values);
    planOperands(operands);
  }

  /// Go checks a target only after it has evaluated every operand.
  void addTarget(Value address, SmallVectorImpl<Value> &operands) {
    Operation *op = address.getDefiningOp();
    if (op && op->getBlock() == statement->getBlock() &&
        getPosition(op) > getPosition(statement) &&
        schedule.getPlacement(op) == Placement::Inlined) {
      addTarget(op->getOperand(0), operands);
      llvm::append_range(operands, op->getOperands().drop_front());
      return;
    }
    operands.push_back(address);
    for (; isa_and_present<fg::FieldAddrOp, fg::IndexAddrOp>(op);
         op = op->getOperand(0).getDefiningOp())
      targets.insert(op);
  }

  void planUpdate(Operation *read) {
    for (Value operand : read->getOperands())
      if (Operation *op = operand.getDefiningOp();
          op && operand.hasNUses(2) && !isTuple(op))
        shared.insert(op);
    Value value = isa<fg::StoreOp>(statement) ? statement->getOperand(0)
                                              : statement->getOperands().back();
    planOperands(value);
    if (schedule.getPlacement(read) == Placement::Inlined &&
        schedule.getPlacement(value.getDefiningOp()) == Placement::Inlined)
      schedule.updates.insert(statement);
  }

  void planSwitch(const TaggedSwitch &match) {
    Operation *op = match.tag.getDefiningOp();
    if (op && !isTuple(op) && match.tag.hasNUses(match.tagUses))
      planOperands(share(op));
  }

  /// Whether Go evaluates the operand of `op` exactly once, as the IR does. It
  /// does not for a loop's limit, and may skip an array whose length will do.
  /// The clauses of a select are not in the order of its operands.
  bool evaluatesOperands(Operation *op) const {
    if (isa<fg::SelectOp>(op))
      return false;
    if (!isa<fg::RangeOp, fg::LenOp, fg::CapOp>(op))
      return true;
    Value input = op->getOperand(0);
    if (getIndexedArray(schedule.program, input.getType())) {
      auto load = input.getDefiningOp<fg::LoadOp>();
      return load && schedule.isFixedAddress(load.getAddress());
    }
    auto basic = schedule.program.getAs<fg::BasicType>(input.getType());
    return !basic || !basic.isIntegral();
  }

  uint8_t inlineOperands(Operation *op, Effects later, unsigned depth) {
    return evaluatesOperands(op) ? inlineAll(op->getOperands(), later, depth)
                                 : 0;
  }

  /// Inlines what it can of `operands`, which are in the order of the text,
  /// starting with the one that runs last. `later` is what the expression does
  /// beside them. Returns the effects that Go leaves unordered in them.
  uint8_t inlineAll(ValueRange operands, Effects later, unsigned depth) {
    SmallVector<std::pair<unsigned, size_t>, 4> order;
    for (auto [index, operand] : llvm::enumerate(operands))
      if (isCandidate(operand))
        order.emplace_back(getPosition(operand.getDefiningOp()), index);
    llvm::sort(order, std::greater<>());

    uint8_t flags = 0;
    size_t firstCall = operands.size();
    for (size_t index : llvm::make_second_range(order)) {
      Effects beside = later;
      beside.flags |= flags | (firstCall < index ? Effects::CallsEarly : 0);
      uint8_t added = tryInline(operands[index].getDefiningOp(), beside, depth);
      if (added & Effects::Calls)
        firstCall = std::min(firstCall, index);
      flags |= added;
    }
    return flags;
  }

  bool isCandidate(Value value) const {
    Operation *op = value.getDefiningOp();
    if (!op || !schedule.isInSameRun(op, statement))
      return false;
    OpInfo info = schedule.info.lookup(op);
    return info.placement == Placement::Statement && !info.isPinned &&
           (shared.contains(op) || (value.hasOneUse() && !isTuple(op)));
  }

  uint8_t tryInline(Operation *op, Effects later, unsigned depth) {
    Effects effects = schedule.info[op].effects;
    // `&T{...}` needs its literal.
    bool isTooDeep = depth >= kMaxDepth && !isa<fg::VarOp>(*op->user_begin());
    if (isTooDeep || !staysOrdered(effects, later) ||
        (effects.flags && !moveToEnd(op)))
      return 0;
    schedule.info[op].placement = Placement::Inlined;
    if (effects.has(Effects::Calls)) {
      inlineOperands(op, {}, depth + 1);
      return Effects::Calls;
    }
    return (targets.contains(op) ? 0 : effects.flags) |
           inlineOperands(op, later, depth + 1);
  }

  /// Whether an op runs early enough in one expression with `later`.
  static bool staysOrdered(Effects op, Effects later) {
    if (op.has(Effects::Calls))
      return !later.has(Effects::Reads | Effects::Panics | Effects::CallsEarly);
    return !op.has(Effects::Reads | Effects::Panics) ||
           !later.has(Effects::Calls);
  }

  static bool commute(Effects op, Effects other) {
    bool mayAlias = !op.local || !other.local || op.local == other.local;
    if (op.has(Effects::ReadsLocal) && other.has(Effects::WritesLocal) &&
        mayAlias)
      return false;
    if (op.has(Effects::Calls | Effects::Panics) &&
        other.has(Effects::Calls | Effects::Panics | Effects::WritesLocal))
      return false;
    return !(op.has(Effects::Calls) && other.has(Effects::Reads)) &&
           !(op.has(Effects::Reads) && other.has(Effects::Calls));
  }

  /// Takes `op` out of those that stay, if it can pass the ones after it.
  bool moveToEnd(Operation *op) {
    Effects effects = schedule.info[op].effects;
    for (auto *next = staying.end(); staying.end() - next <= kMaxPassed;) {
      if (*--next == op) {
        staying.erase(next);
        return true;
      }
      if (!commute(effects, schedule.info[*next].effects))
        break;
    }
    return false;
  }

  Schedule &schedule;
  Operation *statement = nullptr;
  /// The ops with effects before the statement that have not moved.
  SmallVector<Operation *> staying;
  /// Ops with several uses, which the statement prints as one.
  SmallPtrSet<Operation *, 4> shared;
  /// The address ops on the left of an assignment.
  SmallPtrSet<Operation *, 4> targets;
};

Schedule::Schedule(Region &body, const TypeEnv &env,
                   const PackageOrder *packages)
    : env(env), program(env.getProgram()), packages(packages) {
  body.walk<WalkOrder::PreOrder>([&](Operation *op) { classify(op); });
  for (Block &block : body)
    planBlock(block);
}

bool Schedule::isInSameRun(Operation *first, Operation *second) const {
  return first->getBlock() == second->getBlock() &&
         info.lookup(first).labels == info.lookup(second).labels;
}

/// Whether `var` prints as `new(T)` or as `&T{...}`.
bool Schedule::isAllocation(fg::VarOp var) const {
  Value init = var.getInit();
  if (var.getName() || !init)
    return !var.getName();
  Operation *literal = init.getDefiningOp();
  if (isa_and_present<fg::ZeroOp>(literal))
    return true;
  return isa_and_present<fg::StructOp, fg::SequenceOp>(literal) &&
         init.hasOneUse() && isInSameRun(literal, var);
}

/// Decides what does not depend on the order of ops.
void Schedule::classify(Operation *op) {
  OpInfo entry;
  if (Operation *previous = op->getPrevNode()) {
    entry.position = info[previous].position + 1;
    entry.labels = info[previous].labels;
  }
  entry.labels += isa<fg::LabelOp>(op);
  if (isRepeatable(op))
    entry.placement = Placement::Repeated;
  // The length of an array is a constant to Go.
  entry.isPinned = isa<fg::LenOp, fg::CapOp>(op) &&
                   getIndexedArray(program, op->getOperand(0).getType());
  // So is the size of a type.
  entry.isPinned |= isUnsafeCall(program, op) &&
                    isa<fg::BasicType>(op->getResultTypes().front());
  info[op] = entry;

  if (auto var = dyn_cast<fg::VarOp>(op); var && !isAllocation(var)) {
    variables.try_emplace(op, var);
    info[op].isPinned = true;
  }
  for (Value constant : findConstantsToHide(program, op)) {
    OpInfo &hidden = info[constant.getDefiningOp()];
    hidden.placement = Placement::Statement;
    hidden.isPinned = true;
  }
}

void Schedule::planBlock(Block &block) {
  for (Operation &op : block) {
    for (Region &region : op.getRegions())
      for (Block &nested : region)
        planBlock(nested);
    if (getPlacement(&op) != Placement::Repeated)
      info[&op].effects = computeEffects(&op);
    if (auto logical = dyn_cast<fg::LogicalOp>(op))
      info[&op].isPinned = !isExpression(logical.getRhs());
    if (auto switchOp = dyn_cast<fg::SwitchOp>(op))
      if (auto match = matchTaggedSwitch(switchOp, env, [&](Region &region) {
            return isExpression(region);
          }))
        switches.try_emplace(&op, std::move(*match));
  }

  Inliner inliner(*this, block);
  auto isFree = [&](Operation *op) {
    return getPlacement(op) == Placement::Repeated;
  };
  for (fg::StoreOp first : block.getOps<fg::StoreOp>()) {
    if (!isStatement(first))
      continue;
    SmallVector<fg::StoreOp, 2> stores = matchAssignment(first, isFree);
    if (stores.size() == 1)
      continue;
    for (Operation *op = stores.back(); op != first; op = op->getPrevNode())
      if (!isFree(op))
        info[op].placement = Placement::Inlined;
    assignments.try_emplace(first, std::move(stores));
  }
  for (Operation &op : llvm::reverse(block))
    if (isStatement(&op))
      inliner.planStatement(&op);
}

bool Schedule::isExpression(Region &region) const {
  return llvm::none_of(llvm::drop_end(region.front()),
                       [&](Operation &op) { return isStatement(&op); });
}

const VariableUse *Schedule::getVariable(Operation *op) const {
  auto found = variables.find(op);
  return found == variables.end() ? nullptr : &found->second;
}

fg::VarOp Schedule::getInitialisedVariable(Value value) const {
  Operation *var = value.hasOneUse() ? *value.user_begin() : nullptr;
  Operation *op = value.getDefiningOp();
  if (!getVariable(var) || getVariable(op) ||
      var->getBlock() != value.getParentBlock())
    return nullptr;
  bool isNear = op ? isInSameRun(op, var) : !info.lookup(var).labels;
  return isNear ? cast<fg::VarOp>(var) : nullptr;
}

ArrayRef<fg::StoreOp> Schedule::getAssignment(fg::StoreOp first) const {
  auto found = assignments.find(first);
  return found == assignments.end() ? ArrayRef<fg::StoreOp>() : found->second;
}

const TaggedSwitch *Schedule::getTaggedSwitch(fg::SwitchOp op) const {
  auto found = switches.find(op);
  return found == switches.end() ? nullptr : &found->second;
}
