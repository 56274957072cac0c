//===- Campaign.cpp - Checking translations on random programs ------------===//

#include "lib/Verify/Campaign.h"

#include "dialects/Typing/Verifier.h"
#include "lib/Calculus/TermPrinter.h"
#include "lib/RandomPrograms/Core/Census.h"
#include "lib/RandomPrograms/Core/Generator.h"
#include "lib/RandomPrograms/Core/Shrink.h"
#include "lib/RandomPrograms/Source/Generate.h"
#include "lib/Toolchain/Errors.h"
#include "mlir/IR/Verifier.h"
#include "llvm/Support/PrettyStackTrace.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::calculus;

/// This many programs share a context, which never frees a type, and an
/// executable.
static constexpr uint64_t kBatchSize = 50;

std::string RandomPrograms::generateSource(uint64_t chosenSeed) const {
  return random_source::generateSource(chosenSeed, size,
                                       language == Language::Full);
}

namespace {
/// What a campaign has found out about one translation.
struct Tally {
  uint64_t held = 0, refused = 0, executed = 0;
};

struct Sample {
  uint64_t seed;
  OwningOpRef<ModuleOp> module;
};

/// One translation on some programs. Each function returns the exit status.
class Batch {
public:
  Batch(const Translation &translation, const VerifyOptions &options,
        unsigned size, Tally &tally)
      : translation(translation), options(options),
        verifier(translation, options), size(size), tally(tally) {}

  int check(ArrayRef<Sample> samples);

private:
  Verdict checkQuietly(ModuleOp module, bool finishes) const;
  int runTogether(ArrayRef<std::pair<const Sample *, Verdict>> waiting);
  int reportFault(const Sample &sample) const;

  const Translation &translation;
  const VerifyOptions &options;
  Verifier verifier;
  unsigned size;
  Tally &tally;
};
} // namespace

/// Refusals and warnings are to be expected of random programs.
Verdict Batch::checkQuietly(ModuleOp module, bool finishes) const {
  std::optional<NonCore> nonCore;
  std::optional<Verdict> verdict;
  {
    ScopedDiagnosticHandler quiet(module.getContext(), [](Diagnostic &) {});
    verdict = verifier.checkCore(module, nonCore);
  }
  if (!verdict)
    return {Verdict::Kind::Refused};
  if (finishes)
    verifier.finish(*verdict);
  return std::move(*verdict);
}

int Batch::reportFault(const Sample &sample) const {
  raw_ostream &os = llvm::outs();
  Verdict::Kind kind = checkQuietly(*sample.module, /*finishes=*/true).kind;
  os << translation.name << " fails on `fgg gen --seed=" << sample.seed
     << " --size=" << size << '`';
  if (kind == Verdict::Kind::Failed) {
    os << ", whose output cannot be run\n";
    return 1;
  }
  if (kind != Verdict::Kind::Differs) {
    os << ", but only in one executable with the programs around it\n";
    return kDifferenceStatus;
  }
  os << ", which shrinks to\n\n";
  os.flush();
  OwningOpRef<ModuleOp> small = shrink(*sample.module, [&](ModuleOp candidate) {
    return checkQuietly(candidate, /*finishes=*/true).kind == kind;
  });
  printProgram(*small, os);
  os << '\n';
  for (StringRef line : checkQuietly(*small, /*finishes=*/true).lines)
    os << line << '\n';
  return kDifferenceStatus;
}

int Batch::runTogether(ArrayRef<std::pair<const Sample *, Verdict>> waiting) {
  auto targets = llvm::map_to_vector(
      waiting, [](auto &each) { return each.second.pending->target.get(); });
  FailureOr<SmallVector<Behaviour>> actual = [&] {
    ScopedDiagnosticHandler quiet(targets.front().getContext(),
                                  [](Diagnostic &) {});
    return executeTogether(targets, options.execution);
  }();
  // Joining them takes `defer` and `recover`, which a backend may lack.
  for (auto [index, each] : llvm::enumerate(waiting))
    if (failed(actual)
            ? !checkQuietly(*each.first->module, /*finishes=*/true).holds()
            : !verifier.agree(each.second.pending->expected, (*actual)[index]))
      return reportFault(*each.first);
  tally.held += waiting.size();
  tally.executed += waiting.size();
  return 0;
}

int Batch::check(ArrayRef<Sample> samples) {
  std::vector<std::pair<const Sample *, Verdict>> waiting;
  for (const Sample &sample : samples) {
    llvm::PrettyStackTraceFormat onCrash(
        "checking %s on `fgg gen --seed=%" PRIu64 " --size=%u`",
        translation.name.c_str(), sample.seed, size);
    Verdict verdict = checkQuietly(*sample.module, /*finishes=*/false);
    if (verdict.pending)
      waiting.emplace_back(&sample, std::move(verdict));
    else if (verdict.holds())
      ++tally.held;
    else if (verdict.kind == Verdict::Kind::Refused)
      ++tally.refused;
    else
      return reportFault(sample);
  }
  return waiting.empty() ? 0 : runTogether(waiting);
}

static void printTally(const Translation &translation,
                       const VerifyOptions &options, const Tally &tally) {
  raw_ostream &os = llvm::outs();
  os << translation.name << ": no difference in " << tally.held << " programs ("
     << (translation.bisimulate ? translation.theorem : "types and outcomes");
  if (tally.executed)
    os << "; " << tally.executed << " run on the "
       << options.execution.backend->name << " backend";
  os << "), " << tally.refused << " refused\n";
}

int fgg::runCampaign(ArrayRef<Translation> translations,
                     const VerifyOptions &options,
                     const RandomPrograms &generator, uint64_t count) {
  unsigned size = generator.size;
  DialectRegistry registry;
  registerDialects(registry);
  SmallVector<Tally> tallies(translations.size());
  Census census;
  for (uint64_t done = 0; done < count;) {
    MLIRContext context(registry, MLIRContext::Threading::DISABLED);
    context.printOpOnDiagnostic(false);
    std::vector<Sample> samples;
    for (; done < count && samples.size() < kBatchSize; ++done) {
      uint64_t seed = generator.seed + done;
      samples.push_back({seed, generateProgram(&context, seed, size)});
      if (failed(verify(*samples.back().module)))
        return toExitStatus(reportInternalError(
            "the program of seed " + Twine(seed) + " is not well typed"));
      census.add(*samples.back().module, options.maxSteps);
    }
    for (auto [translation, tally] : llvm::zip_equal(translations, tallies))
      if ((done - 1) / kBatchSize % translation.batchInterval == 0)
        if (int status =
                Batch(translation, options, size, tally).check(samples))
          return status;
  }
  census.print(llvm::outs());
  for (auto [translation, tally] : llvm::zip_equal(translations, tallies))
    printTally(translation, options, tally);
  if (llvm::all_of(tallies, [](const Tally &tally) { return tally.held; }))
    return 0;
  llvm::outs().flush();
  return toExitStatus(reportError("every program was refused"));
}
