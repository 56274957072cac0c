//===- Export.h - From IR to source text ----------------------------------===//
//
// Each function takes a verified module. On failure it has reported an error
// and written nothing.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_EXPORT_H
#define FGG_LIB_TARGET_GO_EXPORT_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg {

struct GoOptions {
  /// Whether to add line directives, so that Go's panics and debug information
  /// name the source's files and lines.
  bool lineDirectives = false;
};

/// Prints a program without generics as one file that Go 1.19 and later build.
LogicalResult exportGo(ModuleOp module, raw_ostream &os,
                       const GoOptions &options = {});

/// Prints a program as Featherweight Go, if it is within that calculus.
LogicalResult exportFG(ModuleOp module, raw_ostream &os);

/// Prints a program, which may be generic, in Go's spelling for fgg to read.
LogicalResult exportFGG(ModuleOp module, raw_ostream &os);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_EXPORT_H
