//===- Frontend.cpp - From source text to fg and fgg ----------------------===//

#include "lib/Frontend/Frontend.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Frontend/Check/Checker.h"
#include "lib/Frontend/IRGen/IRGen.h"
#include "lib/Frontend/Packages/Loader.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/Frontend/Syntax/Encoding.h"
#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Parser.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

/// Makes each buffer plain UTF-8, so that diagnostics show what the lexer saw.
static void normalizeBuffers(llvm::SourceMgr &sources) {
  SmallVector<std::optional<std::string>> texts;
  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id)
    texts.push_back(
        normalizeEncoding(sources.getMemoryBuffer(id)->getBuffer()));
  if (llvm::none_of(texts, [](const auto &text) { return text.has_value(); }))
    return;
  llvm::SourceMgr normalized;
  for (auto [index, text] : llvm::enumerate(texts)) {
    const llvm::MemoryBuffer &buffer = *sources.getMemoryBuffer(index + 1);
    normalized.AddNewSourceBuffer(
        llvm::MemoryBuffer::getMemBufferCopy(text ? *text : buffer.getBuffer(),
                                             buffer.getBufferIdentifier()),
        SMLoc());
  }
  sources = std::move(normalized);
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

OwningOpRef<ModuleOp> fgg::importSource(llvm::SourceMgr &sources,
                                        MLIRContext *context,
                                        const ImportOptions &options) {
  context->loadDialect<fg::FGDialect, FGGDialect>();
  normalizeBuffers(sources);
  CheckedProgram checked(context);
  ErrorList errors;
  SmallVector<SourceFile> files;
  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id) {
    const llvm::MemoryBuffer &buffer = *sources.getMemoryBuffer(id);
    files.push_back(parseFile(buffer.getBuffer(), id,
                              buffer.getBufferIdentifier().ends_with(".go"),
                              checked.syntaxArena, errors));
  }
  std::optional<Module> module;
  PackageFinder *finder = options.packages;
  if (!finder && !options.folder.empty() &&
      (module = Module::around(options.folder)))
    finder = &*module;
  checked.openGraph = options.isOpen ? options.packages : nullptr;
  checked.unit = options.unit;
  PackageLoader loader(sources, checked.syntaxArena, errors, finder,
                       checked.openGraph != nullptr);
  if (errors.empty())
    checkProgram(files, loader, options.printResult, checked, errors);
  Locations locations = getLocations(sources, context);
  if (errors.empty())
    return generateIR(checked, locations);
  emitErrors(errors, locations);
  return nullptr;
}
