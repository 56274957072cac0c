//===- Frontend.cpp - From source text to fg and fgg ----------------------===//

#include "lib/Frontend/Frontend.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Frontend/Check/Checker.h"
#include "lib/Frontend/IRGen/IRGen.h"
#include "lib/Frontend/Packages/Abridger.h"
#include "lib/Frontend/Packages/Loader.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/Overlay.h"
#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Syntax/Encoding.h"
#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Parser.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

/// Leaves copies of the first buffers, as plain UTF-8, so that diagnostics show
/// what the lexer saw.
static void resetBuffers(llvm::SourceMgr &sources, unsigned count) {
  llvm::SourceMgr copies;
  for (unsigned id = 1; id <= count; ++id) {
    const llvm::MemoryBuffer &buffer = *sources.getMemoryBuffer(id);
    std::optional<std::string> text = normalizeEncoding(buffer.getBuffer());
    copies.AddNewSourceBuffer(
        llvm::MemoryBuffer::getMemBufferCopy(text ? *text : buffer.getBuffer(),
                                             buffer.getBufferIdentifier()),
        SMLoc());
  }
  sources = std::move(copies);
}

static bool isPlainUTF8(const llvm::SourceMgr &sources) {
  return llvm::none_of(llvm::seq(sources.getNumBuffers()), [&](unsigned index) {
    return normalizeEncoding(sources.getMemoryBuffer(index + 1)->getBuffer())
        .has_value();
  });
}

static Locations getLocations(const llvm::SourceMgr &sources,
                              MLIRContext *context) {
  SmallVector<StringAttr> names;
  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id)
    names.push_back(StringAttr::get(
        context, sources.getMemoryBuffer(id)->getBufferIdentifier()));
  return {context, std::move(names)};
}

static void emitErrors(ErrorList &errors, const Locations &locations) {
  std::vector<SourceError> sorted = errors.takeSorted();
  for (const SourceError &error : sorted) {
    InFlightDiagnostic diagnostic =
        emitError(locations.get(error.position), error.text);
    for (const Message &note : error.notes)
      diagnostic.attachNote(locations.get(note.position)) << note.text;
    if (errors.isFull() && &error == &sorted.back())
      diagnostic.attachNote()
          << "stopped after " << limits::errors << " errors";
  }
}

/// Nothing if it has to be done again, with external packages read whole.
static std::optional<OwningOpRef<ModuleOp>>
tryImport(llvm::SourceMgr &sources, MLIRContext *context,
          const ImportOptions &options, Abridger *abridger) {
  CheckedProgram checked(context);
  ErrorList errors;
  SmallVector<SourceFile> files;
  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id) {
    const llvm::MemoryBuffer &buffer = *sources.getMemoryBuffer(id);
    files.push_back(parseFile(buffer.getBuffer(), id,
                              buffer.getBufferIdentifier().ends_with(".go"),
                              checked.syntaxArena, errors));
    files.back().isOfGo =
        options.unit && options.unit->package.isStandard &&
        !buffer.getBufferIdentifier().starts_with(kOverlayFolder);
  }
  if (options.unit && options.unit->package.isStandard && errors.empty())
    applyOverlay(files, options.unit->package.leftOut, checked.syntaxArena);
  std::optional<Module> module;
  PackageFinder *finder = options.packages;
  if (!finder && !options.folder.empty() &&
      (module = Module::around(options.folder)))
    finder = &*module;
  checked.openGraph = options.isOpen ? options.packages : nullptr;
  checked.unit = options.unit;
  PackageLoader loader(sources, checked.syntaxArena, errors, finder,
                       checked.openGraph || checked.unit, abridger);
  if (errors.empty())
    checkProgram(files, loader, options.printResult, checked, errors);
  if (abridger && abridger->mayHaveMisled(!errors.empty()))
    return std::nullopt;
  Locations locations = getLocations(sources, context);
  if (errors.empty() && options.printResult && !checked.resultStatement &&
      !options.unit)
    emitWarning(
        UnknownLoc::get(context),
        "--print-result has nothing to print, as main does not end in `_ = e`");
  if (errors.empty())
    return generateIR(checked, locations);
  emitErrors(errors, locations);
  return OwningOpRef<ModuleOp>();
}

OwningOpRef<ModuleOp> fgg::importSource(llvm::SourceMgr &sources,
                                        MLIRContext *context,
                                        const ImportOptions &options) {
  context->loadDialect<fg::FGDialect, FGGDialect>();
  unsigned givenCount = sources.getNumBuffers();
  if (!isPlainUTF8(sources))
    resetBuffers(sources, givenCount);
  if (!options.isOpen)
    return *tryImport(sources, context, options, nullptr);
  Abridger abridger;
  if (auto module = tryImport(sources, context, options, &abridger))
    return std::move(*module);
  abridger.startOver();
  resetBuffers(sources, givenCount);
  return *tryImport(sources, context, options, &abridger);
}
