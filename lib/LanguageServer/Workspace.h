//===- Workspace.h - An editor's questions, apart from the protocol -------===//

#ifndef FGG_LIB_LANGUAGESERVER_WORKSPACE_H
#define FGG_LIB_LANGUAGESERVER_WORKSPACE_H

#include "lib/LanguageServer/Names.h"

#include <map>

namespace mlir::fgg::editor {

class Workspace {
public:
  /// These tell it what the editor has.
  void open(const lsp::URIForFile &uri, StringRef text);
  void close(const lsp::URIForFile &uri);
  /// Says that something may have changed on disk.
  void reload();

  /// By file. Checks the bodies of one file alone, or those of its package.
  using Diagnostics = std::map<lsp::URIForFile, std::vector<lsp::Diagnostic>>;
  Diagnostics diagnose(const lsp::URIForFile &uri, bool isWholePackage);

  std::optional<lsp::Hover> hover(const lsp::TextDocumentPositionParams &at);
  std::vector<lsp::Location>
  findDefinition(const lsp::TextDocumentPositionParams &at);
  std::vector<lsp::Location> findReferences(const lsp::ReferenceParams &at);
  /// Of an interface's method; or for another method, those that it implements.
  std::vector<lsp::Location>
  findImplementations(const lsp::TextDocumentPositionParams &at);
  lsp::CompletionList complete(const lsp::TextDocumentPositionParams &at);
  std::vector<lsp::DocumentSymbol> getOutline(const lsp::URIForFile &uri);
  /// In the modules of the files that have been opened.
  llvm::json::Array findSymbols(StringRef query);

private:
  Text getText(const lsp::URIForFile &uri);
  lsp::URIForFile getURI(const SourceText &file) const;
  Project &getProject(const SourceText &file);
  std::vector<Text> getModuleFiles();
  /// The result is valid until the next one.
  const Analysis &analyse(const Text &file, bool isWholePackage = false);
  std::optional<Occurrence> findName(const lsp::TextDocumentPositionParams &at);
  void search(const Occurrence &found,
              function_ref<void(const Occurrence &, bool isSame)> visit);
  std::optional<lsp::Location> locate(Position position, size_t length) const;
  lsp::Diagnostic convert(const frontend::SourceError &error) const;

  Sources sources;
  /// What the editor calls the files that it has opened.
  llvm::StringMap<lsp::URIForFile> uris;
  /// The same for the folders above them, where that is not their real path.
  llvm::StringMap<std::string> linkedFolders;
  std::map<std::string, Project> projects;
  /// The last one, and the file that it was for.
  std::optional<Analysis> analysis;
  Text analysedFile;
};

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_WORKSPACE_H
