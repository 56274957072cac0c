//===- Diagnostics.cpp - How the driver prints diagnostics ----------------===//

#include "lib/Driver/Diagnostics.h"

#include "llvm/Support/WithColor.h"

using namespace mlir;
using namespace mlir::fgg;

DiagnosticPrinter::DiagnosticPrinter(llvm::SourceMgr &sources,
                                     MLIRContext *context)
    : SourceMgrDiagnosticHandler(sources, context) {
  context->printOpOnDiagnostic(false);
  setHandler([this](Diagnostic &diagnostic) {
    print(diagnostic, /*showLine=*/true);
    Location previous = diagnostic.getLocation();
    for (const Diagnostic &note : diagnostic.getNotes()) {
      print(note, note.getLocation() != previous);
      previous = note.getLocation();
    }
  });
}

void DiagnosticPrinter::print(const Diagnostic &diagnostic, bool showLine) {
  DiagnosticSeverity severity = diagnostic.getSeverity();
  if (auto place = diagnostic.getLocation()->findInstanceOf<FileLineColLoc>())
    return emitDiagnostic(place, diagnostic.str(), severity, showLine);

  switch (severity) {
  case DiagnosticSeverity::Error:
    llvm::WithColor::error(os, "fgg");
    break;
  case DiagnosticSeverity::Warning:
    llvm::WithColor::warning(os, "fgg");
    break;
  case DiagnosticSeverity::Remark:
    llvm::WithColor::remark(os, "fgg");
    break;
  case DiagnosticSeverity::Note:
    llvm::WithColor::note(os);
    break;
  }
  os << diagnostic << '\n';
}
