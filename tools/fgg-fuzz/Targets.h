//===- Targets.h - What the fuzzer tries ----------------------------------===//
//
// Each takes any bytes, and ends the process if it finds a fault.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_TOOLS_FGG_FUZZ_TARGETS_H
#define FGG_TOOLS_FGG_FUZZ_TARGETS_H

#include "mlir/Support/LLVM.h"

namespace mlir::fgg {

/// Source gets either an error or well-typed IR.
void fuzzFrontend(StringRef text);

/// Source in an editor gets answers whose ranges make sense.
void fuzzEditor(StringRef text);

/// Each line is a message to the language server, which answers in UTF-8.
void fuzzProtocol(StringRef lines);

/// A damaged entry of the build cache counts as missing, and one that only
/// looks sound is read safely.
void fuzzCache(StringRef bytes);

} // namespace mlir::fgg

#endif // FGG_TOOLS_FGG_FUZZ_TARGETS_H
