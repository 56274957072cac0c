//===- HotInstances.h - Which instances a profile wants copied ------------===//

#ifndef FGG_LIB_STRATEGIES_AUTO_HOTINSTANCES_H
#define FGG_LIB_STRATEGIES_AUTO_HOTINSTANCES_H

#include "dialects/Typing/Program.h"
#include "lib/Support/Counts.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg {

/// Those that have run the most operations for their size, as far as a budget
/// goes.
class HotInstances {
public:
  struct Candidate {
    const FuncDecl *function;
    uint64_t instances, size;
  };

  HotInstances() = default;
  HotInstances(const Program &program, const Counts &profile,
               ArrayRef<Candidate> candidates, uint64_t budget);

  bool hasAny(const FuncDecl &function) const {
    return chosen.contains(&function);
  }
  bool contains(const FuncDecl &function, ArrayRef<Type> args) const;

private:
  const Program *program = nullptr;
  /// Their names. That of the declaration stands for all its instances.
  DenseMap<const FuncDecl *, llvm::StringSet<>> chosen;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_AUTO_HOTINSTANCES_H
