//===- Runs.cpp - What an erased body leaves to entries -------------------===//

#include "lib/Strategies/Dictionaries/Runs.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fgg;

/// Longer runs would be copies of the function by another name.
static constexpr size_t maxRunLength = 24;

bool fgg::isTransparentCall(Operation *op) {
  return isDeferred(op) || op->getDiscardableAttr(fg::forwardsAttrName);
}

static bool isLoadOrStoreAddress(OpOperand &use) {
  return isa<fg::LoadOp>(use.getOwner()) ||
         (isa<fg::StoreOp>(use.getOwner()) && use.getOperandNumber() == 1);
}

/// Whether `op` changes no memory that was there before it.
static bool onlyReads(Operation *op) {
  return isa<fg::AssertOp, fg::BinaryOp, fg::CapOp, fg::CompareOp, fg::ConstOp,
             fg::ConvertOp, fg::FieldAddrOp, fg::FieldOp, fg::IndexAddrOp,
             fg::IndexOp, fg::IsNilOp, fg::LenOp, fg::LoadOp, fg::MakeOp,
             fg::MapLookupOp, fg::SequenceOp, fg::SliceOp, fg::StructOp,
             fg::ToInterfaceOp, fg::TryAssertOp, fg::UnaryOp, fg::VarOp>(op);
}

//===----------------------------------------------------------------------===//
// Ops and values
//===----------------------------------------------------------------------===//

/// Whether `type` is sure to be wider than a word, so that packing allocates.
bool Partition::isLarge(Type type) {
  auto isWide = [&](Type each) {
    return isa<fg::SliceType, fg::StructType, fg::ArrayType, fg::InterfaceType>(
        program.getUnderlying(each));
  };
  auto param = dyn_cast<ParamType>(type);
  if (!param)
    return isWide(type);
  TypeEnv env(program, params);
  return env.getConstraint(param).getRestricted() &&
         llvm::all_of(env.getUnderlyingTypes(param), isWide);
}

bool Partition::isHeld(Value value) {
  auto var = value.getDefiningOp<fg::VarOp>();
  if (!var || !isUnknown(var.getType()))
    return false;
  auto [held, isNew] = heldVariables.try_emplace(value);
  if (isNew)
    held->second = isOnlyRead(var) ||
                   (llvm::all_of(var->getUses(), isLoadOrStoreAddress) &&
                    !isLarge(var.getType().getElement()));
  return held->second;
}

static bool isOnlyCalled(Value function) {
  return llvm::all_of(function.getUses(), [](OpOperand &use) {
    if (auto var = dyn_cast<fg::VarOp>(use.getOwner()))
      return llvm::all_of(var->getUsers(), [](Operation *user) {
        return isa<fg::LoadOp>(user) && isOnlyCalled(user->getResult(0));
      });
    return isa<fg::CallIndirectOp>(use.getOwner()) &&
           use.getOperandNumber() == 0;
  });
}

bool Partition::isLocalClosure(Value value) {
  if (!isUnknown(value.getType()))
    return false;
  if (auto load = value.getDefiningOp<fg::LoadOp>())
    return load.getAddress().getDefiningOp<fg::VarOp>() &&
           isLocalClosure(load.getAddress());
  if (auto var = value.getDefiningOp<fg::VarOp>())
    return var.getInit() && isa<fg::FuncType>(var.getInit().getType()) &&
           isLocalClosure(var.getInit());
  return value.getDefiningOp<fg::ClosureOp>() && isOnlyCalled(value);
}

bool Partition::mentionsUnknown(Operation *op) {
  auto unknown = [&](Type type) { return isUnknown(type); };
  return llvm::any_of(op->getOperandTypes(), unknown) ||
         llvm::any_of(op->getResultTypes(), unknown) ||
         llvm::any_of(getWrittenTypeArgs(op), unknown);
}

bool Partition::needsEntry(Operation *op) {
  if (op->getNumRegions() || op->mightHaveTrait<OpTrait::IsTerminator>() ||
      isa<fg::ZeroOp, fg::ReturnOp>(op) || !mentionsUnknown(op))
    return false;
  if (isa<fg::VarOp>(op))
    return !isHeld(op->getResult(0));
  if (isa<fg::LoadOp, fg::StoreOp>(op))
    return !isHeld(op->getOperands().back());
  if (auto call = dyn_cast<fg::CallIndirectOp>(op))
    return !isLocalClosure(call.getCallee());
  return !isa<GenericCallOp>(op) || !hasBody(op);
}

//===----------------------------------------------------------------------===//
// Runs
//===----------------------------------------------------------------------===//

class Partition::RunBuilder {
public:
  explicit RunBuilder(Partition &partition) : partition(partition) {}

  bool empty() const { return ops.empty(); }
  void add(Operation *op) {
    ops.insert(op);
    writes |= !onlyReads(op);
  }

  /// For an op that could stay in the body, whether it may come before the run,
  /// and whether it may be part of it.
  bool canPrecede(Operation *op);
  bool canJoin(Operation *op);
  /// Whether a later op can spare the packing of one of its results.
  bool wantsMore();

  Run take();

private:
  bool makes(Value value) const { return ops.contains(value.getDefiningOp()); }
  bool feeds(Operation *op) const {
    return llvm::any_of(op->getOperands(),
                        [&](Value operand) { return makes(operand); });
  }

  Partition &partition;
  llvm::SmallSetVector<Operation *, 8> ops;
  bool writes = false;
};

bool Partition::RunBuilder::canPrecede(Operation *op) {
  if (op->getNumRegions() || !isGoOp(op) || feeds(op))
    return false;
  auto load = dyn_cast<fg::LoadOp>(op);
  if (!load)
    return isa<fg::VarOp>(op) || (isMemoryEffectFree(op) &&
                                  !op->mightHaveTrait<OpTrait::IsTerminator>());
  Value address = load.getAddress();
  if (!address.getDefiningOp<fg::VarOp>())
    return !writes && address.getDefiningOp<fg::GlobalAddrOp>();
  // A run can reach a variable only through a pointer or a closure.
  Operation *function = getEnclosingFunction(op);
  return !writes || isOnlyRead(address) ||
         llvm::all_of(address.getUses(), [&](OpOperand &use) {
           return isLoadOrStoreAddress(use) &&
                  getEnclosingFunction(use.getOwner()) == function;
         });
}

bool Partition::RunBuilder::canJoin(Operation *op) {
  if (!feeds(op))
    return false;
  if (auto var = dyn_cast<fg::VarOp>(op))
    return partition.isHeld(var) && isOnlyRead(var);
  // A variable whose address an entry is given has to be on the heap.
  return (onlyReads(op) || isa<fg::StoreOp>(op)) &&
         llvm::all_of(op->getOperands(), [&](Value operand) {
           return makes(operand) || !isa<fg::PointerType>(operand.getType());
         });
}

bool Partition::RunBuilder::wantsMore() {
  if (ops.size() >= maxRunLength)
    return false;
  for (Operation *op : ops) {
    for (OpOperand &use : op->getUses()) {
      Operation *user = use.getOwner();
      if (user->getBlock() == op->getBlock() && !ops.contains(user) &&
          (isa<fg::FieldAddrOp, fg::IndexAddrOp>(op) ||
           partition.isUnknown(use.get().getType())) &&
          (canJoin(user) || partition.needsEntry(user)))
        return true;
    }
  }
  return false;
}

Run Partition::RunBuilder::take() {
  Run run;
  for (Operation *op : ops) {
    for (Value operand : op->getOperands())
      if (!makes(operand))
        run.inputs.insert(operand);
    for (Value result : op->getResults())
      if (!llvm::all_of(result.getUsers(),
                        [&](Operation *user) { return ops.contains(user); }))
        run.outputs.push_back(result);
  }
  run.ops = ops.takeVector();
  writes = false;
  return run;
}

void Partition::schedule(Block &block, function_ref<void(Operation *)> inBody,
                         function_ref<void(const Run &)> inEntry) {
  RunBuilder run(*this);
  auto finishRun = [&] {
    if (!run.empty())
      inEntry(run.take());
  };
  for (Operation &op : block) {
    if (!needsEntry(&op) && !run.canJoin(&op)) {
      if (!run.empty() && !run.canPrecede(&op))
        finishRun();
      inBody(&op);
      continue;
    }
    bool standsAlone = isTransparentCall(&op);
    if (standsAlone)
      finishRun();
    run.add(&op);
    if (standsAlone || !run.wantsMore())
      finishRun();
  }
  finishRun();
}
