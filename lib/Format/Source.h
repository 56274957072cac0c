//===- Source.h - One file on its way through gofmt -----------------------===//
//
// gofmt does all the formatting. What it cannot read is hidden behind masks,
// and put back afterwards. A list of type parameters is formatted first, as
// that of a function. A listing's line that continues the one before it is
// written as Go would have it.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FORMAT_SOURCE_H
#define FGG_LIB_FORMAT_SOURCE_H

#include "lib/Format/Gofmt.h"
#include "lib/Frontend/Syntax/AST.h"
#include "llvm/Support/Allocator.h"

namespace mlir::fgg::format {

class Masks;

class Source {
public:
  /// `name` tells a `.go` file from a listing. Standard input may be either.
  Source(StringRef bytes, StringRef name, const Gofmt &gofmt);
  Source(const Source &) = delete;
  Source &operator=(const Source &) = delete;

  /// Whether gofmt can be given the file as it is.
  bool isPlainGo() const;

  /// Then `format` gives it back unchanged: in Go's spelling it would have
  /// other rules.
  bool hasPapersSpelling() const {
    return syntax.spelling != frontend::Spelling::Go;
  }

  /// Errors have gofmt's form.
  llvm::Expected<std::string> format() const;

private:
  void parse(bool isGoFile);
  const frontend::Extension *findExtension(size_t token) const;
  bool isNumberBeforeDot(size_t token) const;
  bool continuesLine(size_t token) const;
  llvm::Error refuse(frontend::Position position, const Twine &message) const;
  llvm::Expected<std::string> formatList(size_t first, size_t last) const;
  llvm::Expected<std::string> writeAsGo(Masks &masks) const;

  StringRef bytes, name;
  const Gofmt &gofmt;
  /// As plain UTF-8.
  std::string text;
  llvm::BumpPtrAllocator arena;
  frontend::SourceFile syntax;
  std::vector<frontend::SourceError> errors;
  std::vector<frontend::Token> tokens;
  /// Those that this gofmt lacks, by where they start.
  DenseMap<const char *, frontend::Extension> extensions;
  /// The tokens that close a group of declarations.
  DenseSet<size_t> groupClosers;
};

} // namespace mlir::fgg::format

#endif // FGG_LIB_FORMAT_SOURCE_H
