//===- Runs.h - What an erased body leaves to entries -----------*- C++ -*-===//
//
// An op on a value of unknown type is done by an entry. So that temporaries
// need not be packed, the ops of one expression form a *run*, which is one
// entry:
//
//   less(s[i], s[j])   =>   dict.callIndirect(s, i, j, less)
//
// Control flow, variables and calls of other erased bodies stay in the body.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_RUNS_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_RUNS_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// The ops of one entry, and the values that pass in and out. For a variable
/// that the body holds, it is its contents that pass.
struct Run {
  SmallVector<Operation *> ops;
  llvm::SmallSetVector<Value, 4> inputs;
  SmallVector<Value> outputs;
};

/// Divides the ops of a source function between an erased body and its entries.
class Partition {
public:
  /// `known` puts in the type arguments that the body knows. `hasBody` says
  /// whether a generic call can go straight to another erased body.
  Partition(const Program &program, ArrayRef<TypeParam> params,
            Substitution known, std::function<bool(Operation *)> hasBody)
      : program(program), params(params), known(std::move(known)),
        hasBody(std::move(hasBody)) {}

  bool isUnknown(Type type) { return isOpen(known(type)); }

  /// Whether `value` is a variable of unknown type that the body holds packed.
  /// An entry makes any other, in its own layout.
  bool isHeld(Value value);

  /// Whether `value` is a closure that only this body calls, or a variable for
  /// one. It can then take and give packed values.
  bool isLocalClosure(Value value);

  /// Goes through `block`, in an order that has the same effects.
  void schedule(Block &block, function_ref<void(Operation *)> inBody,
                function_ref<void(const Run &)> inEntry);

private:
  class RunBuilder;

  bool mentionsUnknown(Operation *op);
  bool needsEntry(Operation *op);
  bool isLarge(Type type);

  const Program &program;
  ArrayRef<TypeParam> params;
  Substitution known;
  std::function<bool(Operation *)> hasBody;
  DenseMap<Value, bool> heldVariables;
};

/// Whether `op` is a call that `recover` must see through.
bool isTransparentCall(Operation *op);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_RUNS_H
