//===- Targets.h - What a dynamic call reaches ----------------------------===//

#ifndef FGG_LIB_ANALYSIS_TARGETS_H
#define FGG_LIB_ANALYSIS_TARGETS_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// The `fg.closure` or `fg.func` behind a function value, or the dynamic type
/// of an interface value.
using Target = llvm::PointerUnion<Operation *, Type>;

/// A function or interface value as it was before its conversions to others.
Value stripConversions(const Program &program, Value value);

/// The target of a value that was made in plain sight, or null. An empty
/// interface has none.
Target getKnownTarget(const Program &program, Value value);

/// The lists that `fg-devirtualize` leaves on calls.
class CallTargets {
public:
  /// Reads the lists that the program has now.
  explicit CallTargets(const Program &program);

  /// All that a call can reach, if that is known.
  std::optional<SmallVector<Target>> lookup(Operation *call) const;

  /// Replaces a call's list.
  void assign(Operation *call, std::optional<ArrayRef<Target>> targets);

  /// What a call in a unit is likely to reach. Other units may send it more.
  SmallVector<Target> guess(Operation *call) const;
  void assignGuess(Operation *call, ArrayRef<Target> targets);

private:
  std::optional<SmallVector<Target>> read(Operation *call,
                                          StringRef attrName) const;
  void write(Operation *call, StringRef attrName,
             std::optional<ArrayRef<Target>> targets);
  Attribute getName(Target target);

  const Program &program;
  /// Copies of a closure share its number.
  DenseMap<Attribute, SmallVector<Operation *, 1>> closures;
  int64_t nextNumber = 0;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_TARGETS_H
