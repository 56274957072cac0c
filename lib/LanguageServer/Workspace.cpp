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
  sources.open(path, text);
  analysis.reset();
  if (std::exchange(uris[path], uri) == uri)
    return;
  // Other files are to be named through the same links.
  for (StringRef folder = llvm::sys::path::parent_path(uri.file());
       !folder.empty(); folder = llvm::sys::path::parent_path(folder))
    if (std::string real = getRealPath(folder); real != folder)
      linkedFolders[real] = folder;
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
/// No range goes past its line.
std::optional<lsp::Location> Workspace::locate(Position position,
                                               size_t length) const {
  const SourceText *file = analysis->getText(position.file);
  if (!file)
    return std::nullopt;
  StringRef line =
      StringRef(file->text)
          .substr(file->getLines().getOffset(position))
          .take_until([](char c) { return c == '\n' || c == '\r'; });
  if (!length && !line.empty()) {
    constexpr size_t longestToken = 200;
    ErrorList errors;
    Token first = tokenize(line.take_front(longestToken), 1, errors).front();
    length = first.position.column == 1 ? first.text.size() : 1;
  }
  length = std::min(length, line.size());
  return lsp::Location(getURI(*file), file->getRange(position, length));
}

lsp::Diagnostic Workspace::convert(const SourceError &error) const {
  auto asUTF8 = [](const std::string &text) {
    return llvm::json::isUTF8(text) ? text : llvm::json::fixUTF8(text);
  };
  lsp::Diagnostic diagnostic = {
      .range =
          locate(error.position, error.length).value_or(lsp::Location()).range,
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
  if (!found)
    return {};
  // From an import, the way leads on to its package.
  const auto *import = dyn_cast_if_present<Import>(found->meaning.entity);
  if (import && (!import->spec || found->name == import->spec->path)) {
    const ListedPackage *package =
        analysis->checked.openGraph->lookup(import->path);
    Text file = package && !package->files.empty()
                    ? sources.get(package->files.front())
                    : nullptr;
    if (!file)
      return {};
    const SourceFile &syntax = file->getDeclarations();
    return {{getURI(*file),
             file->getRange(
                 syntax.package ? syntax.package->position : syntax.start, 0)}};
  }
  std::optional<lsp::Location> place =
      locate(found->meaning.getDeclaration(), 0);
  return place ? std::vector{*place} : std::vector<lsp::Location>();
}

/// Visits each name in the module that denotes the same as `found`, or a method
/// that corresponds to it. It replaces the analysis that `found` is of.
void Workspace::search(
    const Occurrence &found,
    function_ref<void(const Occurrence &, bool isSame)> visit) {
  Position declaration = found.meaning.getDeclaration();
  const SourceText *home = analysis->getText(declaration.file);
  if (!home)
    return;
  std::string spelling = found.name->text.str(),
              folder = home->getFolder().str();
  MethodNames methods(analysis->checked.program, found.meaning.owner);
  const Entity *entity = found.meaning.entity;
  bool isLocal = entity && !isa<Function>(entity) &&
                 !llvm::is_contained(entity->file->package->members, entity);

  std::vector<Text> files = {analysedFile};
  if (!isLocal)
    llvm::append_range(files, getModuleFiles());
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
      if (bool isSame = use.meaning.getDeclaration() == declaration;
          isSame ||
          (use.meaning.owner && !methods.names.empty() &&
           methods.correspondsTo({result.checked.program, use.meaning.owner})))
        visit(use, isSame);
  }
}

static bool isDeclaration(const Occurrence &occurrence) {
  return occurrence.name->position == occurrence.meaning.getDeclaration();
}

std::vector<lsp::Location>
Workspace::findReferences(const lsp::ReferenceParams &at) {
  std::optional<Occurrence> found = findName(at);
  if (!found)
    return {};
  std::set<lsp::Location> places;
  auto add = [&](Position position) {
    if (std::optional<lsp::Location> place = locate(position, 0))
      places.insert(*place);
  };
  if (at.context.includeDeclaration)
    add(found->meaning.getDeclaration());
  search(*found, [&](const Occurrence &use, bool) {
    if (!isDeclaration(use))
      add(use.name->position);
  });
  return {places.begin(), places.end()};
}

std::vector<lsp::Location>
Workspace::findImplementations(const lsp::TextDocumentPositionParams &at) {
  std::set<lsp::Location> places;
  if (std::optional<Occurrence> found = findName(at);
      found && found->meaning.owner)
    search(*found, [&](const Occurrence &use, bool isSame) {
      if (!isSame && isDeclaration(use))
        if (std::optional<lsp::Location> place = locate(use.name->position, 0))
          places.insert(*place);
    });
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
  // Of `list.Map`, the name is all that a symbol has.
  query = query.substr(query.rfind('.') + 1);
  llvm::json::Array list;
  for (const Text &file : getModuleFiles())
    if (StringRef(file->text).contains_insensitive(query))
      flattenSymbols(getSymbols(*file), getURI(*file), query, list);
  return list;
}

} // namespace mlir::fgg::editor
