//===- Campaign.h - Checking translations on random programs --------------===//

#ifndef FGG_LIB_DRIVER_CAMPAIGN_H
#define FGG_LIB_DRIVER_CAMPAIGN_H

#include "lib/Driver/Verification.h"

namespace mlir::fgg {

/// Which random program to make.
struct GeneratorFlags {
  GeneratorFlags();

  /// Reports a value that is out of range.
  LogicalResult check() const;

  llvm::cl::opt<uint64_t> seed;
  llvm::cl::opt<unsigned> size;
};

/// Checks each translation on the programs of `count` seeds, until one differs.
/// Prints a summary or the shrunk program, and returns the exit status.
int runCampaign(ArrayRef<Translation> translations,
                const VerifyOptions &options, const GeneratorFlags &generator,
                uint64_t count);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_CAMPAIGN_H
