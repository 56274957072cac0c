//===- Verification.h - Checking one translation of one program -----------===//

#ifndef FGG_LIB_VERIFY_VERIFICATION_H
#define FGG_LIB_VERIFY_VERIFICATION_H

#include "lib/Calculus/Bisimulation.h"
#include "lib/Strategies/Registry.h"
#include "lib/Verify/Execution.h"

namespace mlir::fgg {

inline constexpr int kDifferenceStatus = 3;

/// A strategy, a pipeline or a given output, and what is claimed of it.
struct Translation {
  using Pipeline = std::function<LogicalResult(PassManager &)>;

  Translation(const Strategy &strategy, const StrategyOptions &options);
  /// Of the user's passes, of which little is claimed.
  Translation(StringRef name, const Pipeline &addPasses);

  /// The policy that erases at random. It is named as the pipeline that runs
  /// it.
  static Translation atRandom();

  std::string name;
  /// Translates a copy, and does not verify it. Null if it refuses.
  std::function<OwningOpRef<ModuleOp>(ModuleOp)> apply;

  /// Null if no theorem relates the steps.
  calculus::Comparison (*bisimulate)(calculus::TermProgram &,
                                     calculus::TermProgram &,
                                     uint64_t) = nullptr;
  StringRef theorem;
  bool mayHideTypeArgs = false, mayStayGeneric = false;
  /// A campaign in the core checks it on one batch of programs in this many.
  unsigned batchInterval = 1;
};

struct Verdict {
  enum class Kind : uint8_t {
    Holds,
    Differs,
    /// The translation does not take the program.
    Refused,
    /// The check could not be made, and has said why.
    Failed,
  };
  Kind kind = Kind::Holds;
  /// A line for each thing that was checked, and then the difference.
  SmallVector<std::string> lines;

  /// A check that waits for a backend, so that a campaign can run many at once.
  struct PendingRun {
    OwningOpRef<ModuleOp> target;
    Behaviour expected;
    std::string reference;
  };
  std::optional<PendingRun> pending;

  bool holds() const { return kind == Kind::Holds; }
};

struct VerifyOptions {
  uint64_t maxSteps;
  ExecutionOptions execution;
  /// Whether to run the output on the backend even if it could be reduced.
  bool forcesBackend;
};

class Verifier {
public:
  Verifier(const Translation &translation, const VerifyOptions &options)
      : translation(translation), options(options) {}

  /// Checks a program of the core, all but a run on a backend. For another
  /// program it gives nothing, and sets `nonCore`.
  std::optional<Verdict> checkCore(ModuleOp source,
                                   std::optional<NonCore> &nonCore) const;

  /// Checks that the translation of any program does what a reference did.
  void checkAgainst(ModuleOp source, Behaviour expected, StringRef reference,
                    Verdict &verdict) const;

  /// Makes the pending run, if there is one.
  void finish(Verdict &verdict) const;

  bool agree(const Behaviour &expected, const Behaviour &actual) const;

private:
  OwningOpRef<ModuleOp> translate(ModuleOp source, Verdict &verdict) const;
  void checkSteps(ModuleOp module, calculus::TermProgram &source,
                  Verdict &verdict) const;
  void checkOutcome(ModuleOp module, calculus::TermProgram &source,
                    Verdict &verdict) const;
  bool conclude(const Behaviour &expected, const Behaviour &actual,
                StringRef reference, const Twine &how, Verdict &verdict) const;

  const Translation &translation;
  const VerifyOptions &options;
};

} // namespace mlir::fgg

#endif // FGG_LIB_VERIFY_VERIFICATION_H
