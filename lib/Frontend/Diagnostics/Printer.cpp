//===- Printer.cpp - How the driver prints diagnostics --------------------===//

#include "lib/Frontend/Diagnostics/Printer.h"

#include "lib/Frontend/Diagnostics/Excerpt.h"
#include "mlir/IR/BuiltinAttributes.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/WithColor.h"

using namespace mlir;
using namespace mlir::fgg;
using llvm::WithColor;

DiagnosticPrinter::DiagnosticPrinter(llvm::SourceMgr &sources,
                                     MLIRContext *context)
    : ScopedDiagnosticHandler(context), sources(sources) {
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

static unsigned findBuffer(const llvm::SourceMgr &files, StringRef name) {
  for (unsigned id = 1; id <= files.getNumBuffers(); ++id)
    if (files.getMemoryBuffer(id)->getBufferIdentifier() == name)
      return id;
  return 0;
}

std::optional<StringRef> DiagnosticPrinter::findLine(FileLineColLoc place) {
  StringRef name = place.getFilename();
  llvm::SourceMgr &files = findBuffer(sources, name) ? sources : mentioned;
  unsigned id = findBuffer(files, name);
  if (!id && llvm::sys::fs::is_regular_file(name))
    if (auto file = llvm::MemoryBuffer::getFile(name))
      id = files.AddNewSourceBuffer(std::move(*file), SMLoc());
  if (!id || !place.getLine() || !place.getColumn())
    return std::nullopt;
  const char *start =
      files.FindLocForLineAndColumn(id, place.getLine(), 0).getPointer();
  if (!start)
    return std::nullopt;
  StringRef rest(start, files.getMemoryBuffer(id)->getBufferEnd() - start);
  return rest.split('\n').first.rtrim('\r');
}

static raw_ostream &printSeverity(DiagnosticSeverity severity,
                                  StringRef prefix) {
  switch (severity) {
  case DiagnosticSeverity::Error:
    return WithColor::error(llvm::errs(), prefix);
  case DiagnosticSeverity::Warning:
    return WithColor::warning(llvm::errs(), prefix);
  case DiagnosticSeverity::Remark:
    return WithColor::remark(llvm::errs(), prefix);
  case DiagnosticSeverity::Note:
    return WithColor::note(llvm::errs(), prefix);
  }
  llvm_unreachable("unknown severity");
}

void DiagnosticPrinter::print(const Diagnostic &diagnostic, bool showLine) {
  DiagnosticSeverity severity = diagnostic.getSeverity();
  auto place = diagnostic.getLocation()->findInstanceOf<FileLineColLoc>();
  std::string prefix = severity == DiagnosticSeverity::Note ? "" : "fgg";
  if (place)
    prefix = llvm::formatv("{0}:{1}:{2}", place.getFilename().getValue(),
                           place.getLine(), place.getColumn());
  raw_ostream &os = printSeverity(severity, prefix);
  os << shortenMessage(diagnostic.str()) << '\n';

  std::optional<StringRef> line =
      place && showLine ? findLine(place) : std::nullopt;
  if (!line)
    return;
  Excerpt excerpt = makeExcerpt(*line, place.getColumn() - 1);
  os << excerpt.text << '\n';
  WithColor(os.indent(excerpt.caret), raw_ostream::GREEN, /*Bold=*/true) << '^';
  os << '\n';
}
