//===- Results.cpp - What the three formats share -------------------------===//

#include "lib/Compare/Results.h"

#include "lib/Toolchain/Tool.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Threading.h"
#include "llvm/TargetParser/Host.h"

#include <cmath>
#include <set>
#include <sys/utsname.h>
#include <unistd.h>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

//===----------------------------------------------------------------------===//
// Numbers
//===----------------------------------------------------------------------===//

template <auto Field>
static SmallVector<double> getCount(const Entry &entry) {
  if (std::optional<uint64_t> count = entry.size.*Field)
    return {double(*count)};
  return {};
}

template <auto Field>
static SmallVector<double> getCompileSamples(const Entry &entry) {
  return llvm::map_to_vector(entry.compilations, [](const Usage &usage) {
    return double(usage.*Field);
  });
}

/// A run that was cut short measures the limit and not the program.
template <auto Field>
static SmallVector<double> getRunSamples(const Entry &entry) {
  if (!entry.hasFinished())
    return {};
  return llvm::map_to_vector(
      entry.runs, [](const Run &run) { return double(run.usage.*Field); });
}

static constexpr double kNanosecond = 1e-9;

/// The geometric mean of each run's benchmarks.
static SmallVector<double> getMeanTimes(const Entry &entry) {
  SmallVector<double> means;
  for (const Run &run : entry.runs) {
    double logarithms = 0;
    for (double time : llvm::make_second_range(run.benchmarks))
      logarithms += std::log(time * kNanosecond);
    if (!run.benchmarks.empty())
      means.push_back(std::exp(logarithms / double(run.benchmarks.size())));
  }
  return means;
}

Metric compare::getBenchmarkMetric(const std::string &name) {
  return {"seconds", name, Metric::Unit::Seconds, [name](const Entry &entry) {
            SmallVector<double> times;
            for (const Run &run : entry.runs)
              if (auto found = run.benchmarks.find(name);
                  found != run.benchmarks.end())
                times.push_back(found->second * kNanosecond);
            return times;
          }};
}

std::vector<Metric> compare::getCountMetrics() {
  std::vector<Metric> metrics;
  for (size_t index : llvm::seq(size_t(Event::Calls))) {
    std::string title = kEventKeys[index].str();
    llvm::replace(title, '_', ' ');
    metrics.push_back({kEventKeys[index], title, Metric::Unit::Count,
                       [index](const Entry &entry) -> SmallVector<double> {
                         if (entry.counts)
                           return {double(entry.counts->total.figures[index])};
                         return {};
                       }});
  }
  return metrics;
}

std::vector<Metric> compare::getColumns(const Plan &plan) {
  std::vector<Metric> metrics = getMetrics(plan);
  if (plan.counts)
    llvm::append_range(metrics, getCountMetrics());
  return metrics;
}

std::vector<Metric> compare::getMetrics(const Plan &plan) {
  using enum Metric::Unit;
  std::vector<Metric> metrics = {
      {"bodies", "bodies", Count, getCount<&CodeSize::bodies>},
      {"dictionaries", "dictionaries", Count,
       getCount<&CodeSize::dictionaries>},
      {"instructions", "instructions", Count,
       getCount<&CodeSize::instructions>},
      {"compile_seconds", "compile time", Seconds,
       getCompileSamples<&Usage::seconds>},
      {"compile_peak_bytes", "compile memory", Bytes,
       getCompileSamples<&Usage::peakBytes>},
      {"run_seconds", "run time", Seconds, getRunSamples<&Usage::seconds>},
      {"run_peak_bytes", "run memory", Bytes,
       getRunSamples<&Usage::peakBytes>}};
  if (!plan.isOfPackage())
    return metrics;
  // A test binary runs for as long as it is told to.
  for (Metric &metric : metrics)
    if (metric.key == "run_seconds")
      metric.getSamples = getMeanTimes;
  metrics.insert(metrics.begin(),
                 {"instances", "instances", Count,
                  [](const Entry &entry) -> SmallVector<double> {
                    if (entry.counts)
                      return {double(entry.counts->code.instances)};
                    return {};
                  }});
  return metrics;
}

std::optional<Spread> Metric::summarize(const Entry &entry) const {
  SmallVector<double> samples = getSamples(entry);
  if (!entry.isAccepted() || samples.empty())
    return std::nullopt;
  llvm::sort(samples);
  size_t count = samples.size();
  return Spread{(samples[(count - 1) / 2] + samples[count / 2]) / 2,
                samples.front(), samples.back()};
}

static std::string formatQuantity(double value, const char *unit) {
  int decimals = value < 10 ? 2 : value < 100 ? 1 : 0;
  return llvm::formatv("{0} {1}", llvm::format("%.*f", decimals, value), unit);
}

std::string Metric::format(const Entry &entry) const {
  std::optional<Spread> spread = summarize(entry);
  if (!spread)
    return "-";
  double value = spread->median;
  if (unit == Unit::Count)
    return std::to_string(uint64_t(value));
  std::string text = unit == Unit::Bytes ? formatQuantity(value / 1e6, "MB")
                     : value < 1e-6      ? formatQuantity(value * 1e9, "ns")
                     : value < 1e-4      ? formatQuantity(value * 1e6, "µs")
                     : value < 1         ? formatQuantity(value * 1e3, "ms")
                                         : formatQuantity(value, "s");
  if (getSamples(entry).size() > 1 && value > 0)
    text += llvm::formatv(" ±{0:P0}", (spread->max - spread->min) / 2 / value);
  return text;
}

SmallVector<TableRow> compare::tabulateBenchmarks(const Results &results) {
  std::set<std::string> names;
  SmallVector<TableRow> rows = {{"benchmark"}};
  auto entries = llvm::make_filter_range(results.entries,
                                         std::mem_fn(&Entry::hasFinished));
  for (const Entry &entry : entries) {
    rows.front().push_back(entry.name);
    for (const auto &[name, time] : entry.runs.front().benchmarks)
      names.insert(name);
  }
  for (const std::string &name : names) {
    TableRow &row = rows.emplace_back(TableRow{name});
    for (const Entry &entry : entries)
      row.push_back(getBenchmarkMetric(name).format(entry));
  }
  return rows;
}

SmallVector<TableRow> compare::tabulateSizes(const Results &results) {
  using Cells = std::map<size_t, uint64_t>;
  struct Declaration {
    Cells totals;
    std::map<std::string, Cells> parts;
  };
  llvm::MapVector<StringRef, Declaration> declarations;
  SmallVector<TableRow> rows = {{"ops"}};
  for (const Entry &entry : results.entries) {
    if (entry.size.declarations.empty() ||
        rows.front().back() == entry.contestant.strategy)
      continue;
    size_t column = rows.front().size();
    rows.front().push_back(entry.contestant.strategy);
    for (const DeclarationSize &size : entry.size.declarations) {
      declarations[size.name].totals[column] = size.getTotal();
      for (const auto &[part, ops] : size.parts)
        declarations[size.name].parts[part][column] = ops;
    }
  }
  auto addRow = [&](const Twine &title, const Cells &cells) {
    TableRow row(rows.front().size(), "-");
    row.front() = title.str();
    for (auto [column, ops] : cells)
      row[column] = std::to_string(ops);
    rows.push_back(std::move(row));
  };
  for (const auto &[name, declaration] : declarations) {
    addRow(name, declaration.totals);
    for (const auto &[part, cells] : declaration.parts)
      if (declaration.parts.size() > 1 || part != name)
        addRow("  " + (part == name ? "(one body)" : part), cells);
  }
  return rows;
}

//===----------------------------------------------------------------------===//
// Words
//===----------------------------------------------------------------------===//

StringRef compare::getName(Status status) {
  switch (status) {
  case Status::Accepted:
    return "accepted";
  case Status::Refused:
    return "refused";
  case Status::Failed:
    return "failed";
  case Status::Unavailable:
    return "unavailable";
  }
  llvm_unreachable("unknown status");
}

StringRef compare::getAcceptedCell(const Entry &entry) {
  return entry.isAccepted()                ? "yes"
         : entry.status == Status::Refused ? "no"
                                           : getName(entry.status);
}

StringRef compare::getOutputCell(const Entry &entry) {
  if (!entry.isAccepted())
    return "-";
  if (!entry.hasFinished())
    return entry.runs.back().ending.kind == Ending::Kind::TimedOut ? "timed out"
                                                                   : "crashed";
  if (!entry.isSame)
    return "unchecked";
  if (entry.isReference)
    return *entry.isSame ? "reference" : "varies";
  return *entry.isSame ? "same" : "different";
}

std::string compare::getNote(const Entry &entry) {
  return entry.isAccepted() ? entry.difference : entry.reason;
}

std::string compare::describe(Ending ending, unsigned timeoutSeconds) {
  switch (ending.kind) {
  case Ending::Kind::Exited:
    return "exits with status " + std::to_string(ending.code);
  case Ending::Kind::Signalled:
    return llvm::formatv("is ended by a signal ({0})", strsignal(ending.code));
  case Ending::Kind::TimedOut:
    return llvm::formatv("does not end within {0} s", timeoutSeconds);
  }
  llvm_unreachable("unknown ending");
}

std::string compare::describeMethod(const Plan &plan, const Results &results) {
  std::string text = "Output and exit status are compared with those of " +
                     results.reference + results.referenceReason + ".";
  if (plan.isOfPackage())
    text = "The benchmarks that run, and the exit status, are compared with "
           "those of " +
           results.reference +
           ".\nA run time is the geometric mean of the benchmarks.";
  if (plan.runs > 1)
    text += llvm::formatv("\nTimes and memory are medians ± half the range "
                          "(builds: {0}, runs: {1}).",
                          plan.builds, plan.runs);
  if (plan.setting == Setting::Paper)
    text += "\nOptimisation and garbage collection are off.";
  return text;
}

std::string compare::toUTF8(StringRef text) {
  return llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text);
}

//===----------------------------------------------------------------------===//
// The machine
//===----------------------------------------------------------------------===//

static std::string getProcessorName() {
  if (auto file = llvm::MemoryBuffer::getFileAsStream("/proc/cpuinfo"))
    for (StringRef line : llvm::split((*file)->getBuffer(), '\n'))
      if (line.starts_with("model name"))
        return line.split(':').second.trim().str();
  return llvm::sys::getHostCPUName().str();
}

Machine::Machine()
    : triple(llvm::sys::getProcessTriple()), processor(getProcessorName()),
      cores(llvm::hardware_concurrency().compute_thread_count()),
      memoryBytes(uint64_t(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE)) {
  if (utsname names; uname(&names) == 0)
    system = std::string(names.sysname) + " " + names.release;
  std::string line;
  llvm::raw_string_ostream os(line);
  printVersion(os);
  fggVersion = StringRef(line).split(' ').second.split(' ').first;
}
