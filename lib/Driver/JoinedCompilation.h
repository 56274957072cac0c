//===- JoinedCompilation.h - A whole program beside Go's library ----------===//

#ifndef FGG_LIB_DRIVER_JOINEDCOMPILATION_H
#define FGG_LIB_DRIVER_JOINEDCOMPILATION_H

#include "lib/Driver/Options.h"
#include "lib/Units/Importer.h"
#include "lib/Units/Joining.h"

namespace mlir::fgg {

/// Whether a joined unit goes through the strategy's own pipeline. Otherwise it
/// gets copies as any unit does, which refuses no program.
bool runsPipeline(const LoweringFlags &flags);

/// Gives the code of the unit that joins `packages`. A failure is reported.
FailureOr<std::string> compileJoined(ArrayRef<LinkedPackage> packages,
                                     Importer::Finder findInterface,
                                     const LoweringFlags &flags,
                                     const Backend &backend);

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_JOINEDCOMPILATION_H
