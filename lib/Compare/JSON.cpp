//===- JSON.cpp - A comparison for other programs to read -----------------===//

#include "lib/Compare/Results.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/JSON.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;
namespace json = llvm::json;

/// Changes when a key goes or changes its meaning, and not when one is added.
static constexpr int kFormatVersion = 1;

static json::Value textOrNull(StringRef text) {
  return text.empty() ? json::Value(nullptr) : json::Value(toUTF8(text));
}

static json::Array toArray(ArrayRef<std::string> words) {
  return json::Array(llvm::map_range(words, toUTF8));
}

static void printUsage(const Usage &usage, json::OStream &out) {
  out.attribute("seconds", usage.seconds);
  out.attribute("cpu_seconds", usage.cpuSeconds);
  out.attribute("peak_bytes", usage.peakBytes);
}

static void printRun(const Run &run, json::OStream &out) {
  auto getCodeIf = [&](Ending::Kind kind) {
    return run.ending.kind == kind ? json::Value(run.ending.code) : nullptr;
  };
  printUsage(run.usage, out);
  out.attribute("exit_status", getCodeIf(Ending::Kind::Exited));
  out.attribute("signal", getCodeIf(Ending::Kind::Signalled));
  out.attribute("timed_out", run.ending.kind == Ending::Kind::TimedOut);
  out.attribute("stdout_sha256", textOrNull(run.outputHash));
  if (!run.benchmarks.empty())
    out.attributeObject("benchmark_nanoseconds", [&] {
      for (const auto &[name, time] : run.benchmarks)
        out.attribute(toUTF8(name), time);
    });
}

static void printMetric(const Metric &metric, const Entry &entry,
                        json::OStream &out) {
  std::optional<Spread> spread = metric.summarize(entry);
  if (!spread)
    return out.attribute(metric.key, nullptr);
  if (metric.unit == Metric::Unit::Count)
    return out.attribute(metric.key, uint64_t(spread->median));
  out.attributeObject(metric.key, [&] {
    out.attribute("median", spread->median);
    out.attribute("min", spread->min);
    out.attribute("max", spread->max);
  });
}

static void printDeclarationSize(const DeclarationSize &size,
                                 json::OStream &out) {
  out.attribute("name", size.name);
  out.attribute("ops", size.getTotal());
  out.attributeObject("parts", [&] {
    for (const auto &[part, ops] : size.parts)
      out.attribute(part, ops);
  });
}

/// What only an option asks for.
static void printExtras(const Plan &plan, const Entry &entry,
                        json::OStream &out) {
  if (entry.counts)
    out.attributeObject("counts", [&] { entry.counts->total.print(out); });
  else if (plan.counts)
    out.attribute("counts", nullptr);
  if (plan.showsSizes)
    out.attributeArray("sizes", [&] {
      for (const DeclarationSize &size : entry.size.declarations)
        out.object([&] { printDeclarationSize(size, out); });
    });
}

static void printEntry(const Plan &plan, const Entry &entry,
                       json::OStream &out) {
  out.attribute("name", toUTF8(entry.name));
  out.attribute("strategy", textOrNull(entry.contestant.strategy));
  out.attribute("backend", entry.contestant.getBackendName());
  out.attribute("status", getName(entry.status));
  out.attribute("reason", textOrNull(entry.reason));
  out.attribute("same_output", entry.isSame);
  out.attribute("difference", textOrNull(entry.difference));
  for (const Metric &metric : getMetrics(plan))
    printMetric(metric, entry, out);
  printExtras(plan, entry, out);
  out.attributeArray("compilations", [&] {
    for (const Usage &usage : entry.compilations)
      out.object([&] { printUsage(usage, out); });
  });
  out.attributeArray("runs", [&] {
    for (const Run &run : entry.runs)
      out.object([&] { printRun(run, out); });
  });
  out.attribute("diagnostics", toUTF8(entry.diagnostics));
  out.attribute("stdout", toUTF8(entry.output));
  out.attribute("stderr", toUTF8(entry.errors));
}

void compare::printJSON(const Plan &plan, const Results &results,
                        raw_ostream &os) {
  Machine machine;
  json::OStream out(os, /*IndentSize=*/2);
  out.object([&] {
    out.attribute("version", kFormatVersion);
    out.attributeObject("machine", [&] {
      out.attribute("triple", machine.triple);
      out.attribute("system", toUTF8(machine.system));
      out.attribute("processor", toUTF8(machine.processor));
      out.attribute("cores", machine.cores);
      out.attribute("memory_bytes", machine.memoryBytes);
    });
    out.attributeObject("tools", [&] {
      out.attribute("fgg", machine.fggVersion);
      out.attribute("llvm", LLVM_VERSION_STRING);
      out.attribute("go", textOrNull(results.goVersion));
    });
    out.attributeArray("files", [&] {
      for (const SourceFile &file : plan.files)
        out.value(toUTF8(file.name));
    });
    out.attributeObject("options", [&] {
      out.attribute("setting",
                    plan.setting == Setting::Paper ? "paper" : "default");
      out.attribute("runs", plan.runs);
      out.attribute("builds", plan.builds);
      out.attribute("timeout_seconds", plan.timeoutSeconds);
      out.attribute("compile_timeout_seconds", plan.compileTimeoutSeconds);
      out.attribute("compiler_args", toArray(plan.compilerArgs));
      out.attribute("program_args", toArray(plan.programArgs));
    });
    out.attribute("reference", results.reference);
    out.attributeArray("contestants", [&] {
      for (const Entry &entry : results.entries)
        out.object([&] { printEntry(plan, entry, out); });
    });
  });
  os << '\n';
}
