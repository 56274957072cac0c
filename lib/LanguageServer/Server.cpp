//===- Server.cpp - The Language Server Protocol --------------------------===//
//
// One thread does everything. An edit is only noted, and checked once no other
// waits behind it: first its own file, and after a pause the packages of all
// open files.
//
//===----------------------------------------------------------------------===//

#include "lib/LanguageServer/Server.h"

#include "lib/Format/Source.h"
#include "lib/LanguageServer/Symbols.h"
#include "lib/LanguageServer/Workspace.h"
#include "llvm/Support/LSP/Transport.h"
#include "llvm/Support/Path.h"

#include <poll.h>

namespace mlir::fgg::editor {

namespace json = llvm::json;

namespace {
struct SymbolQuery {
  std::string text;
};

bool fromJSON(const json::Value &value, SymbolQuery &query, json::Path path) {
  json::ObjectMapper mapper(value, path);
  return mapper && mapper.map("query", query.text);
}

/// Reads messages, and lets the server work while there is none.
class Input : public lsp::JSONTransportInput {
public:
  Input(std::FILE *file, std::function<void()> beforeRead)
      : inner(file), beforeRead(std::move(beforeRead)) {}

  bool hasError() const override { return inner.hasError(); }
  bool isEndOfInput() const override { return inner.isEndOfInput(); }
  LogicalResult readDelimitedMessage(std::string &text) override {
    return inner.readDelimitedMessage(text);
  }
  LogicalResult readStandardMessage(std::string &text) override {
    beforeRead();
    return inner.readStandardMessage(text);
  }

private:
  lsp::JSONTransportInputOverFile inner;
  std::function<void()> beforeRead;
};

class Server {
public:
  Server(std::FILE *input, raw_ostream &output);
  LogicalResult run();

private:
  template <typename T>
  using Reply = lsp::Callback<T>;
  using At = lsp::TextDocumentPositionParams;
  using Locations = std::vector<lsp::Location>;

  void initialize(const lsp::InitializeParams &params,
                  Reply<json::Value> reply);
  void shutDown(const lsp::NoParams &, Reply<std::nullptr_t> reply);

  void didOpen(const lsp::DidOpenTextDocumentParams &params);
  void didChange(const lsp::DidChangeTextDocumentParams &params);
  void didClose(const lsp::DidCloseTextDocumentParams &params);
  void didChangeDisk(const lsp::NoParams &);

  void hover(const At &at, Reply<std::optional<lsp::Hover>> reply);
  void findDefinition(const At &at, Reply<Locations> reply);
  void findReferences(const lsp::ReferenceParams &at, Reply<Locations> reply);
  void findImplementations(const At &at, Reply<Locations> reply);
  void complete(const At &at, Reply<lsp::CompletionList> reply);
  void getOutline(const lsp::DocumentSymbolParams &params,
                  Reply<json::Value> reply);
  void findSymbols(const SymbolQuery &query, Reply<json::Value> reply);
  void format(const lsp::DocumentSymbolParams &params,
              Reply<std::vector<lsp::TextEdit>> reply);

  bool awaitInput(int milliseconds) const;
  void workUntilInput();
  void checkEdited();
  void checkNextPackage();
  void checkAllLater();
  void publish(const lsp::URIForFile &uri, ArrayRef<lsp::Diagnostic> list,
               bool onlyIfNew);

  struct Document {
    std::string text;
    int64_t version;
  };

  std::FILE *input;
  lsp::JSONTransport transport;
  Workspace workspace;
  std::map<lsp::URIForFile, Document> documents;
  /// Those that wait to be checked alone, and with their packages.
  std::set<lsp::URIForFile> edited, stale;
  /// What the client shows, where that is anything.
  std::map<lsp::URIForFile, std::string> published;
  bool nestsSymbols = false, isShutDown = false;
};
} // namespace

Server::Server(std::FILE *input, raw_ostream &output)
    : input(input),
      transport(std::make_unique<Input>(input, [this] { workUntilInput(); }),
                output) {
  // A buffer would hide the messages that wait.
  std::setvbuf(input, nullptr, _IONBF, 0);
}

LogicalResult Server::run() {
  lsp::MessageHandler on(transport);
  on.method("initialize", this, &Server::initialize);
  on.method("shutdown", this, &Server::shutDown);
  on.notification("textDocument/didOpen", this, &Server::didOpen);
  on.notification("textDocument/didChange", this, &Server::didChange);
  on.notification("textDocument/didClose", this, &Server::didClose);
  on.notification("textDocument/didSave", this, &Server::didChangeDisk);
  on.notification("workspace/didChangeWatchedFiles", this,
                  &Server::didChangeDisk);
  on.method("textDocument/hover", this, &Server::hover);
  on.method("textDocument/definition", this, &Server::findDefinition);
  on.method("textDocument/references", this, &Server::findReferences);
  on.method("textDocument/implementation", this, &Server::findImplementations);
  on.method("textDocument/completion", this, &Server::complete);
  on.method("textDocument/documentSymbol", this, &Server::getOutline);
  on.method("textDocument/formatting", this, &Server::format);
  on.method("workspace/symbol", this, &Server::findSymbols);
  // The only error is that the input has ended.
  llvm::consumeError(transport.run(on));
  return success(isShutDown);
}

void Server::initialize(const lsp::InitializeParams &params,
                        Reply<json::Value> reply) {
  nestsSymbols = params.capabilities.hierarchicalDocumentSymbol;
  json::Object capabilities{
      {"textDocumentSync",
       json::Object{
           {"openClose", true},
           {"change", static_cast<int>(lsp::TextDocumentSyncKind::Incremental)},
           {"save", true}}},
      {"completionProvider",
       json::Object{{"triggerCharacters", json::Array{"."}}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"implementationProvider", true},
      {"documentSymbolProvider", true},
      {"workspaceSymbolProvider", true},
      {"documentFormattingProvider", true}};
  reply(json::Object{{"serverInfo", json::Object{{"name", "fgg"}}},
                     {"capabilities", std::move(capabilities)}});
}

void Server::shutDown(const lsp::NoParams &, Reply<std::nullptr_t> reply) {
  checkEdited();
  while (!stale.empty())
    checkNextPackage();
  isShutDown = true;
  reply(nullptr);
}

//===----------------------------------------------------------------------===//
// Edits and errors
//===----------------------------------------------------------------------===//

void Server::didOpen(const lsp::DidOpenTextDocumentParams &params) {
  const lsp::TextDocumentItem &item = params.textDocument;
  documents[item.uri] = {item.text, item.version};
  workspace.open(item.uri, item.text);
  edited.insert(item.uri);
  checkEdited();
  checkAllLater();
}

void Server::didChange(const lsp::DidChangeTextDocumentParams &params) {
  const lsp::URIForFile &uri = params.textDocument.uri;
  auto found = documents.find(uri);
  if (found == documents.end())
    return;
  // LLVM's `applyTo` would count bytes where the protocol counts UTF-16 units.
  std::string &text = found->second.text;
  for (const auto &change : params.contentChanges) {
    Lines lines(text);
    size_t start = change.range ? lines.getOffset(change.range->start) : 0;
    size_t end =
        change.range ? lines.getOffset(change.range->end) : text.size();
    text.replace(start, std::max(start, end) - start, change.text);
  }
  found->second.version = params.textDocument.version;
  workspace.open(uri, text);
  edited.insert(uri);
  checkAllLater();
}

void Server::didClose(const lsp::DidCloseTextDocumentParams &params) {
  const lsp::URIForFile &uri = params.textDocument.uri;
  documents.erase(uri);
  edited.erase(uri);
  stale.erase(uri);
  workspace.close(uri);
  // Nothing would keep the errors of its package's other files up to date.
  StringRef folder = llvm::sys::path::parent_path(uri.file());
  for (const lsp::URIForFile &other :
       llvm::to_vector(llvm::make_first_range(published)))
    if (!documents.contains(other) &&
        llvm::sys::path::parent_path(other.file()) == folder)
      publish(other, {}, /*onlyIfNew=*/true);
  checkAllLater();
}

void Server::didChangeDisk(const lsp::NoParams &) {
  workspace.reload();
  checkAllLater();
}

void Server::checkAllLater() {
  for (const lsp::URIForFile &uri : llvm::make_first_range(documents))
    stale.insert(uri);
}

void Server::publish(const lsp::URIForFile &uri, ArrayRef<lsp::Diagnostic> list,
                     bool onlyIfNew) {
  json::Array shown(list);
  std::string text = llvm::debugString(json::Value(json::Array(shown)));
  bool isNew = list.empty() ? published.contains(uri)
                            : text != std::exchange(published[uri], text);
  if (list.empty())
    published.erase(uri);
  if (onlyIfNew && !isNew)
    return;
  json::Object params{{"uri", uri}, {"diagnostics", std::move(shown)}};
  if (auto found = documents.find(uri); found != documents.end())
    params["version"] = found->second.version;
  transport.notify("textDocument/publishDiagnostics", std::move(params));
}

void Server::checkEdited() {
  for (const lsp::URIForFile &uri : std::exchange(edited, {}))
    for (const auto &[file, list] :
         workspace.diagnose(uri, /*isWholePackage=*/false))
      publish(file, list, /*onlyIfNew=*/false);
}

void Server::checkNextPackage() {
  lsp::URIForFile uri = stale.extract(stale.begin()).value();
  for (const auto &[file, list] :
       workspace.diagnose(uri, /*isWholePackage=*/true)) {
    stale.erase(file);
    publish(file, list, /*onlyIfNew=*/true);
  }
}

bool Server::awaitInput(int milliseconds) const {
  pollfd request = {.fd = fileno(input), .events = POLLIN};
  return request.fd < 0 || poll(&request, 1, milliseconds) != 0;
}

void Server::workUntilInput() {
  if (awaitInput(0))
    return;
  checkEdited();
  // Someone who types should not have to wait for other files.
  constexpr int pause = 100;
  if (stale.empty() || awaitInput(pause))
    return;
  while (!stale.empty() && !awaitInput(0))
    checkNextPackage();
}

//===----------------------------------------------------------------------===//
// Requests
//
// Most share their analysis with the errors, so those go out first.
//===----------------------------------------------------------------------===//

void Server::hover(const At &at, Reply<std::optional<lsp::Hover>> reply) {
  checkEdited();
  reply(workspace.hover(at));
}

void Server::findDefinition(const At &at, Reply<Locations> reply) {
  checkEdited();
  reply(workspace.findDefinition(at));
}

void Server::findReferences(const lsp::ReferenceParams &at,
                            Reply<Locations> reply) {
  checkEdited();
  reply(workspace.findReferences(at));
}

void Server::findImplementations(const At &at, Reply<Locations> reply) {
  checkEdited();
  reply(workspace.findImplementations(at));
}

void Server::complete(const At &at, Reply<lsp::CompletionList> reply) {
  reply(workspace.complete(at));
}

void Server::getOutline(const lsp::DocumentSymbolParams &params,
                        Reply<json::Value> reply) {
  const lsp::URIForFile &uri = params.textDocument.uri;
  std::vector<lsp::DocumentSymbol> symbols = workspace.getOutline(uri);
  if (nestsSymbols)
    return reply(json::Array(symbols));
  json::Array list;
  flattenSymbols(symbols, uri, "", list);
  reply(std::move(list));
}

void Server::findSymbols(const SymbolQuery &query, Reply<json::Value> reply) {
  reply(workspace.findSymbols(query.text));
}

/// One edit, which leaves alone the lines at both ends that stay the same.
static std::vector<lsp::TextEdit> getEdits(StringRef before, StringRef after) {
  if (before == after)
    return {};
  size_t same = llvm::mismatch(before, after).first - before.begin();
  size_t start = before.take_front(same).rfind('\n') + 1;
  StringRef old = before.substr(start), replacement = after.substr(start);
  same = llvm::mismatch(llvm::reverse(old), llvm::reverse(replacement)).first -
         old.rbegin();
  size_t kept = old.take_back(same).split('\n').second.size();
  return {{Lines(before).getRange(old.drop_back(kept)),
           replacement.drop_back(kept).str()}};
}

/// Its parameters are those of `documentSymbol`, and options that gofmt lacks.
void Server::format(const lsp::DocumentSymbolParams &params,
                    Reply<std::vector<lsp::TextEdit>> reply) {
  StringRef path = params.textDocument.uri.file();
  auto found = documents.find(params.textDocument.uri);
  llvm::Expected<format::Gofmt> gofmt =
      format::Gofmt::find(llvm::sys::path::parent_path(path));
  if (!gofmt)
    return reply(llvm::make_error<lsp::LSPError>(
        llvm::toString(gofmt.takeError()), lsp::ErrorCode::RequestFailed));
  StringRef text =
      found == documents.end() ? "" : StringRef(found->second.text);
  // The client already shows the syntax errors that stand in the way.
  std::optional<std::string> result =
      llvm::expectedToOptional(format::Source(text, path, *gofmt).format());
  reply(getEdits(text, result ? StringRef(*result) : text));
}

LogicalResult serve(std::FILE *input, raw_ostream &output) {
  return Server(input, output).run();
}

} // namespace mlir::fgg::editor
