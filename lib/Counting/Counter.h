//===- Counter.h - Making a program count what it does --------------------===//
//
// A strategy's output gets a call before each op that counts:
//
//   %b = fg.box %x        =>     fg.call @"internal/counts.Add"(7, 1)
//                                %b = fg.box %x
//
// A backend provides that function. It adds to a word of the file that
// `FGG_COUNTS` names, which it maps into memory. So the figures are there
// however the program ends, and are the same on every backend.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_COUNTING_COUNTER_H
#define FGG_LIB_COUNTING_COUNTER_H

#include "lib/Analysis/Descent.h"
#include "lib/Support/Counts.h"

namespace mlir::fgg {

class Counter {
public:
  static constexpr StringLiteral kFileVariable = "FGG_COUNTS";

  /// Call this before the strategy. It forgets any earlier program.
  void noteSource(ModuleOp source);
  /// And this after it.
  void instrument(ModuleOp output);

  /// What the file has to hold at the start.
  std::string makeFile() const;
  Counts readFile(StringRef bytes) const;

private:
  friend class Instrumenter;

  /// One word of the file.
  struct Site {
    /// What each unit of the word stands for.
    Tally events;
    std::string instance, file;
    unsigned line;
  };

  std::optional<Descent> descent;
  DenseSet<Location> ownConversions;
  std::vector<Site> sites;
  Counts::Code code;
};

} // namespace mlir::fgg

#endif // FGG_LIB_COUNTING_COUNTER_H
