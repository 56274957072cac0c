//===- Recovery.h - Which calls may lead to `recover` ---------------------===//
//
// `recover` sees a panic only in the function that was deferred, or in one that
// a chain of wrappers forwards to. A backend has to do something at each link
// of such a chain, and this tells the few that end in `recover` from the rest.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_RECOVERY_H
#define FGG_LIB_ANALYSIS_RECOVERY_H

#include "dialects/Typing/Program.h"

namespace mlir::fgg {

class Recovery {
public:
  explicit Recovery(const Program &program);

  /// Whether any function has `recover`.
  bool isUsed() const { return !recovering.empty(); }
  /// Whether a call that a function defers may recover, as far as that is
  /// known.
  bool mayResume(Operation *function) const {
    return isUnit ? resuming.contains(function) : isUsed();
  }
  /// Whether the body of a function or a closure has `recover` of its own.
  bool recovers(Operation *function) const {
    return recovering.contains(function);
  }
  /// Whether it matters to a function that it is called by a `defer`.
  bool takesPanic(Operation *function) const {
    return takers.contains(function);
  }
  bool anyMethodTakesPanic() const { return isUnit || !takingMethods.empty(); }

  /// Marks the functions that a unit exports and that take no panic.
  void summarize() const;

  /// The calls marked `fg.forwards` whose callee may take a panic.
  ArrayRef<Operation *> getForwardingCalls() const {
    return forwarding.getArrayRef();
  }
  bool forwardsPanic(Operation *call) const {
    return forwarding.contains(call);
  }

private:
  void addTaker(Operation *function);
  bool mayTakePanic(Operation *call) const;
  bool isForeign(Operation *declaration) const;

  const Program &program;
  DenseSet<Operation *> recovering, takers, resuming;
  SetVector<Operation *> forwarding;
  DenseSet<StringAttr> takingMethods;
  /// The functions that are used as values, and the numbers of parameters of
  /// the takers among them. A shared body may call one at another type.
  DenseSet<Operation *> values;
  DenseSet<size_t> takingArities;
  /// Whether a package that is not Go's own has code out of sight.
  bool hasForeignCode = false;
  bool isUnit = false;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_RECOVERY_H
