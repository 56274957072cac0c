//===- Events.h - What running an op counts as ----------------------------===//

#ifndef FGG_LIB_COUNTING_EVENTS_H
#define FGG_LIB_COUNTING_EVENTS_H

#include "dialects/Typing/Program.h"
#include "lib/Support/Counts.h"

namespace mlir::fgg {

/// Reads a module without generics.
class EventFinder {
public:
  /// `ownConversions` has the locations of the source's own conversions to
  /// interfaces. Any other is a strategy's way of boxing.
  EventFinder(const Program &program, const DenseSet<Location> &ownConversions);

  /// What happens each time that `op` runs.
  Tally findFixed(Operation *op) const;

  /// If `op` allocates a number of items that only the run tells, the bytes of
  /// each. That is not in `findFixed`.
  std::optional<uint64_t> findItemSize(Operation *op) const;

private:
  bool isDictionary(Type type) const;
  bool isFromDictionary(Value value) const;
  uint64_t getSize(Type type) const;
  uint64_t getAllocatedSize(Operation *op) const;

  const Program &program;
  const DenseSet<Location> &ownConversions;
  DenseSet<Operation *> onStack;
};

} // namespace mlir::fgg

#endif // FGG_LIB_COUNTING_EVENTS_H
