//===- Printer.h - How the driver prints diagnostics ----------------------===//

#ifndef FGG_LIB_FRONTEND_DIAGNOSTICS_PRINTER_H
#define FGG_LIB_FRONTEND_DIAGNOSTICS_PRINTER_H

#include "mlir/IR/Diagnostics.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

/// Prints `file:line:col: error:` with the line and a caret, or `fgg: error:`
/// where there is no such place.
class DiagnosticPrinter : public ScopedDiagnosticHandler {
public:
  DiagnosticPrinter(llvm::SourceMgr &sources, MLIRContext *context);

private:
  void print(const Diagnostic &diagnostic, bool showLine);
  std::optional<StringRef> findLine(FileLineColLoc place);

  llvm::SourceMgr &sources;
  /// The files that the locations in IR name.
  llvm::SourceMgr mentioned;
};

} // namespace mlir::fgg

#endif // FGG_LIB_FRONTEND_DIAGNOSTICS_PRINTER_H
