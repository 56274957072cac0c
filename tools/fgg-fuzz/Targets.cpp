//===- Targets.cpp - What the fuzzer tries --------------------------------===//

#include "tools/fgg-fuzz/Targets.h"

#include "dialects/Typing/Verifier.h"
#include "lib/Frontend/Frontend.h"
#include "lib/LanguageServer/Server.h"
#include "lib/LanguageServer/Workspace.h"
#include "lib/Toolchain/Cache.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Process.h"
#include "lib/Toolchain/Records.h"
#include "lib/Units/Interface.h"
#include "mlir/IR/Diagnostics.h"
#include "mlir/IR/Verifier.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/xxhash.h"

#include <random>

using namespace mlir;
using namespace mlir::fgg;
namespace lsp = llvm::lsp;

static void require(bool holds, const Twine &complaint) {
  if (!holds)
    llvm::report_fatal_error(complaint);
}

/// Go's rules are stricter. Most mutations change the size, so both get a turn.
static StringRef chooseName(StringRef text) {
  return text.size() % 4 == 0 ? "input.go" : "input.fgg";
}

void fgg::fuzzFrontend(StringRef text) {
  DialectRegistry registry;
  registerDialects(registry);
  MLIRContext context(registry, MLIRContext::Threading::DISABLED);
  std::string message;
  ScopedDiagnosticHandler keep(
      &context, [&](Diagnostic &diagnostic) { message = diagnostic.str(); });
  llvm::SourceMgr sources;
  sources.AddNewSourceBuffer(
      llvm::MemoryBuffer::getMemBufferCopy(text, chooseName(text)), SMLoc());
  OwningOpRef<ModuleOp> module = importSource(sources, &context);
  require(module || !message.empty(), "it is refused without a message");
  require(!module || succeeded(verify(*module)),
          "it gives ill-typed IR: " + Twine(message));
}

/// The server then reads fgg's own copy of the library, and starts no program.
static void hideGo() { setenv("PATH", "/nowhere", /*replace=*/1); }

void fgg::fuzzEditor(StringRef bytes) {
  hideGo();
  static editor::Workspace workspace;
  std::string text =
      llvm::json::isUTF8(bytes) ? bytes.str() : llvm::json::fixUTF8(bytes);
  lsp::ReferenceParams at;
  const lsp::URIForFile &uri = at.textDocument.uri = llvm::cantFail(
      lsp::URIForFile::fromFile(("/nowhere/" + chooseName(text)).str()));
  workspace.open(uri, text);
  editor::Workspace::Diagnostics errors =
      workspace.diagnose(uri, /*isWholePackage=*/true);
  for (const lsp::Diagnostic &error : errors.at(uri))
    require(error.range.start <= error.range.end, "a range is backwards");
  for (const lsp::DocumentSymbol &symbol : workspace.getOutline(uri))
    require(symbol.range.contains(symbol.selectionRange),
            "a symbol's name is outside it");

  editor::Lines lines(text);
  std::minstd_rand random(llvm::xxh3_64bits(text));
  constexpr unsigned places = 12;
  for (unsigned place = 0; place < places; ++place) {
    at.position = lines.getClientPosition(random() % (text.size() + 1));
    if (std::optional<lsp::Hover> hover = workspace.hover(at))
      require(llvm::json::isUTF8(hover->contents.value), "a hover is no UTF-8");
    workspace.findDefinition(at);
  }
  workspace.findReferences(at);
  workspace.complete(at);
  workspace.close(uri);
}

void fgg::fuzzProtocol(StringRef lines) {
  hideGo();
  std::string messages, answers;
  for (StringRef line : llvm::split(lines, '\n'))
    messages +=
        ("Content-Length: " + Twine(line.size()) + "\r\n\r\n" + line).str();
  std::FILE *input = fmemopen(messages.data(), messages.size(), "r");
  llvm::raw_string_ostream output(answers);
  std::ignore = editor::serve(input, output);
  std::fclose(input);
  require(llvm::json::isUTF8(answers), "an answer is no UTF-8");
}

/// An entry's fields may be records in turn.
static void decode(StringRef bytes, unsigned depth) {
  if (std::optional<PackageInterface> read = PackageInterface::decode(bytes)) {
    std::string again = read->encode();
    require(PackageInterface::decode(again).has_value(),
            "an interface cannot be read back");
    for (StringRef symbol : read->declarations.keys())
      getOwnerOfSymbol(symbol);
  }
  if (depth > 0)
    for (StringRef field :
         splitRecord(bytes).value_or(std::vector<StringRef>()))
      decode(field, depth - 1);
}

void fgg::fuzzCache(StringRef bytes) {
  ScratchFolder scratch;
  require(succeeded(scratch.create()), "there is no folder for the cache");
  setenv("FGGCACHE", scratch.getPath("").c_str(), /*replace=*/1);
  BuildCache cache;
  std::string key = CacheKey("fuzzed").get();
  cache.store(key, bytes);
  require(cache.load(key) == bytes, "an entry has changed");

  std::error_code error;
  std::string path =
      llvm::sys::fs::directory_iterator(scratch.getPath(""), error)->path();
  std::string sound = readFile(path), damaged = sound;
  std::minstd_rand random(llvm::xxh3_64bits(bytes));
  damaged[random() % sound.size()] ^= static_cast<char>(1 + (random() % 255));
  for (StringRef contents :
       {bytes, StringRef(damaged),
        StringRef(sound).take_front(random() % sound.size())})
    require(succeeded(writeOutput(path, contents, FileKind::Text)) &&
                !cache.load(key),
            "a damaged entry is taken for sound");

  // The seeds are files of a cache, and so end in a checksum.
  decode(bytes.drop_back(std::min(sound.size() - bytes.size(), bytes.size())),
         /*depth=*/3);
}
