//===- Workspace.cpp - An editor's questions, apart from the protocol -----===//

#include "lib/LanguageServer/Workspace.h"

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Packages/TestMain.h"
#include "lib/LanguageServer/Completion.h"
#include "lib/LanguageServer/Descriptions.h"
#include "lib/LanguageServer/Symbols.h"
#include "llvm/Support/Path.h"

namespace mlir::fgg::editor {

using namespace frontend;

//===----------------------------------------------------------------------===//
// Files
//===----------------------------------------------------------------------===//

/// The go command names folders without their links, and so must this.
static std::string getPath(const lsp::URIForFile &uri) {
  SmallString<128> path(getRealPath(llvm::sys::path::parent_path(uri.file())));
  llvm::sys::path::append(path, llvm::sys::path::filename(uri.file()));
  return path.str().str();
}

void Workspace::open(const lsp::URIForFile &uri, StringRef text) {
  std::string path = getPath(uri);
  uris[path] = uri;
  // Other files are to be named through the same links.
  for (StringRef folder = llvm::sys::path::parent_path(uri.file());
       !folder.empty(); folder = llvm::sys::path::parent_path(folder))
    if (std::string real = getRealPath(folder); real != folder)
      linkedFolders[real] = folder;
  sources.open(path, text);
  analysis.reset();
}

void Workspace::close(const lsp::URIForFile &uri) {
  sources.close(getPath(uri));
  analysis.reset();
}

void Workspace::reload() {
  for (Project &project : llvm::make_second_range(projects))
    project.forgetFailures();
  analysis.reset();
}

/// Null for what is no source, such as `go.mod`.
Text Workspace::getText(const lsp::URIForFile &uri) {
  return llvm::is_contained({".go", ".fgg", ".fg"},
                            llvm::sys::path::extension(uri.file()))
             ? sources.get(getPath(uri))
             : nullptr;
}

lsp::URIForFile Workspace::getURI(const SourceText &file) const {
  if (lsp::URIForFile uri = uris.lookup(file.path))
    return uri;
  StringRef folder = file.getFolder();
  while (!folder.empty() && !linkedFolders.contains(folder))
    folder = llvm::sys::path::parent_path(folder);
  return llvm::expectedToOptional(
             lsp::URIForFile::fromFile(linkedFolders.lookup(folder) +
                                       file.path.substr(folder.size())))
      .value_or(lsp::URIForFile());
}

Project &Workspace::getProject(const SourceText &file) {
  for (Project &project : llvm::make_second_range(projects))
    if (project.dependsOn(file.getFolder()))
      return project;
  std::string root = Project::findRoot(file.getFolder());
  return projects.try_emplace(root, root, sources).first->second;
}

std::vector<Text> Workspace::getModuleFiles() {
  std::vector<Text> files;
  for (Project &project : llvm::make_second_range(projects))
    llvm::append_range(files, project.getAllFiles());
  return files;
}

const Analysis &Workspace::analyse(const Text &file, bool isWholePackage) {
  if (analysis && analysedFile == file &&
      (!isWholePackage || !analysis->notes.onlyFile))
    return *analysis;
  analysedFile = file;
  Project &project = getProject(*file);
  Unit unit = project.getUnit(file);
  bool isAlone = !isWholePackage && unit.files.size() > 1;
  return analysis.emplace(std::move(unit), project, sources,
                          EditorNotes{.onlyFile = isAlone ? file->number : 0});
}

//===----------------------------------------------------------------------===//
// Errors
//===----------------------------------------------------------------------===//

/// Nothing for what is predeclared. A `length` of zero means the token there.
std::optional<lsp::Location> Workspace::locate(Position position,
                                               size_t length) const {
  const SourceText *file = analysis->getText(position.file);
  if (!file)
    return std::nullopt;
  if (!length) {
    constexpr size_t longestToken = 200;
    ErrorList errors;
    Token first =
        tokenize(StringRef(file->text)
                     .substr(file->getLines().getOffset(position), longestToken)
                     .split('\n')
                     .first,
                 1, errors)
            .front();
    length = first.position.column == 1 ? first.text.size() : 0;
  }
  return lsp::Location(getURI(*file), file->getRange(position, length));
}

lsp::Diagnostic Workspace::convert(const SourceError &error) const {
  auto asUTF8 = [](const std::string &text) {
    return llvm::json::isUTF8(text) ? text : llvm::json::fixUTF8(text);
  };
  lsp::Diagnostic diagnostic = {
      .range = locate(error.position, 0).value_or(lsp::Location()).range,
      .severity = lsp::DiagnosticSeverity::Error,
      .source = "fgg",
      .message = asUTF8(error.text)};
  std::vector<lsp::DiagnosticRelatedInformation> related;
  for (const Message &note : error.notes) {
    std::optional<lsp::Location> place = locate(note.position, 0);
    if (place && (note.position.file != error.position.file ||
                  note.position.line != error.position.line))
      related.emplace_back(*place, asUTF8(note.text));
    else
      diagnostic.message += "; " + asUTF8(note.text);
  }
  if (!related.empty())
    diagnostic.relatedInformation = std::move(related);
  return diagnostic;
}

Workspace::Diagnostics Workspace::diagnose(const lsp::URIForFile &uri,
                                           bool isWholePackage) {
  Text file = getText(uri);
  if (!file)
    return {};
  const Analysis &result = analyse(file, isWholePackage);
  Diagnostics found;
  for (const Text &each : result.unit.files) {
    // The other files have to do without what tests declare.
    if (each != file && (!isWholePackage || result.unit.isForeign ||
                         isTestFile(each->path) != isTestFile(file->path)))
      continue;
    std::vector<lsp::Diagnostic> &list = found[getURI(*each)];
    for (const SourceError &error : result.getErrors(*each))
      list.push_back(convert(error));
  }
  return found;
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

std::optional<Occurrence>
Workspace::findName(const lsp::TextDocumentPositionParams &at) {
  Text file = getText(at.textDocument.uri);
  if (!file)
    return std::nullopt;
  const Lines &lines = file->getLines();
  return Names(analyse(file))
      .findAt(lines.getPosition(lines.getOffset(at.position), file->number));
}

std::optional<lsp::Hover>
Workspace::hover(const lsp::TextDocumentPositionParams &at) {
  std::optional<Occurrence> found = findName(at);
  if (!found)
    return std::nullopt;
  lsp::Hover hover(
      analysedFile->getRange(found->name->position, found->name->text.size()));
  hover.contents.value = describeOccurrence(*analysis, *found);
  return hover;
}

std::vector<lsp::Location>
Workspace::findDefinition(const lsp::TextDocumentPositionParams &at) {
  std::optional<Occurrence> found = findName(at);
  std::optional<lsp::Location> place =
      found ? locate(found->meaning.getDeclaration(), 0) : std::nullopt;
  return place ? std::vector{*place} : std::vector<lsp::Location>();
}

std::vector<lsp::Location>
Workspace::findReferences(const lsp::ReferenceParams &at) {
  std::optional<Occurrence> found = findName(at);
  Position declaration = found ? found->meaning.getDeclaration() : Position();
  std::optional<lsp::Location> declared =
      found ? locate(declaration, 0) : std::nullopt;
  if (!declared)
    return {};
  std::string spelling = found->name->text.str();
  std::string folder = analysis->getText(declaration.file)->getFolder().str();
  const Entity *entity = found->meaning.entity;
  bool isLocal = entity && !isa<Function>(entity) &&
                 !llvm::is_contained(entity->file->package->members, entity);

  std::vector<Text> files = {analysedFile};
  if (!isLocal)
    llvm::append_range(files, getModuleFiles());
  std::set<lsp::Location> places;
  DenseSet<unsigned> searched;
  for (const Text &file : files) {
    if (searched.contains(file->number) ||
        !StringRef(file->text).contains(spelling) ||
        (!isExported(spelling) && file->getFolder() != folder))
      continue;
    const Analysis &result = analyse(file, /*isWholePackage=*/!isLocal);
    for (const Text &each : result.unit.files)
      searched.insert(each->number);
    for (const Occurrence &use : Names(result).find(spelling))
      if (use.meaning.getDeclaration() == declaration &&
          use.name->position != declaration)
        if (auto place = locate(use.name->position, spelling.size()))
          places.insert(*place);
  }
  if (at.context.includeDeclaration)
    places.insert(*declared);
  return {places.begin(), places.end()};
}

lsp::CompletionList
Workspace::complete(const lsp::TextDocumentPositionParams &at) {
  Text file = getText(at.textDocument.uri);
  return file ? editor::complete(*file, at.position, getProject(*file), sources)
              : lsp::CompletionList();
}

std::vector<lsp::DocumentSymbol>
Workspace::getOutline(const lsp::URIForFile &uri) {
  Text file = getText(uri);
  return file ? getSymbols(*file) : std::vector<lsp::DocumentSymbol>();
}

llvm::json::Array Workspace::findSymbols(StringRef query) {
  llvm::json::Array list;
  for (const Text &file : getModuleFiles())
    if (StringRef(file->text).contains_insensitive(query))
      flattenSymbols(getSymbols(*file), getURI(*file), query, list);
  return list;
}

} // namespace mlir::fgg::editor
