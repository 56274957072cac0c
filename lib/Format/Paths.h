//===- Paths.h - Formatting files and folders, as gofmt does --------------===//

#ifndef FGG_LIB_FORMAT_PATHS_H
#define FGG_LIB_FORMAT_PATHS_H

#include "lib/Format/Gofmt.h"

namespace mlir::fgg::format {

/// gofmt's `-l`, `-w` and `-d`. Without any, the result is printed.
struct Actions {
  bool lists, writes, showsDiff;
};

/// Formats files and the `.go` and `.fgg` files under folders, or else standard
/// input. Gives gofmt's exit status.
int formatPaths(ArrayRef<std::string> paths, const Gofmt &gofmt,
                Actions actions);

} // namespace mlir::fgg::format

#endif // FGG_LIB_FORMAT_PATHS_H
