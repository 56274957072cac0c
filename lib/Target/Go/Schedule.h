//===- Schedule.h - Which ops become statements, and which operands -------===//
//
// The IR runs its ops in order. A Go expression orders only its calls: a read
// or a run-time check may happen before or after a call beside it. So an op
// moves into the expression that uses it only if it commutes with the ops that
// it passes, and with those that Go may reorder it with.
//
//   %0 = fg.load %count
//   %1 = fg.call @next()           tmp := count
//   %2 = fg.binary add %0, %1  ⇒   return tmp + next()
//   fg.return %2
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_SCHEDULE_H
#define FGG_LIB_TARGET_GO_SCHEDULE_H

#include "dialects/Typing/Linkage.h"
#include "lib/Support/Ops.h"
#include "lib/Target/Go/Idioms.h"
#include "lib/Target/Go/Variables.h"

namespace mlir::fgg::go {

/// The plan for the body of one declaration.
class Schedule {
public:
  enum class Placement : uint8_t {
    /// Printed where it stands; its results get names.
    Statement,
    /// Printed as a part of the one statement that uses it.
    Inlined,
    /// Printed at each use, as it is cheap and means the same everywhere.
    Repeated,
  };

  /// `packages` is null for a closed module.
  Schedule(Region &body, const TypeEnv &env, const PackageOrder *packages);

  /// Whether `op` selects an embedded field that only an external package can
  /// name. It prints as its base, through which Go promotes what follows.
  bool isHiddenStep(Operation *op) const;

  Placement getPlacement(Operation *op) const {
    return info.lookup(op).placement;
  }
  bool isStatement(Operation *op) const {
    return getPlacement(op) == Placement::Statement;
  }

  /// Whether a region prints as just the expression that it yields.
  bool isExpression(Region &region) const;

  /// The use of an `fg.var` that prints as a variable. Null for one that prints
  /// as `new(T)` or `&T{...}`, and for any other op.
  const VariableUse *getVariable(Operation *op) const;

  /// The variable that `value` only initialises, and can be declared as.
  fg::VarOp getInitialisedVariable(Value value) const;

  /// Whether a store prints as `x op= y`.
  bool isUpdate(Operation *store) const { return updates.contains(store); }

  /// The stores of an assignment with several targets that starts at `first`.
  ArrayRef<fg::StoreOp> getAssignment(fg::StoreOp first) const;

  const TaggedSwitch *getTaggedSwitch(fg::SwitchOp op) const;

private:
  /// What an op does that fixes its place among others.
  struct Effects {
    enum Flag : uint8_t {
      /// For a variable that no call can change.
      ReadsLocal = 1,
      WritesLocal = 2,
      Reads = 4,
      Panics = 8,
      /// Does anything that a call can.
      Calls = 16,
      /// Among the operands already placed: a call that Go would make too soon.
      CallsEarly = 32,
    };
    uint8_t flags = 0;
    /// The variable that is read or written; null for any.
    Operation *local = nullptr;

    bool has(uint8_t mask) const { return flags & mask; }
  };

  struct OpInfo {
    Placement placement = Placement::Statement;
    /// The op must stay a statement, or else Go would fold it.
    bool isPinned = false;
    Effects effects;
    unsigned position = 0;
    /// How many labels precede the op in its block. Nothing moves past one.
    unsigned labels = 0;
  };

  // Effects.cpp
  Effects computeEffects(Operation *op) const;
  Effects computeAccess(Value address, bool isWrite) const;
  bool isFixedAddress(Value address) const;
  bool isRepeatable(Operation *op) const;

  // Schedule.cpp
  class Inliner;
  void planBlock(Block &block);
  void classify(Operation *op);
  bool isAllocation(fg::VarOp var) const;
  bool isInSameRun(Operation *first, Operation *second) const;

  const TypeEnv &env;
  const Program &program;
  const PackageOrder *packages;
  DenseMap<Operation *, OpInfo> info;
  DenseMap<Operation *, VariableUse> variables;
  DenseSet<Operation *> updates;
  DenseMap<Operation *, SmallVector<fg::StoreOp, 2>> assignments;
  DenseMap<Operation *, TaggedSwitch> switches;
};

/// Whether it calls a function of `unsafe`, which to Go is built in.
bool isUnsafeCall(const Program &program, Operation *op);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_SCHEDULE_H
