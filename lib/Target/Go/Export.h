//===- Export.h - From IR to source text ----------------------------------===//
//
// Each function takes a verified module. On failure it has reported an error
// and written nothing. It may rewrite the module into one of the same meaning.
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
  /// Whether something else gives the types of an open module their source's
  /// names. Otherwise, calls of `fmt` that show them go through helpers.
  bool renamesLater = false;
};

/// A type whose name in the running program is not the source's.
struct RenamedType {
  /// As `%T` shows it: `main.Box_T`, and `lib.Box[main.T]`.
  std::string printed, source;
  /// As it is shown among type arguments, with its package's path.
  std::string printedInArguments, sourceInArguments;
};

struct RenamedNames {
  std::vector<RenamedType> types;
  /// The printed and the source names of embedded fields.
  std::vector<std::pair<std::string, std::string>> fields;
  /// The same for the symbols of functions.
  std::vector<std::pair<std::string, std::string>> functions;
};

struct PrintedFile {
  /// Those of its package.
  std::string importPath, folder;
  std::string name, text;
};

struct PrintedPackages {
  std::vector<PrintedFile> files;
  RenamedNames renamed;
};

/// Prints each package of an open module that is not external, for Go 1.21 and
/// later. It adds the functions through which they reach each other's fields.
FailureOr<PrintedPackages> exportPackages(ModuleOp module,
                                          const GoOptions &options = {});

/// Prints a program without generics as one file that Go 1.19 and later build.
/// An open module must have only one package to print.
LogicalResult exportGo(ModuleOp module, raw_ostream &os,
                       const GoOptions &options = {});

/// Prints a program as Featherweight Go, if it is within that calculus.
LogicalResult exportFG(ModuleOp module, raw_ostream &os);

/// Prints a program, which may be generic, in Go's spelling for fgg to read.
LogicalResult exportFGG(ModuleOp module, raw_ostream &os);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_EXPORT_H
