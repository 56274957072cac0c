//===- Results.h - What a comparison finds, and how it is shown -----------===//

#ifndef FGG_LIB_COMPARE_RESULTS_H
#define FGG_LIB_COMPARE_RESULTS_H

#include "lib/Compare/CodeSize.h"
#include "lib/Compare/Launcher.h"
#include "lib/Compare/Listings.h"
#include "lib/Support/Counts.h"
#include "lib/Support/Table.h"
#include "lib/Target/Registry.h"

namespace mlir::fgg::compare {

enum class Setting : uint8_t { Default, Paper };

struct SourceFile {
  std::string name, text;
};

struct Contestant {
  /// Empty for Go's own compiler.
  std::string strategy;
  /// Null for Go's own compiler too.
  const Backend *backend = nullptr;
  /// What tells fgg to use the strategy.
  std::vector<std::string> flags;

  bool isGo() const { return strategy.empty(); }
  StringRef getBackendName() const {
    return backend ? StringRef(backend->name) : "go";
  }
};

/// What to compare, and how.
struct Plan {
  std::vector<SourceFile> files;
  /// What the compiler gets as standard input.
  std::string inputPath = "/dev/null";
  /// The files and the options that each compilation by fgg gets.
  std::vector<std::string> compilerArgs;
  std::vector<std::string> programArgs;
  std::vector<Contestant> contestants;
  LibraryFunctions library;
  /// What Go's own compiler gets.
  std::vector<SourceFile> goFiles;
  /// How many of `files`, the first ones, are of the main package.
  size_t mainFileCount = 0;
  /// Whether Go has to build `files` where they are, as they are in a module.
  bool isModule = false;
  /// What gives them the module's version of the language, or nothing.
  std::string languageFlag;
  /// If not empty, why the source is not offered to Go.
  std::string whyNotGo;
  Setting setting;
  unsigned runs, builds, timeoutSeconds, compileTimeoutSeconds;
  bool hasTypeReps, printsResult, needsListings, counts, showsSizes;
  /// Those of the source.
  std::vector<Listing> listings;
  /// Where the compilers run.
  std::string folder;

  /// For a package's own benchmarks: which to run and where, what the go
  /// command is given, and the packages whose code is measured. `files` has its
  /// path.
  std::string benchmarks, packageFolder;
  std::vector<std::string> goFlags, packagePaths;

  bool isOfPackage() const { return !benchmarks.empty(); }
};

/// In nanoseconds.
using BenchmarkTimes = std::map<std::string, double>;

struct Run {
  Ending ending;
  Usage usage;
  /// Of standard output, in hexadecimal.
  std::string outputHash;
  BenchmarkTimes benchmarks = {};
};

enum class Status : uint8_t {
  Accepted,
  /// The compiler reported an error in the program.
  Refused,
  /// The compiler crashed or ran out of time.
  Failed,
  /// The compiler is not installed.
  Unavailable,
};

StringRef getName(Status status);

/// One contestant's results.
struct Entry {
  Contestant contestant;
  std::string name;
  Status status = Status::Accepted;
  /// One line that says why it is not accepted.
  std::string reason;
  /// The start of what the compiler printed, and of what the first run did.
  std::string diagnostics, output, errors;
  std::vector<Listing> listings;
  CodeSize size;
  std::optional<Counts> counts;
  std::vector<Usage> compilations;
  std::vector<Run> runs;
  /// Nothing where there is no output to compare.
  std::optional<bool> isSame;
  /// One line that says how it differs from the reference.
  std::string difference;
  bool isReference = false;

  bool isAccepted() const { return status == Status::Accepted; }
  bool hasFinished() const {
    return isAccepted() && !runs.empty() && runs.back().ending.hasExited();
  }
};

struct Results {
  std::vector<Entry> entries;
  /// The contestant that the others must agree with, and why it is that one.
  std::string reference, referenceReason;
  /// Empty if Go is not used.
  std::string goVersion;
};

struct Spread {
  double median, min, max;
};

/// A column of numbers.
struct Metric {
  enum class Unit : uint8_t { Count, Seconds, Bytes };

  StringRef key;
  std::string title;
  Unit unit;
  std::function<SmallVector<double>(const Entry &)> getSamples;

  /// Nothing if the entry did not get that far.
  std::optional<Spread> summarize(const Entry &entry) const;
  /// As in `12.3 ms ±4%`, or `-`.
  std::string format(const Entry &entry) const;
};

/// Those that every comparison has, and those of `--count`.
std::vector<Metric> getMetrics(const Plan &plan);
std::vector<Metric> getCountMetrics();

/// The columns of the main table.
std::vector<Metric> getColumns(const Plan &plan);

/// A row for each benchmark, or for each declaration and instance, and a column
/// for each contestant. The first row has the headings.
SmallVector<TableRow> tabulateBenchmarks(const Results &results);
SmallVector<TableRow> tabulateSizes(const Results &results);

/// The time of one of a package's benchmarks.
Metric getBenchmarkMetric(const std::string &name);

/// The cells before the metrics.
StringRef getAcceptedCell(const Entry &entry);
StringRef getOutputCell(const Entry &entry);

/// What the entry's cells have no room for, or nothing.
std::string getNote(const Entry &entry);

/// Sentences on the reference and on the runs.
std::string describeMethod(const Plan &plan, const Results &results);

/// As it follows "the program": `exits with status 2`.
std::string describe(Ending ending, unsigned timeoutSeconds);

struct Machine {
  Machine();

  std::string triple, processor, system, fggVersion;
  unsigned cores;
  uint64_t memoryBytes;
};

/// Replaces the bytes that are not UTF-8.
std::string toUTF8(StringRef text);

void printTable(const Plan &plan, const Results &results, raw_ostream &os);
void printJSON(const Plan &plan, const Results &results, raw_ostream &os);
void printHTML(const Plan &plan, const Results &results, raw_ostream &os);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_RESULTS_H
