//===- Results.cpp - What the three formats share -------------------------===//

#include "lib/Compare/Results.h"

#include "lib/Toolchain/Tool.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Threading.h"
#include "llvm/TargetParser/Host.h"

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

ArrayRef<Metric> compare::getMetrics() {
  using enum Metric::Unit;
  static constexpr Metric metrics[] = {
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
                     : value < 1         ? formatQuantity(value * 1e3, "ms")
                                         : formatQuantity(value, "s");
  if (getSamples(entry).size() > 1 && value > 0)
    text += llvm::formatv(" ±{0:P0}", (spread->max - spread->min) / 2 / value);
  return text;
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
