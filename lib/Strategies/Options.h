//===- Options.h - What users can ask of a strategy -----------------------===//

#ifndef FGG_LIB_STRATEGIES_OPTIONS_H
#define FGG_LIB_STRATEGIES_OPTIONS_H

#include <cstdint>
#include <memory>

namespace mlir::fgg {

struct Counts;

/// How many copies of declarations a strategy makes before it gives up. A
/// function counts once more for each 100 of its ops.
inline constexpr unsigned defaultInstanceLimit = 50000;

/// How many ops the specialised copies of one declaration may have together.
inline constexpr unsigned defaultSizeBudget = 10000;

/// Which types share a body under `hybrid`.
enum class Shapes : uint8_t {
  /// All pointers, and otherwise those with one underlying type.
  GC,
  /// Also those with one size, alignment and pointer map.
  Layout,
};

/// The driver's flags. A strategy reads those that apply to it.
struct StrategyOptions {
  /// Whether assertions check the type arguments that a strategy erases.
  bool typeReps = true;
  /// Whether `dict` uses what the whole program shows about type arguments.
  bool closedWorld = true;
  unsigned instanceLimit = defaultInstanceLimit;
  unsigned sizeBudget = defaultSizeBudget;
  Shapes shapes = Shapes::GC;
  /// Whether to give a remark for each generic declaration.
  bool explain = false;
  /// Whether type-reps are asked for, also where no assertion needs them.
  bool keepsTypeReps = false;
  /// What `--profile` has read, or null.
  std::shared_ptr<const Counts> profile = {};
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_OPTIONS_H
