//===- Options.cpp - Options that several commands share ------------------===//

#include "lib/Driver/Options.h"

#include "lib/RandomPrograms/Core/Generator.h"
#include "lib/Support/Counts.h"
#include "lib/Toolchain/Errors.h"
#include "mlir/IR/AsmState.h"
#include "mlir/Support/Timing.h"

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;

InputFlags::InputFlags()
    : files(cl::Positional, cl::desc("FILE... | PACKAGE...")),
      printResult(
          "print-result",
          cl::desc("Make a main that ends in `_ = e` print that value")),
      translate("translate", cl::value_desc("patterns"), cl::CommaSeparated,
                cl::desc("Remove the generics of these dependencies too")),
      tags("tags", cl::value_desc("list"), cl::desc("Go's build tags")),
      mod("mod", cl::value_desc("mode"), cl::desc("As for go build")),
      ldflags("ldflags", cl::value_desc("flags"), cl::desc("As for go build")),
      gcflags("gcflags", cl::value_desc("flags"), cl::desc("As for go build")),
      race("race", cl::desc("Build with Go's race detector")),
      trimpath("trimpath", cl::desc("As for go build")) {}

std::vector<std::string> InputFlags::getGoFlags() const {
  std::vector<std::string> flags;
  for (const cl::opt<std::string> *flag : {&mod, &ldflags, &gcflags})
    if (flag->getNumOccurrences())
      flags.push_back(("-" + flag->ArgStr + "=" + *flag).str());
  for (const cl::opt<bool> *flag : {&race, &trimpath})
    if (*flag)
      flags.push_back(("-" + flag->ArgStr).str());
  return flags;
}

PluginFlag::PluginFlag()
    : list(StringRef(name), cl::value_desc("file"),
           cl::desc("Add the strategies and backends of this shared library")) {
}

void StrategyParser::initialize() {
  for (const Strategy &strategy : getStrategies())
    addLiteralOption(strategy.name, &strategy, strategy.summary);
}

bool ProfileParser::parse(cl::Option &option, StringRef, StringRef argument,
                          std::string &path) {
  llvm::Expected<Counts> read = Counts::read(argument);
  if (!read)
    return option.error(llvm::toString(read.takeError()));
  path = argument;
  counts = std::make_shared<Counts>(std::move(*read));
  return false;
}

/// Registers MLIR's options, and leaves all but two to `--help-hidden`.
static void registerMLIROptions() {
  auto &options = cl::getRegisteredOptions();
  DenseSet<StringRef> before(llvm::from_range, options.keys());
  registerAsmPrinterCLOptions();
  registerPassManagerCLOptions();
  registerDefaultTimingManagerCLOptions();
  for (auto &[name, option] : options)
    if (!before.contains(name) && name != "mlir-print-ir-after-all" &&
        name != "mlir-timing")
      option->setHiddenFlag(cl::Hidden);
}

LoweringFlags::LoweringFlags()
    : strategy("strategy", cl::value_desc("name"),

               cl::init(&getDefaultStrategy())),
      passPipeline("pass-pipeline", cl::value_desc("passes"),
                   cl::desc("Run these passes in place of a strategy")),
      typeReps("type-reps", cl::init(true),
               cl::desc("Let assertions check erased type arguments (default: "
                        "true)")),
      closedWorld("closed-world", cl::init(true),
                  cl::desc("Let dict use which types reach each type parameter "
                           "(default: true)")),
      explain(
          "explain",
          cl::desc("Say what the strategy makes of each generic declaration")),
      verifyEach("verify-each",
                 cl::desc("Type-check the program after each pass of the "
                          "backend too")),
      debugInfo(
          "g",
          cl::desc(
              "Let debuggers and profilers show the source's lines and names")),
      instanceLimit("instance-limit", cl::value_desc("count"),
                    cl::init(defaultInstanceLimit),
                    cl::desc("Make mono, stencil and hybrid give up past this "
                             "many instances")),
      sizeBudget(
          "size-budget", cl::value_desc("ops"), cl::init(defaultSizeBudget),
          cl::desc(
              "How large auto lets the copies of one declaration be together")),
      shapes(
          "shapes", cl::desc("Which types share a body under hybrid"),
          cl::init(Shapes::GC),
          cl::values(
              clEnumValN(
                  Shapes::GC, "gc",
                  "All pointers, and types with one underlying type (default)"),
              clEnumValN(Shapes::Layout, "layout",
                         "Also types of one size and pointer map"))),
      optLevel(
          cl::desc("Optimisation of native code"), cl::init(O2),
          cl::values(clEnumVal(O0, "None"), clEnumVal(O1, "Some"),
                     clEnumVal(O2, "Most (default)"), clEnumVal(O3, "All"),
                     clEnumVal(Os, "As -O2, and auto prefers dictionaries"))),
      cpu("cpu", cl::value_desc("name"),
          cl::desc("The processor that native code may need: an LLVM name, or "
                   "native (default: native for run of a whole program, and "
                   "else any)")),
      link("link", cl::init(Linking::BySize),
           cl::desc("How much to compile at once (default: separate for a "
                    "large program of several packages)"),
           cl::values(clEnumValN(Linking::Whole, "whole",
                                 "The whole program, for the fastest code"),
                      clEnumValN(Linking::Separate, "separate",
                                 "Each package, through the build cache"))),
      profile(
          "profile", cl::value_desc("file"),
          cl::desc("Steer the strategy by these counts of an earlier run")) {
  static const std::string description =
      "How to remove generics (default: " + getDefaultStrategy().name + ")";
  strategy.setDescription(description);

  registerMLIROptions();
}

bool LoweringFlags::watchesPasses() const {
  return llvm::any_of(cl::getRegisteredOptions(), [](const auto &entry) {
    return entry.first.starts_with("mlir-") &&
           entry.second->getNumOccurrences();
  });
}

VerboseFlag::VerboseFlag()
    : opt("v", cl::desc("Print the path of each package that is compiled")) {}

StrategyOptions LoweringFlags::getStrategyOptions() const {
  bool prefersDictionaries = optLevel == Os && !sizeBudget.getNumOccurrences();
  return {.typeReps = typeReps,
          .closedWorld = closedWorld,
          .instanceLimit = instanceLimit,
          .sizeBudget = prefersDictionaries ? 0U : sizeBudget.getValue(),
          .shapes = shapes,
          .explain = explain,
          .keepsTypeReps = typeReps && typeReps.getNumOccurrences(),
          .profile = profile.getCounts()};
}

void BackendParser::initialize() {
  for (const Backend *backend : getBackends())
    addLiteralOption(backend->name, backend, backend->summary);
}

BackendFlag::BackendFlag(const Backend &initial)
    : opt("backend", cl::value_desc("name"), cl::init(&initial)),
      description("What compiles the program without generics (default: " +
                  initial.name + ")") {
  setDescription(description);
}

GeneratorFlags::GeneratorFlags()
    : seed("seed", cl::value_desc("n"), cl::init(1),
           cl::desc("The seed of the (first) random program (default: 1)")),
      size("size", cl::value_desc("n"), cl::init(calculus::kDefaultSize),
           cl::desc("How large a random program is (default: 2)")),
      language(
          "language", cl::desc("What a random program may use"),
          cl::init(Language::Core),
          cl::values(
              clEnumValN(Language::Core, "core",
                         "The papers' calculus (default)"),
              clEnumValN(Language::Go, "go",
                         "Integers, slices, maps, closures and defer, as Go "
                         "accepts them"),
              clEnumValN(Language::Full, "full",
                         "Also generic methods and polymorphic recursion"))) {}

FailureOr<RandomPrograms> GeneratorFlags::get() const {
  if (size == 0 || size > calculus::kMaxSize)
    return reportError("--size must be from 1 to " + Twine(calculus::kMaxSize));
  return RandomPrograms{seed, size, language};
}
