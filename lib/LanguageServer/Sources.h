//===- Sources.h - The files that an editor has, and those on disk --------===//

#ifndef FGG_LIB_LANGUAGESERVER_SOURCES_H
#define FGG_LIB_LANGUAGESERVER_SOURCES_H

#include "lib/Frontend/Syntax/AST.h"
#include "lib/Frontend/Syntax/Lexer.h"
#include "mlir/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/Chrono.h"
#include "llvm/Support/LSP/Protocol.h"

#include <memory>

namespace mlir::fgg::editor {

namespace lsp = llvm::lsp;
using frontend::Position;

/// An editor shows every error, and the checker stops at the last.
inline constexpr unsigned kMostErrors = 1000;

/// A text, with the protocol's positions, which count UTF-16 units from zero.
class Lines {
public:
  explicit Lines(StringRef text);

  /// A place past the end of a line or of the text is taken for that end.
  size_t getOffset(lsp::Position position) const;
  size_t getOffset(Position position) const;
  lsp::Position getClientPosition(size_t offset) const;
  /// The front end's, in the file of that number.
  Position getPosition(size_t offset, unsigned file) const;
  /// That of a part of the text.
  lsp::Range getRange(StringRef part) const;

private:
  size_t getLineEnd(size_t line) const;

  StringRef text;
  std::vector<size_t> starts = {0};
};

/// One version of a file. It is parsed when that is first needed.
class SourceText {
public:
  SourceText(std::string path, unsigned number, std::string text)
      : path(std::move(path)), number(number), text(std::move(text)) {}
  SourceText(const SourceText &) = delete;
  SourceText &operator=(const SourceText &) = delete;

  struct Parsed {
    frontend::SourceFile syntax;
    std::vector<frontend::SourceError> errors;
  };
  const Parsed &parse(frontend::Bodies bodies = frontend::Bodies::Read) const;
  /// Without the bodies of functions.
  const frontend::SourceFile &getDeclarations() const {
    return parse(frontend::Bodies::Skip).syntax;
  }

  const Lines &getLines() const;
  /// The range of `length` bytes from `start` on.
  lsp::Range getRange(Position start, size_t length) const;
  StringRef getFolder() const;

  /// Absolute, and with no link among its folders.
  const std::string path;
  /// All versions have the same, so positions compare across analyses.
  const unsigned number;
  const std::string text;

private:
  mutable llvm::BumpPtrAllocator arena;
  mutable std::optional<Parsed> whole, declarations;
  mutable std::optional<Lines> lines;
};

using Text = std::shared_ptr<const SourceText>;

/// Without links, or as it is if it is not there.
std::string getRealPath(StringRef path);

/// Tells whether a file has changed. It is zero for one that is not there.
using Stamp = std::pair<llvm::sys::TimePoint<>, uint64_t>;
Stamp getStamp(const Twine &path);

class Sources {
public:
  /// Null if the file is neither open nor readable.
  Text get(StringRef path);

  /// From now on, until `close`, the editor's text counts.
  void open(StringRef path, StringRef text);
  void close(StringRef path);

  /// The paths in a folder that are on disk or open, sorted.
  std::vector<std::string> list(StringRef folder) const;

private:
  struct Entry {
    unsigned number = 0;
    Text text;
    Stamp stamp;
  };
  Entry &getEntry(StringRef path);

  llvm::StringMap<Entry> entries;
  llvm::StringMap<Text> openTexts;
};

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_SOURCES_H
