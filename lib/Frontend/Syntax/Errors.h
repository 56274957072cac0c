//===- Errors.h - Positions and the errors of one run ---------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_ERRORS_H
#define FGG_LIB_FRONTEND_SYNTAX_ERRORS_H

#include "lib/Frontend/Syntax/Limits.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

#include <compare>
#include <string>
#include <vector>

namespace mlir::fgg::frontend {

using llvm::StringRef;
using llvm::Twine;

struct Position {
  /// The number of a buffer of the SourceMgr; zero for what is predeclared.
  unsigned file = 0;
  unsigned line = 0;
  /// Counts bytes from one.
  unsigned column = 0;

  auto operator<=>(const Position &) const = default;
};

struct Message {
  Position position;
  std::string text;
};

struct SourceError : Message {
  std::vector<Message> notes;
  /// How many bytes of source it is about, if that is known.
  size_t length = 0;

  /// An empty one is left out.
  void addNote(Position at, const Twine &note) {
    if (std::string text = note.str(); !text.empty())
      notes.push_back({at, std::move(text)});
  }
};

/// Collects errors, so that they can be shown in source order.
class ErrorList {
public:
  explicit ErrorList(unsigned cap = limits::errors) : cap(cap) {}

  /// The result is valid until the next error. A repeated error, or one past
  /// the cap, is dropped.
  SourceError &report(Position position, const Twine &text);

  /// Reports `what`, which ends in "is" or "are", as not supported.
  SourceError &reportUnsupported(Position position, const Twine &what);

  /// Reports that `what` is beyond `limit`, which is counted in `unit`.
  void reportLimit(Position position, const Twine &what, unsigned limit,
                   StringRef unit);

  llvm::ArrayRef<SourceError> getAll() const { return errors; }
  SourceError &getLast() { return errors.back(); }
  bool empty() const { return errors.empty(); }
  size_t size() const { return errors.size(); }
  /// Whether errors were dropped, so that looking for more is pointless.
  bool isFull() const { return full; }
  std::vector<SourceError> takeSorted();

private:
  std::vector<SourceError> errors;
  SourceError dropped;
  unsigned cap;
  bool full = false;
};

/// Source text as a message quotes it: on one line, and cut short if long.
std::string abbreviate(StringRef text);

/// "1 value" or "2 values".
std::string countOf(size_t count, StringRef noun);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_ERRORS_H
