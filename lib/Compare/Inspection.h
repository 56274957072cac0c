//===- Inspection.h - A look at one strategy's output ---------------------===//
//
// A strategy may crash or never end, so it runs in a process of its own. That
// prints what it finds as JSON, for the contest to read.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_COMPARE_INSPECTION_H
#define FGG_LIB_COMPARE_INSPECTION_H

#include "lib/Compare/Results.h"

namespace mlir::fgg::compare {

class Inspection {
public:
  /// `source` has not been through the strategy.
  Inspection(ModuleOp source, function_ref<bool(StringRef)> isStandard)
      : library(source, isStandard), descent(source) {}

  /// Keeps the IR as it is now, to be shown.
  void list(ModuleOp module) { listing = splitIR("", module); }
  void print(ModuleOp output, raw_ostream &os);

private:
  LibraryFunctions library;
  Descent descent;
  Listing listing;
};

/// Leaves `entry` as it is, unless `text` is what `Inspection::print` has
/// written.
void readInspection(StringRef text, Entry &entry);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_INSPECTION_H
