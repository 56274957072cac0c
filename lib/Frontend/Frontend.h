//===- Frontend.h - From source text to fg and fgg ------------------------===//

#ifndef FGG_LIB_FRONTEND_FRONTEND_H
#define FGG_LIB_FRONTEND_FRONTEND_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

class Importer;

namespace frontend {
class EmbeddedFiles;
class PackageGraph;
struct PackageInfo;
} // namespace frontend

/// One package, which is checked against the stored interfaces of its imports.
struct UnitImport {
  const frontend::PackageInfo &package;
  Importer &importer;
  const frontend::EmbeddedFiles &embedded;
  /// Whether it is the main package, which has no path.
  bool isProgram;
};

struct ImportOptions {
  /// Makes a `main` that ends in `_ = e` print the value of `e` as a literal.
  bool printResult = false;
  /// The package's folder, from which `go.mod` is looked for. If it is empty,
  /// only standard packages can be imported.
  std::string folder = {};
  /// What the go command has found. It takes the place of `folder`.
  frontend::PackageGraph *packages = nullptr;
  /// Whether the result is an open module with all of `packages`. Otherwise it
  /// is the whole program, with the standard packages that are built in.
  bool isOpen = false;
  /// If set, the result is a unit.
  const UnitImport *unit = nullptr;
};

/// Parses and checks the buffers of `sources`, which are the files of one
/// package, and generates their IR. Errors go to the context's diagnostic
/// handler, and then the result is null. The package need not have a `main`.
/// The packages that it imports are added to `sources`.
OwningOpRef<ModuleOp> importSource(llvm::SourceMgr &sources,
                                   MLIRContext *context,
                                   const ImportOptions &options = {});

} // namespace mlir::fgg

#endif // FGG_LIB_FRONTEND_FRONTEND_H
