//===- Campaign.h - Checking translations on random programs --------------===//

#ifndef FGG_LIB_VERIFY_CAMPAIGN_H
#define FGG_LIB_VERIFY_CAMPAIGN_H

#include "lib/Verify/Verification.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

enum class Language : uint8_t { Core, Go, Full };

/// Which random programs to make.
struct RandomPrograms {
  /// The text of the program of `chosenSeed`, in a language past the core.
  std::string generateSource(uint64_t chosenSeed) const;

  /// The first.
  uint64_t seed;
  unsigned size;
  Language language;
};

/// Checks each translation on the programs of `count` seeds, until one differs.
/// Prints a summary or the shrunk program, and returns the exit status.
int runCampaign(ArrayRef<Translation> translations,
                const VerifyOptions &options, const RandomPrograms &generator,
                uint64_t count);

using SourceReader =
    function_ref<OwningOpRef<ModuleOp>(llvm::SourceMgr &, MLIRContext *)>;

/// The same past the core, where each output is run in each of the `ways` and
/// must print what Go's compiler, or else `reference` on Go, makes it print.
int runSourceCampaign(ArrayRef<Translation> translations,
                      const Translation &reference,
                      ArrayRef<VerifyOptions> ways,
                      const RandomPrograms &generator, uint64_t count,
                      SourceReader read);

} // namespace mlir::fgg

#endif // FGG_LIB_VERIFY_CAMPAIGN_H
