//===- Counts.h - What a run has done, and its file -----------------------===//
//
// `--count=FILE` writes these, and `--profile=FILE` gives them to a strategy.
// docs/measuring.md has the format, and what each figure counts.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_SUPPORT_COUNTS_H
#define FGG_LIB_SUPPORT_COUNTS_H

#include "mlir/Support/LLVM.h"
#include "llvm/Support/Error.h"

#include <array>
#include <map>

namespace llvm::json {
class OStream;
} // namespace llvm::json

namespace mlir::fgg {

enum class Event : uint8_t {
  Boxes,
  Allocations,
  AllocatedBytes,
  DictionaryCalls,
  InterfaceCalls,
  DictionariesBuilt,
  TypeTests,
  Calls,
  Operations,
};

/// Their keys in JSON, in the same order.
inline constexpr std::array<StringLiteral, 9> kEventKeys = {
    "boxes",           "allocations",
    "allocated_bytes", "dictionary_calls",
    "interface_calls", "dictionaries_built",
    "type_tests",      "calls",
    "operations"};

/// How often each event has happened.
struct Tally {
  uint64_t &operator[](Event event) { return figures[size_t(event)]; }
  uint64_t operator[](Event event) const { return figures[size_t(event)]; }
  Tally &operator+=(const Tally &other);
  /// Adds an attribute for each event to the object that `out` is in.
  void print(llvm::json::OStream &out) const;

  std::array<uint64_t, kEventKeys.size()> figures = {};
};

struct Counts {
  static llvm::Expected<Counts> read(StringRef path);
  void printJSON(raw_ostream &os) const;
  /// The totals, and the instances and the lines that have the most.
  void printReport(raw_ostream &os) const;

  /// Adds those of another run.
  Counts &operator+=(const Counts &other);

  /// `name` is what `getInstanceName` gives. All zero if it has not run.
  Tally ofInstance(StringRef name) const;

  /// What the strategy has made of the program.
  struct Code {
    uint64_t bodies = 0, dictionaries = 0, instances = 0;
  } code;
  Tally total;
  std::map<std::string, Tally, std::less<>> instances;
  /// By file and line.
  std::map<std::pair<std::string, unsigned>, Tally> lines;
  /// The file that they have been read from, if any.
  std::string path;
};

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_COUNTS_H
